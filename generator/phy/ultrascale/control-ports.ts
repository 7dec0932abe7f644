/** The ports of the option TransceiverControl on UltraScale and UltraScale+. */
import type { Bundle } from '../../hdl/index.js';
import {
  BUFFER_STATUS,
  controlPortsOf,
  drpPins,
  from,
  into,
  LINE_STATE,
  PRBS,
  type ControlPorts,
} from '../control-ports.js';
import { FREE_CLOCK_PORT, type PhyOptions } from '../phy.js';
import type { ChannelKind } from './pins.js';

function allPins(plus: boolean, { features }: PhyOptions): Bundle {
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
    dmonitorout: from(plus && !features.fixedMonitorWidth ? 16 : 17),
    txinhibit: features.txInhibitPort && into(),
    pcsrsvdin: features.reservedInputPort && into(16),
  };
}

export function controlPorts(kind: ChannelKind, options: PhyOptions): ControlPorts {
  const plus = kind !== 'GTHE3';
  return controlPortsOf(options.transceiverControl ? allPins(plus, options) : {}, {
    portOf: (name) => `gt_${name}`,
    pins: { rxdisperr: 'RXCTRL1', rxnotintable: 'RXCTRL3' },
    rest: {
      drpclk: [FREE_CLOCK_PORT],
      cpllrefclksel: 0b001,
      rxlpmen: 1,
      txdiffctrl: plus ? 0b11000 : 0b1000,
    },
  });
}
