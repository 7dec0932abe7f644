/** What register writes do to the management variables: UG155 tables 9-3, 9-6, 9-9 and 9-22. */
import type { CoreOptions } from '../../generator/options/configuration.js';
import { featuresOf } from '../../generator/options/versions.js';
import { NEXT_PAGE } from './model/negotiation.js';
import type { Management } from './model/pcs.js';
import {
  ADVERTISEMENT_REGISTER,
  AN_ENABLE,
  CONTROL_REGISTER,
  RESTART_AN,
  type RegisterWrite,
  type Stream,
} from './streams/stream.js';

/** Remote fault, pause and full duplex. */
const BASEX_ABILITIES = 0x31a0;
/** Link, duplex and speed. */
const SGMII_PHY_ABILITIES = 0x9c00;

/** A core for both standards is compared as 1000BASE-X. */
export const hasNextPages = (options: CoreOptions): boolean =>
  featuresOf(options).nextPages && options.managementInterface && options.standard !== 'SGMII';

function advertised(options: CoreOptions, value: number): number {
  if (options.standard === 'SGMII')
    return (options.sgmiiPhyMode ? value & SGMII_PHY_ABILITIES : 0) | 1;
  return value & (BASEX_ABILITIES | (hasNextPages(options) ? NEXT_PAGE : 0));
}

function afterWrite(options: CoreOptions, before: Management, write: RegisterWrite): Management {
  const { register, value } = write;
  if (register === CONTROL_REGISTER) {
    const event = (value & RESTART_AN) === 0 ? undefined : 'restart';
    return { ...before, mr_an_enable: (value & AN_ENABLE) !== 0, event };
  }
  if (register === ADVERTISEMENT_REGISTER) {
    return { ...before, mr_adv_ability: advertised(options, value), event: undefined };
  }
  return { ...before, mr_np_tx: value, event: 'next page loaded' };
}

/** The management variables on each clock. A stream writes each register before it matters. */
export function managementByClock(options: CoreOptions, stream: Stream): Management[] {
  const writes = new Map(stream.writes.map((write) => [write.clock, write]));
  let management: Management = { mr_an_enable: false, mr_adv_ability: 0, mr_np_tx: 0 };
  return stream.line.map((_, clock) => {
    const write = writes.get(clock);
    if (write !== undefined) management = afterWrite(options, management, write);
    return management;
  });
}
