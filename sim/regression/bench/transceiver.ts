/** A transceiver's decoder, as the core's pins show it. */
import type { CoreOptions } from '../../../generator/options/configuration.js';
import { featuresOf } from '../../../generator/options/versions.js';
import { codeGroupBits, isComma, isControl, type CodeGroup, type Decoded } from '../line-code.js';
import type { TRANSCEIVER_WORD } from './signals.js';

export type TransceiverPins = Readonly<Record<keyof typeof TRANSCEIVER_WORD, number>>;

/** A code group that is not in the table shows its ten bits, `a` first. */
export function transceiverPins(codeGroup: CodeGroup, decoded: Decoded): TransceiverPins {
  const { symbol, disparity, disparityError } = decoded;
  if (symbol === undefined) {
    const raw = parseInt(codeGroupBits(codeGroup), 2);
    return {
      rxcharisk: raw >> 9,
      rxrundisp: (raw >> 8) & 1,
      rxdata: raw & 0xff,
      rxchariscomma: 0,
      rxdisperr: 0,
      rxnotintable: 1,
    };
  }
  return {
    rxcharisk: Number(isControl(symbol)),
    rxrundisp: Number(disparity === 'positive'),
    rxdata: symbol & 0xff,
    rxchariscomma: Number(isComma(symbol)),
    rxdisperr: Number(disparityError),
    rxnotintable: 0,
  };
}

/**
 * The same from a 7-series or later transceiver, which gives no running disparity. Its ten bits run
 * the other way and end on two flags, so a word that is not in the table can look like a K code.
 */
export function laterTransceiverPins(codeGroup: CodeGroup, decoded: Decoded): TransceiverPins {
  const pins = { ...transceiverPins(codeGroup, decoded), rxrundisp: 0 };
  if (decoded.symbol !== undefined) return pins;
  const raw = parseInt(codeGroupBits(codeGroup).split('').reverse().join(''), 2);
  return { ...pins, rxdata: raw & 0xff, rxcharisk: (raw >> 8) & 1, rxdisperr: raw >> 9 };
}

/** The one of the two that this core expects. */
export const transceiverPinsFor = (options: CoreOptions): typeof transceiverPins =>
  featuresOf(options).withoutRunningDisparity ? laterTransceiverPins : transceiverPins;
