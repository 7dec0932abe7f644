/**
 * The diagrams joined into one PCS. The data paths keep exact time. What negotiation decides may
 * take up to `SLACK` clocks to show, and a timer may end anywhere within its tolerance.
 */
import { CODE_GROUPS, type CodeGroups } from './code-groups.js';
import { step } from './diagram.js';
import * as exception from './exceptions.js';
import { changed, delivered, overdue, settled, type Late } from './late.js';
import { NEGOTIATION, remember, type History, type Negotiation } from './negotiation.js';
import { RECEIVE, type Receive, type Sudi } from './receive.js';
import { TRANSMIT, type GmiiTransmit, type Transmit, type Xmit } from './transmit.js';

export const SLACK = 16;

/** The management variables of 37.2.5.1. A write gives a new object. */
export interface Management {
  readonly mr_an_enable: boolean;
  readonly mr_adv_ability: number;
  readonly mr_np_tx: number;
  /** What the write that led to these values sets off. */
  readonly event?: 'restart' | 'next page loaded' | undefined;
}

/** Each path that a pipeline may make late. */
interface Paths {
  readonly management: Late<Management>;
  readonly transmitXmit: Late<Xmit>;
  readonly receiveXmit: Late<Xmit>;
  readonly tx_Config_Reg: Late<number>;
  readonly linkPermitted: Late<boolean>;
}

export interface Pcs {
  readonly transmit: Transmit;
  /** TX_ER has been high since TX_EN rose. */
  readonly frameHasError: boolean;
  readonly codeGroups: CodeGroups;
  readonly receive: Receive;
  readonly history: History;
  readonly awaited: exception.Awaited | undefined;
  readonly negotiation: Negotiation;
  /** The management variables as of the clock before. */
  readonly management: Management;
  /** The clock on which sync was lost; 'FAIL' once that is a link timer ago. */
  readonly an_sync_status: 'OK' | 'FAIL' | number;
  /** An /I/ has been received since sync was gained. */
  readonly idled: boolean;
  readonly paths: Paths;
}

export interface PcsInputs {
  readonly now: number;
  readonly gmii: GmiiTransmit;
  readonly sudi: Sudi;
  readonly management: Management;
}

/** The clocks that a link timer may last. */
export interface Tolerance {
  readonly least: number;
  readonly most: number;
}

/** How a core negotiates. */
export interface Negotiator {
  readonly linkTimer: Tolerance;
  /** The bits that the partner's base page must have for a link. */
  readonly neededAbility: number;
  /** Clocks from RUDI(INVALID) to the restart. */
  readonly invalidDelay: number;
}

/** Negotiation is off and idles flow both ways. Each parity is that of the next code group. */
export function idling(management: Management, even: { transmit: boolean; receive: boolean }): Pcs {
  return {
    transmit: { state: 'XMIT_DATA', tx_o_set: '/I/', testedXmit: 'DATA' },
    frameHasError: false,
    codeGroups: {
      state: even.transmit ? 'IDLE_I2B' : 'IDLE_DISPARITY_OK',
      tx_code_group: 0,
      tx_disparity: even.transmit ? 'negative' : 'positive',
      tx_even: !even.transmit,
      indicate: even.transmit,
    },
    receive: {
      state: even.receive ? 'IDLE_D' : 'RX_K',
      receiving: false,
      RX_DV: false,
      RX_ER: false,
      RXD: undefined,
      rx_Config_Reg: 0,
      RUDI: undefined,
    },
    history: ['/I/', '/I/', '/I/'],
    awaited: undefined,
    negotiation: {
      state: 'AN_DISABLE_LINK_OK',
      xmit: 'DATA',
      tx_Config_Reg: 0,
      toggle_tx: false,
      toggle_rx: false,
      np_rx: false,
      mr_np_loaded: false,
      mr_lp_adv_ability: undefined,
      matchedAbility: 0,
      timerStart: undefined,
    },
    management,
    an_sync_status: 'OK',
    idled: true,
    paths: {
      management: settled(management),
      transmitXmit: settled('DATA'),
      receiveXmit: settled('DATA'),
      tx_Config_Reg: settled(0),
      linkPermitted: settled(true),
    },
  };
}

const timerDone = (pcs: Pcs): Pcs => ({
  ...pcs,
  negotiation: { ...pcs.negotiation, timerStart: undefined },
});
const syncTimedOut = (pcs: Pcs): Pcs => ({ ...pcs, an_sync_status: 'FAIL' });

/** Each timer that has run for `clocks` or more, as the function that ends it. */
function timersPast(pcs: Pcs, now: number, clocks: number): ((pcs: Pcs) => Pcs)[] {
  const past = (start: unknown): boolean => typeof start === 'number' && now - start >= clocks;
  return [
    ...(past(pcs.negotiation.timerStart) ? [timerDone] : []),
    ...(past(pcs.an_sync_status) ? [syncTimedOut] : []),
  ];
}

/** For each event that may happen on this clock but need not, the state in which it has. */
export function hasten(pcs: Pcs, now: number, linkTimer: Tolerance): Pcs[] {
  const paths = Object.entries(pcs.paths) as [keyof Paths, Late<unknown>][];
  return [
    ...timersPast(pcs, now, linkTimer.least).map((end) => end(pcs)),
    ...paths
      .filter(([, path]) => path.pending.length > 0)
      .map(([name, path]) => ({ ...pcs, paths: { ...pcs.paths, [name]: delivered(path) } })),
  ];
}

function negotiate(
  pcs: Pcs,
  now: number,
  management: Management,
  invalid: boolean,
  taken: string[],
): Negotiation {
  const event = management === pcs.management ? undefined : management.event;
  const { mr_an_enable, mr_adv_ability, mr_np_tx } = management;
  const before =
    event === 'next page loaded' ? { ...pcs.negotiation, mr_np_loaded: true } : pcs.negotiation;
  const inputs = {
    now,
    history: pcs.history,
    invalid,
    an_sync_status: pcs.an_sync_status !== 'FAIL',
    ...exception.changeOfEnableRestarts(
      pcs.management.mr_an_enable,
      mr_an_enable,
      event === 'restart',
    ),
    mr_adv_ability,
    mr_np_tx,
  };
  return step(NEGOTIATION, before, inputs, taken);
}

/** One clock. Without `negotiator` there is no negotiation, and xmit stays as it is. */
export function advance(
  before: Pcs,
  inputs: PcsInputs,
  negotiator: Negotiator | undefined,
  taken: string[],
): Pcs {
  const { now, sudi } = inputs;
  const pass = <T>(path: Late<T>, value: T): Late<T> =>
    overdue(changed(path, value, now + SLACK), now);
  const ended = timersPast(before, now, negotiator?.linkTimer.most ?? Infinity);
  const pcs = ended.reduce((running, end) => end(running), before);

  const management = pass(pcs.paths.management, inputs.management);
  const { awaited, invalid } = exception.invalidAwaitsABufferError(
    management.value.mr_an_enable ? pcs.awaited : undefined,
    pcs.receive,
    now,
    management.value.mr_an_enable ? (negotiator?.invalidDelay ?? 0) : 0,
  );
  const negotiation =
    negotiator === undefined
      ? pcs.negotiation
      : negotiate(pcs, now, management.value, invalid, taken);
  const resolved = exception.noDataWithoutACommonMode(negotiation, negotiator?.neededAbility ?? 0);
  const paths = {
    management,
    transmitXmit: pass(pcs.paths.transmitXmit, resolved),
    receiveXmit: pass(pcs.paths.receiveXmit, resolved),
    tx_Config_Reg: pass(pcs.paths.tx_Config_Reg, negotiation.tx_Config_Reg),
  };

  const { indicate, tx_even } = pcs.codeGroups;
  const xmit = paths.transmitXmit.value;
  const frameHasError = inputs.gmii.TX_EN && (inputs.gmii.TX_ER || pcs.frameHasError);
  const gmii = exception.errorStaysWithItsFrame(pcs.transmit, inputs.gmii, frameHasError, indicate);
  const transmit = step(TRANSMIT, pcs.transmit, { gmii, xmit, indicate, tx_even }, taken);
  const toSend = { tx_o_set: transmit.tx_o_set, tx_Config_Reg: paths.tx_Config_Reg.value };
  const codeGroups = step(CODE_GROUPS, pcs.codeGroups, toSend, taken);

  const listening = { ...exception.brokenSetIsNoCarrier(pcs.receive), RUDI: undefined };
  const receive = step(RECEIVE, listening, { sudi, xmit: paths.receiveXmit.value }, taken);
  const idled = exception.linkWaitsForAnIdle(pcs.idled, sudi, receive);
  const agreed = negotiation.state === 'LINK_OK' && resolved === 'DATA';
  // Turning negotiation on may take the link down before negotiation itself has seen it.
  const negotiates = management.value.mr_an_enable || inputs.management.mr_an_enable;
  const permitted = (agreed && idled) || !negotiates;
  const lostSince = pcs.an_sync_status === 'OK' ? now : pcs.an_sync_status;
  return {
    transmit,
    frameHasError,
    codeGroups,
    receive,
    history: remember(
      awaited === undefined ? exception.brokenSetEndsAMatch(pcs.history, receive) : [],
      receive.RUDI,
      receive.rx_Config_Reg,
    ),
    awaited,
    negotiation,
    management: management.value,
    an_sync_status: sudi.sync_status ? 'OK' : lostSince,
    idled,
    paths: { ...paths, linkPermitted: pass(pcs.paths.linkPermitted, permitted) },
  };
}
