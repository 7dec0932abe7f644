import type { Case } from '../case.js';
import { CODE_GROUP_CASES } from './code-groups.js';
import { CONTROL_CASES } from './control.js';
import { ELASTIC_BUFFER_CASES } from './elastic-buffer.js';
import { LATER_PORT_CASES } from './later-ports.js';
import { LINK_CHANGE_CASES } from './link-changes.js';
import { MDIO_CASES } from './mdio.js';
import { NEGOTIATION_FAULT_CASES } from './negotiation-faults.js';
import { NEGOTIATION_CASES } from './negotiation.js';
import { NEXT_PAGE_CASES } from './next-pages.js';
import { PAGE_BIT_CASES } from './page-bits.js';
import { PINOUT_CASES } from './pinout.js';
import { RECEIVE_CASES } from './receive.js';
import { RECOVERED_CLOCK_CASES } from './recovered-clock.js';
import { REGISTER_CASES } from './registers.js';
import { SGMII_CASES } from './sgmii.js';
import { SYNC_CASES } from './sync.js';
import { TRANSCEIVER_CASES } from './transceiver.js';
import { TRANSMIT_CASES } from './transmit.js';
import { UPSET_CASES } from './upsets.js';
import { VERSION_CASES } from './versions.js';
import { VIVADO_CASES } from './vivado.js';

/** Short cases come first, so that a broken core fails early. */
export const CASES: readonly Case[] = [
  ...PINOUT_CASES,
  ...TRANSMIT_CASES,
  ...RECEIVE_CASES,
  ...SYNC_CASES,
  ...CONTROL_CASES,
  ...CODE_GROUP_CASES,
  ...TRANSCEIVER_CASES,
  ...MDIO_CASES,
  ...NEGOTIATION_CASES,
  ...REGISTER_CASES,
  ...NEXT_PAGE_CASES,
  ...LATER_PORT_CASES,
  ...PAGE_BIT_CASES,
  ...VERSION_CASES,
  ...VIVADO_CASES,
  ...RECOVERED_CLOCK_CASES,
  ...SGMII_CASES,
  ...ELASTIC_BUFFER_CASES,
  ...NEGOTIATION_FAULT_CASES,
  ...LINK_CHANGE_CASES,
  ...UPSET_CASES,
];
