/** The ports of the vendor's top that lead straight to a transceiver or to its COMMON block. */
import type { Circuit } from '../devices/front-end.js';
import { bits, flipped, input, output, suffixed, type Bundle, type Member } from '../hdl/index.js';
import { featuresOf } from '../options/versions.js';
import type { PortOptions } from '../vendor/vivado/ports.js';

const into = (width = 1): Member => input(bits(width));
const from = (width = 1): Member => output(bits(width));

/** As 7-series ports are named: each ends in its direction. */
function directed(prefix: string, pins: Bundle): Bundle {
  return Object.fromEntries(
    Object.entries(pins).map(([name, pin]) => [
      `${prefix}${name}${pin !== false && pin?.direction === 'input' ? '_in' : '_out'}`,
      pin,
    ]),
  );
}

const drpPins = (addressWidth: number): Bundle => ({
  drpaddr: into(addressWidth),
  drpclk: into(),
  drpdi: into(16),
  drpdo: from(16),
  drpen: into(),
  drprdy: from(),
  drpwe: into(),
});

export const drpPorts = (prefix: string): Bundle => directed(prefix, drpPins(9));

const PRBS = {
  txprbssel: into(3),
  txprbsforceerr: into(),
  rxprbscntreset: into(),
  rxprbserr: from(),
  rxprbssel: into(3),
};

const LINE_STATE = {
  loopback: into(3),
  txresetdone: from(),
  rxresetdone: from(),
  rxdisperr: from(2),
  rxnotintable: from(2),
  eyescanreset: into(),
  eyescandataerror: from(),
  eyescantrigger: into(),
  rxcdrhold: into(),
};

const BUFFER_STATUS = { rxbufstatus: from(3), txbufstatus: from(2) };

/** Where it is not UltraScale+'s 16. */
const MONITOR_WIDTH: Partial<Record<Circuit, number>> = {
  GTXE2: 8,
  GTHE2: 15,
  GTPE2: 15,
  GTHE3: 17,
};

const monitor = (options: PortOptions): Member =>
  from(featuresOf(options).fixedMonitorWidth ? 17 : (MONITOR_WIDTH[options.circuit] ?? 16));

function series7Pins(options: PortOptions): Bundle {
  const { gtxPmaResetDonePort, txInhibitPort } = featuresOf(options);
  const gtp = options.circuit === 'GTPE2';
  return {
    txpmareset: into(),
    txpcsreset: into(),
    rxpmareset: into(),
    rxpcsreset: into(),
    rxbufreset: into(),
    rxpmaresetdone: (options.circuit !== 'GTXE2' || gtxPmaResetDonePort) && from(),
    ...BUFFER_STATUS,
    dmonitorout: monitor(options),
    ...drpPins(9),
    rxchariscomma: from(2),
    rxcharisk: from(2),
    rxbyteisaligned: from(),
    rxbyterealign: from(),
    rxcommadet: from(),
    txpolarity: into(),
    txdiffctrl: into(4),
    txinhibit: txInhibitPort && into(),
    txpostcursor: into(5),
    txprecursor: into(5),
    rxpolarity: into(),
    ...(!gtp && { rxdfelpmreset: into(), rxdfeagcovrden: into(), rxlpmen: into() }),
    ...PRBS,
    ...LINE_STATE,
    ...(gtp
      ? { rxlpmhfhold: into(), rxlpmlfhold: into(), rxlpmhfoverden: into(), rxlpmreset: into() }
      : { rxmonitorout: from(7), rxmonitorsel: into(2) }),
  };
}

function ultraScalePins(options: PortOptions): Bundle {
  const { txInhibitPort, reservedInputPort } = featuresOf(options);
  const plus = options.series === 'UltraScale+';
  return {
    ...drpPins(plus ? 10 : 9),
    rxcommadet: from(),
    txpolarity: into(),
    txdiffctrl: into(plus ? 5 : 4),
    txpostcursor: into(5),
    txprecursor: into(5),
    rxpolarity: into(),
    ...PRBS,
    ...LINE_STATE,
    rxdfelpmreset: into(),
    rxlpmen: into(),
    txpmareset: into(),
    rxpmareset: into(),
    txpcsreset: into(),
    rxpcsreset: into(),
    rxbufreset: into(),
    gtrefclk1: into(),
    rxpmaresetdone: from(),
    ...BUFFER_STATUS,
    rxrate: into(3),
    cpllrefclksel: into(3),
    dmonitorout: monitor(options),
    txinhibit: txInhibitPort && into(),
    pcsrsvdin: reservedInputPort && into(16),
  };
}

/** Those of the option TransceiverControl. Each has the name of the transceiver's pin. */
export function controlPorts(options: PortOptions): Bundle {
  if (options.series === '7-series') return directed('gt0_', series7Pins(options));
  return Object.fromEntries(
    Object.entries(ultraScalePins(options)).map(([name, pin]) => [`gt_${name}`, pin]),
  );
}

const QPLL = { gt0_qplloutclk: from(), gt0_qplloutrefclk: from() };

const GTP_PLLS = {
  gt0_pll0outclk: from(),
  gt0_pll0outrefclk: from(),
  gt0_pll1outclk: from(),
  gt0_pll1outrefclk: from(),
  gt0_pll0lock: from(),
  gt0_pll0refclklost: from(),
};

/** 7 series: from the quad's COMMON block, which is part of the shared logic. */
export function commonPorts(options: PortOptions): Bundle {
  const gtp = options.circuit === 'GTPE2';
  const given: Bundle = gtp ? GTP_PLLS : QPLL;
  if (options.sharedLogic) return suffixed(given, '_out');
  if (!featuresOf(options).sharedLogic) return {};
  return { ...suffixed(flipped(given), '_in'), gt0_pll0reset_out: gtp && from() };
}
