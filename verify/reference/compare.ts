/** Compares the recording of one stream with the model. */
import type { CoreOptions } from '../../generator/options/configuration.js';
import { featuresOf } from '../../generator/options/versions.js';
import { encode, K28_5, symbolName } from '../../sim/regression/line-code.js';
import type { Recording } from './bench.js';
import { follow, type OpenModel } from './follow.js';
import { measureLatency, type Probe } from './latency.js';
import { managementByClock } from './management.js';
import { carrierIsOpenAfterRawWord, carrierIsOpenWithoutDisparity } from './model/exceptions.js';
import { bitsFromK28_5, decodeLine, synchronize, type ReceivedCodeGroup } from './model/line.js';
import { FULL_DUPLEX } from './model/negotiation.js';
import { advance, hasten, idling, SLACK, type Pcs, type Tolerance } from './model/pcs.js';
import type { Sudi } from './model/receive.js';
import { difference } from './outputs.js';
import { LINK_TIMER_VALUE, sentCodeGroups } from './pins.js';
import { GMII_IDLE, type Stream } from './streams/stream.js';

const TIMER_UNIT = 4096;
/** UG155 chapter 10: the timer may be up to one unit short, and is never long. */
export const LINK_TIMER: Tolerance = {
  least: (LINK_TIMER_VALUE - 1) * TIMER_UNIT,
  most: LINK_TIMER_VALUE * TIMER_UNIT,
};

export interface StreamResult {
  readonly visited: ReadonlySet<string>;
  readonly mismatch?: string;
}

function at<T>(values: readonly T[], index: number): T {
  const value = values[index];
  if (value === undefined) throw new RangeError(`The stream has no clock ${index}`);
  return value;
}

function describe({ transmit, receive, negotiation }: Pcs, recent: readonly Sudi[]): string {
  const names = recent.map(({ x }) => (x === undefined ? 'invalid' : symbolName(x)));
  const states = [transmit.state, receive.state, negotiation.state];
  return `in ${states.join(', ')}, having received ${names.join(' ')}`;
}

/** Whether the core may take this code group for carrier or not, as it likes. */
function carrierIsOpen(
  options: CoreOptions,
  line: readonly ReceivedCodeGroup[],
  index: number,
): boolean {
  if (options.physicalInterface === 'TBI') return false;
  const distance = bitsFromK28_5(at(line, index));
  return featuresOf(options).withoutRunningDisparity
    ? carrierIsOpenWithoutDisparity(distance)
    : carrierIsOpenAfterRawWord(line[index - 1], distance);
}

export function compareStream(
  options: CoreOptions,
  stream: Stream,
  probe: Probe,
  output: Recording,
): StreamResult {
  const sent = sentCodeGroups(options, output, stream.now);
  const latency = measureLatency(probe, output, sent);
  const unmeasured = Object.entries(latency).find(([, clocks]) => Number.isNaN(clocks));
  if (unmeasured !== undefined) {
    return { visited: new Set(), mismatch: `the core ignores the ${unmeasured[0]} probe` };
  }

  const line = decodeLine(stream.line);
  const synchronizationArcs = new Set<string>();
  // signal_detect has a pipeline of its own: this finds the code group that it meets.
  const lead = latency.synchronization - latency.signalDetect;
  const signalDetect = (index: number): boolean => !stream.dark.has(index + lead);
  const sudis = synchronize(line, signalDetect, synchronizationArcs).map((sudi, index) => {
    return carrierIsOpen(options, line, index)
      ? { ...sudi, carrier_detect: output('gmii_rx_er', index + latency.receive) === 1 }
      : sudi;
  });
  const management = managementByClock(options, stream);
  const first = probe.end;
  const negotiator = options.autoNegotiation
    ? {
        linkTimer: LINK_TIMER,
        neededAbility: options.standard === 'SGMII' ? 0 : FULL_DUPLEX,
        invalidDelay: options.physicalInterface === 'RocketIO' ? 64 : 0,
      }
    : undefined;

  const model: OpenModel<Pcs> = {
    initial: idling(at(management, first - 1), {
      transmit: sent[first] === encode(K28_5, 'negative').codeGroup,
      receive: at(sudis, first - latency.receive).EVEN,
    }),
    hasten: (pcs, now) => hasten(pcs, now, LINK_TIMER),
    advance: (before, now, taken) => {
      const index = now - latency.receive;
      const sudi = at(sudis, index);
      const gmii = stream.gmii[now - latency.transmit] ?? GMII_IDLE;
      const inputs = { now, gmii, sudi, management: at(management, now) };
      const pcs = advance(before, inputs, negotiator, taken);
      const found = difference(pcs, sudi, at(sudis, now - latency.synchronization).sync_status, {
        tx_code_group: at(sent, now),
        gmii_rx_dv: output('gmii_rx_dv', now),
        gmii_rx_er: output('gmii_rx_er', now),
        gmii_rxd: output('gmii_rxd', now),
        status_vector: output('status_vector', now),
      });
      if (found === undefined) return pcs;
      return `${found}, ${describe(pcs, sudis.slice(index - 7, index + 1))}`;
    },
  };

  // A change may wait on three paths in a row: to negotiation, to receive, and on to transmit.
  const { visited, mismatch } = follow(model, { first, end: stream.now, rewind: 3 * SLACK });
  const arcs = new Set([...synchronizationArcs, ...visited]);
  if (mismatch === undefined) return { visited: arcs };
  const { clock, differences } = mismatch;
  return { visited: arcs, mismatch: `at clock ${clock}, ${differences.slice(0, 3).join('; or ')}` };
}
