/** LVDS on the 7 series: words of six bits, and delays that an IDELAYCTRL calibrates. */
import { bits, cat, cell, HIGH, input, output, type Bundle, type Signal } from '../../hdl/index.js';
import { globalClock } from '../io/buffers.js';
import { IDELAYCTRL } from '../io/input-timing.js';
import type { IoLayer } from './io-layer.js';
import { lvdsMmcm } from './mmcm.js';
import { CLOCK_RATES } from './ports.js';

const WIDTH = 6;
/** It is also the reference of the delays, which may have 190 to 210 MHz. */
const WORD_MEGAHERTZ = Number(CLOCK_RATES.clk208.toFixed(3));

const numbered = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${stem}${index + 1}`);
const each = <Member>(names: readonly string[], member: Member): Record<string, Member> =>
  Object.fromEntries(names.map((name) => [name, member]));

const IDELAYE2 = cell(
  'IDELAYE2',
  {
    IDATAIN: input(),
    DATAIN: input(),
    DATAOUT: output(),
    C: input(),
    CINVCTRL: input(),
    REGRST: input(),
    CE: input(),
    INC: input(),
    LD: input(),
    LDPIPEEN: input(),
    CNTVALUEIN: input(bits(5)),
    CNTVALUEOUT: output(bits(5)),
  },
  { clocked: { C: ['LD', 'CNTVALUEIN'] }, through: { DATAOUT: ['IDATAIN'] } },
);

const DESERIALIZER_TIE_OFFS = {
  ...each(['D', 'OFB', 'BITSLIP', 'CLKDIVP', 'OCLK', 'OCLKB', 'DYNCLKSEL', 'DYNCLKDIVSEL'], 0),
  ...each(numbered('SHIFTIN', 2), 0),
  ...each(numbered('CE', 2), 1),
};

const ISERDESE2 = cell<Bundle>(
  'ISERDESE2',
  {
    ...each(
      ['CLK', 'CLKB', 'CLKDIV', 'RST', 'DDLY', ...Object.keys(DESERIALIZER_TIE_OFFS)],
      input(),
    ),
    ...each([...numbered('Q', 8), 'O', ...numbered('SHIFTOUT', 2)], output()),
  },
  { clocked: { CLK: [], CLKB: [], CLKDIV: ['RST', ...numbered('Q', 8)] }, asynchronous: ['DDLY'] },
);

const SERIALIZER_TIE_OFFS = {
  ...each(['D7', 'D8', ...numbered('T', 4), 'TCE', 'TBYTEIN', ...numbered('SHIFTIN', 2)], 0),
  OCE: 1,
};

const OSERDESE2 = cell<Bundle>(
  'OSERDESE2',
  {
    ...each(
      ['CLK', 'CLKDIV', 'RST', ...numbered('D', WIDTH), ...Object.keys(SERIALIZER_TIE_OFFS)],
      input(),
    ),
    ...each(['OQ', 'OFB', 'TQ', 'TFB', 'TBYTEOUT', ...numbered('SHIFTOUT', 2)], output()),
  },
  { clocked: { CLK: ['OQ'], CLKDIV: ['RST', ...numbered('D', WIDTH)] } },
);

export const SERIES7_IO: IoLayer = {
  width: WIDTH,
  delays: 'calibrated',
  wordClock: 'clk208',
  terminates: true,

  makeClocks(m, source) {
    const { clockOut, locked } = lvdsMmcm(m, 2, source, [3, 6, 5]);
    const buffered = (name: string, index: number): Signal =>
      globalClock(m, `${name}_bufg`, clockOut(index));
    const clocks = {
      clk625: buffered('clk625', 0),
      clk208: buffered('clk208', 1),
      clk104: buffered('clk104', 2),
      clk125: buffered('clk125', 3),
    };
    const calibration = m.instance(
      'idelayctrl_i',
      IDELAYCTRL,
      { REFCLK: clocks.clk208, RST: m.wire('unlocked', locked.not()) },
      { doc: 'Calibrates the delay taps. Vivado copies it to each bank that needs it.' },
    );
    const ready = m.wire('ready', locked.and(calibration.out('RDY', 'calibrated')));
    return { clocks, ready };
  },

  sample(m, { leg, line, taps, load, bitClock, wordClock, reset }) {
    const delay = m.instance(
      `delay_${leg}_i`,
      IDELAYE2,
      {
        IDATAIN: line,
        C: wordClock,
        LD: load,
        CNTVALUEIN: taps,
        ...{ DATAIN: 0, CINVCTRL: 0, REGRST: 0, CE: 0, INC: 0, LDPIPEEN: 0 },
      },
      {
        parameters: {
          DELAY_SRC: 'IDATAIN',
          IDELAY_TYPE: 'VAR_LOAD',
          HIGH_PERFORMANCE_MODE: 'TRUE',
          REFCLK_FREQUENCY: { real: WORD_MEGAHERTZ },
        },
      },
    );
    const deserializer = m.instance(
      `deserializer_${leg}`,
      ISERDESE2,
      {
        ...{ CLK: bitClock, CLKB: bitClock, CLKDIV: wordClock, RST: reset },
        DDLY: delay.out('DATAOUT', `delayed_${leg}`),
        ...DESERIALIZER_TIE_OFFS,
      },
      {
        parameters: {
          INTERFACE_TYPE: 'NETWORKING',
          DATA_RATE: 'DDR',
          DATA_WIDTH: WIDTH,
          IOBDELAY: 'IFD',
          IS_CLKB_INVERTED: HIGH,
        },
      },
    );
    const newestFirst = numbered('Q', WIDTH).map((pin) =>
      deserializer.untyped.out(pin, `${pin.toLowerCase()}_${leg}`),
    );
    return m.wire(`word_${leg}`, cat(...newestFirst), 'Q6 is the earliest.');
  },

  serialize(m, word, { bitClock, wordClock, reset }) {
    const data = numbered('D', WIDTH).map((pin, index) => [pin, word.bit(index)] as const);
    const pins = { CLK: bitClock, CLKDIV: wordClock, RST: reset, ...Object.fromEntries(data) };
    const parameters = {
      DATA_RATE_OQ: 'DDR',
      DATA_RATE_TQ: 'SDR',
      DATA_WIDTH: WIDTH,
      TRISTATE_WIDTH: 1,
    };
    return m
      .instance('serializer', OSERDESE2, { ...pins, ...SERIALIZER_TIE_OFFS }, { parameters })
      .untyped.out('OQ', 'tx_serial');
  },
};
