/**
 * Where the core departs from the diagrams on purpose. The diagrams stay as the standard has them;
 * each exception changes only what one of them is shown.
 */
import type { Decoded } from '../../../sim/regression/line-code.js';
import type { History, Negotiation, NegotiationInputs } from './negotiation.js';
import type { Receive, Sudi } from './receive.js';
import type { GmiiTransmit, Transmit, Xmit } from './transmit.js';

/**
 * Figure 36-5 forgets TX_ER on an octet that is lost under the end of the frame before, and sends
 * /S/V/ for a frame that /I/ hid altogether. The core marks a frame for any error before its /S/,
 * and starts none that is already over.
 */
export function errorStaysWithItsFrame(
  { state }: Transmit,
  gmii: GmiiTransmit,
  frameHasError: boolean,
  indicate: boolean,
): GmiiTransmit {
  const mayStart = gmii.TX_EN && (state === 'XMIT_DATA' || state === 'CARRIER_EXTEND');
  return mayStart ? { ...gmii, TX_ER: frameHasError && indicate } : gmii;
}

/**
 * Figure 37-6 reads mr_an_enable only after a restart. The core restarts on any change of it, by way
 * of xmit=IDLE, and ignores mr_restart_an while it is off, as 22.2.4.1.7 asks.
 */
export function changeOfEnableRestarts(
  wasEnabled: boolean,
  enabled: boolean,
  restart: boolean,
): Pick<NegotiationInputs, 'mr_an_enable' | 'mr_restart_an'> {
  return {
    mr_an_enable: enabled && wasEnabled,
    mr_restart_an: enabled !== wasEnabled || (enabled && restart),
  };
}

/**
 * Figure 36-9 also spends a code group in LOSS_OF_SYNC when signal_detect rises. The input is
 * asynchronous, so the core's being ready one clock sooner cannot be told from its timing.
 */
export function signalDetectIsALevel(signal_detect: boolean): boolean {
  return !signal_detect;
}

/**
 * A transceiver shows a word that is not in the table in place of its running disparity. So the core
 * cannot tell which K28.5 to expect next, and one bit from either may or may not be carrier.
 */
export function carrierIsOpenAfterRawWord(
  previous: Decoded | undefined,
  bitsFromK28_5: number,
): boolean {
  return previous?.symbol === undefined && (bitsFromK28_5 === 1 || bitsFromK28_5 === 9);
}

/**
 * From the 7 series a transceiver never shows its running disparity. One bit from the K28.5 that is not
 * due is carrier in figure 36-7a, but mostly looks to the core like one bit from the one that is.
 */
export function carrierIsOpenWithoutDisparity(bitsFromK28_5: number): boolean {
  return bitsFromK28_5 === 9;
}

/**
 * In figure 36-7a a broken /C/ sets `receiving` while xmit is DATA, so that a loss of sync straight
 * after it raises RX_ER with no frame and no meaning on RXD. The core has no CRS, and stays quiet.
 */
export function brokenSetIsNoCarrier(receive: Receive): Receive {
  return receive.state === 'RX_INVALID' ? { ...receive, receiving: false } : receive;
}

/** The match functions of 37.3.1.2 count across a broken /C/ or /I/. The core starts again. */
export function brokenSetEndsAMatch(history: History, { state }: Receive): History {
  return state === 'RX_INVALID' || state === 'LINK_FAILED' ? [] : history;
}

/**
 * In 37.2.5.1 the link is up again as soon as sync is, even if the partner has gone back to /C/ and is
 * about to take it down. The core first waits for an /I/.
 */
export function linkWaitsForAnIdle(idled: boolean, sudi: Sudi, { RUDI }: Receive): boolean {
  return sudi.sync_status && (idled || RUDI === '/I/');
}

/**
 * Figure 37-6 reaches LINK_OK whatever the pages say, and leaves the rest to priority resolution
 * (37.2.4.2). The core has only full duplex, and keeps to idles if the partner's page lacks one of `needed`.
 */
export function noDataWithoutACommonMode(
  { state, xmit, mr_lp_adv_ability = 0 }: Negotiation,
  needed: number,
): Xmit {
  return state === 'LINK_OK' && (mr_lp_adv_ability & needed) !== needed ? 'IDLE' : xmit;
}

/** The clocks of the first and the last RUDI(INVALID) that have not yet had their effect. */
export interface Awaited {
  readonly first: number;
  readonly last: number;
}

/**
 * Figure 37-6 restarts on RUDI(INVALID) at once. Behind a transceiver the core first waits `delay` clocks
 * for a buffer error that would explain it, and matches nothing meanwhile. The streams have no such error.
 */
export function invalidAwaitsABufferError(
  before: Awaited | undefined,
  { RUDI }: Receive,
  now: number,
  delay: number,
): { awaited: Awaited | undefined; invalid: boolean } {
  const awaited = RUDI === 'INVALID' ? { first: before?.first ?? now, last: now } : before;
  if (awaited === undefined) return { awaited, invalid: false };
  return {
    awaited: now < awaited.last + delay ? awaited : undefined,
    invalid: now >= awaited.first + delay,
  };
}
