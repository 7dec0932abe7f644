/** LVDS on UltraScale and UltraScale+, in component mode: words of four bits, and uncalibrated delays. */
import { constrain, delayGroup } from '../../hdl/constraints.js';
import {
  bits,
  cell,
  HIGH,
  input,
  output,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { globalClock } from '../io/buffers.js';
import { dividedClock } from '../io/divided-clock.js';
import type { IoLayer } from './io-layer.js';
import { lvdsMmcm } from './mmcm.js';
import { CLOCK_RATES } from './ports.js';

const WIDTH = 4;

const IDELAYE3 = cell(
  'IDELAYE3',
  {
    IDATAIN: input(),
    DATAIN: input(),
    DATAOUT: output(),
    CLK: input(),
    RST: input(),
    EN_VTC: input(),
    CE: input(),
    INC: input(),
    LOAD: input(),
    CNTVALUEIN: input(bits(9)),
    CNTVALUEOUT: output(bits(9)),
    CASC_IN: input(),
    CASC_RETURN: input(),
    CASC_OUT: output(),
  },
  {
    clocked: { CLK: ['LOAD', 'CNTVALUEIN'] },
    through: { DATAOUT: ['IDATAIN'] },
    asynchronous: ['RST'],
  },
);

const ISERDESE3 = cell(
  'ISERDESE3',
  {
    CLK: input(),
    CLK_B: input(),
    CLKDIV: input(),
    RST: input(),
    D: input(),
    Q: output(bits(8)),
    FIFO_RD_CLK: input(),
    FIFO_RD_EN: input(),
    FIFO_EMPTY: output(),
    INTERNAL_DIVCLK: output(),
  },
  { clocked: { CLK: [], CLK_B: [], CLKDIV: ['Q'] }, asynchronous: ['D', 'RST'] },
);

const OSERDESE3 = cell(
  'OSERDESE3',
  {
    CLK: input(),
    CLKDIV: input(),
    RST: input(),
    D: input(bits(8)),
    OQ: output(),
    T: input(),
    T_OUT: output(),
  },
  { clocked: { CLK: ['OQ'], CLKDIV: ['D'] }, asynchronous: ['RST'] },
);

/** Both from the 625 MHz of `fast`: two outputs of an MMCM would have too much skew for the serialisers. */
export function serializerClocks(
  m: ModuleBuilder,
  fast: Signal,
): Record<'clk625' | 'clk312', Signal> {
  const clk625 = globalClock(m, 'clk625_bufg', fast);
  const clk312 = dividedClock(m, 'clk312_bufg', fast, 2);
  constrain(
    m,
    'The serialisers bear little skew between their two clocks.',
    delayGroup(clk625, clk312),
  );
  return { clk625, clk312 };
}

export function ultraScaleIo(plus: boolean): IoLayer {
  const SIM_DEVICE = plus ? 'ULTRASCALE_PLUS' : 'ULTRASCALE';
  return {
    width: WIDTH,
    delays: 'uncalibrated',
    wordClock: 'clk312',
    terminates: false,

    makeClocks(m, source) {
      const { clockOut, locked } = lvdsMmcm(m, plus ? 4 : 3, source, [5]);
      const clocks = {
        ...serializerClocks(m, clockOut(0)),
        clk125: globalClock(m, 'clk125_bufg', clockOut(1)),
      };
      return { clocks, ready: locked };
    },

    sample(m, { leg, line, taps, load, bitClock, wordClock, reset }) {
      const delay = m.instance(
        `delay_${leg}_i`,
        IDELAYE3,
        {
          ...{ IDATAIN: line, CLK: wordClock, RST: reset, LOAD: load, CNTVALUEIN: taps },
          ...{ DATAIN: 0, EN_VTC: 0, CE: 0, INC: 0, CASC_IN: 0, CASC_RETURN: 0 },
        },
        {
          parameters: {
            DELAY_SRC: 'IDATAIN',
            DELAY_FORMAT: 'COUNT',
            DELAY_TYPE: 'VAR_LOAD',
            UPDATE_MODE: 'ASYNC',
            REFCLK_FREQUENCY: { real: CLOCK_RATES.clk312 },
            SIM_DEVICE,
          },
        },
      );
      const deserializer = m.instance(
        `deserializer_${leg}`,
        ISERDESE3,
        {
          ...{ CLK: bitClock, CLK_B: bitClock, CLKDIV: wordClock, RST: reset },
          ...{ D: delay.out('DATAOUT', `delayed_${leg}`), FIFO_RD_CLK: 0, FIFO_RD_EN: 0 },
        },
        {
          parameters: {
            DATA_WIDTH: WIDTH,
            FIFO_ENABLE: 'FALSE',
            IS_CLK_B_INVERTED: HIGH,
            SIM_DEVICE,
          },
        },
      );
      const q = deserializer.out('Q', `q_${leg}`);
      m.unused(`q_${leg}`, 'A word has four bits.', q.slice(7, WIDTH));
      return m.wire(`word_${leg}`, q.slice(WIDTH - 1, 0));
    },

    serialize(m, word, { bitClock, wordClock, reset }) {
      const D = m.wire('tx_padded', word.zeroExtend(8));
      const pins = { CLK: bitClock, CLKDIV: wordClock, RST: reset, D, T: 0 };
      const parameters = { DATA_WIDTH: WIDTH, SIM_DEVICE };
      return m.instance('serializer', OSERDESE3, pins, { parameters }).out('OQ', 'tx_serial');
    },
  };
}
