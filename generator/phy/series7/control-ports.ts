/** The control and debug ports of a 7-series channel: the DRP, and those of the option TransceiverControl. */
import { reshaped, type Bundle, type Member } from '../../hdl/index.js';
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
import type { PhyOptions } from '../phy.js';
import type { Kind } from './kinds.js';

function allPins(kind: Kind, { features }: PhyOptions): Bundle {
  const gtp = kind === 'GTP';
  const monitorWidth = kind === 'GTX' ? 8 : 15;
  return {
    txpmareset: into(),
    txpcsreset: into(),
    rxpmareset: into(),
    rxpcsreset: into(),
    rxbufreset: into(),
    rxpmaresetdone: (kind !== 'GTX' || features.gtxPmaResetDonePort) && from(),
    ...BUFFER_STATUS,
    dmonitorout: from(features.fixedMonitorWidth ? 17 : monitorWidth),
    ...drpPins(9),
    rxchariscomma: from(2),
    rxcharisk: from(2),
    rxbyteisaligned: from(),
    rxbyterealign: from(),
    rxcommadet: from(),
    txpolarity: into(),
    txdiffctrl: into(4),
    txinhibit: features.txInhibitPort && into(),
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

/** Older projects leave its inputs open. */
const BARE_DRP = reshaped(drpPins(9), (shape, name) =>
  name === 'drpdo' || name === 'drprdy' ? shape : shape.optional(),
);

export function controlPorts(kind: Kind, options: PhyOptions): ControlPorts {
  const { bareDrpPorts } = options.features;
  const controlled = options.transceiverControl ? allPins(kind, options) : {};
  return controlPortsOf(bareDrpPorts ? BARE_DRP : controlled, {
    portOf: (name: string, { direction }: Member) =>
      `${bareDrpPorts ? '' : 'gt0_'}${name}_${direction === 'input' ? 'in' : 'out'}`,
    // The vendor misspells this port.
    pins: { rxlpmhfoverden: 'RXLPMHFOVRDEN' },
    // The DRP cannot take the 200 MHz of the free-running clock.
    rest: { drpclk: ['gtrefclk_bufg', 'userclk2'], txdiffctrl: 0b1000, rxlpmen: 1 },
  });
}
