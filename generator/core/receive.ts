import {
  allOf,
  anyOf,
  bit,
  comment,
  constant,
  flag,
  HIGH,
  LOW,
  match,
  module,
  noneOf,
  octet,
  when,
  type ModuleDefinition,
} from '../hdl/index.js';
import type { CoreOptions } from '../options/configuration.js';
import { LOOKAHEAD } from './rx-lookahead.js';

const PREAMBLE = constant('RXD_PREAMBLE', 8, 0x55);
const FALSE_CARRIER = constant('RXD_FALSE_CARRIER', 8, 0x0e);
const EXTEND = constant('RXD_EXTEND', 8, 0x0f);
const EXTEND_ERROR = constant('RXD_EXTEND_ERROR', 8, 0x1f);

const STATES = {
  WAIT_FOR_K: [0, 'Waiting for an even K28.5; also LINK_FAILED and TRI+RRI'],
  RX_K: [1, 'K28.5'],
  RX_CB: [2, 'The second code group of /C/'],
  RX_CC: [3, 'The low octet of /C/'],
  RX_CD: [4, 'The high octet of /C/'],
  RX_INVALID: [5, 'A broken /C/ or /I/'],
  IDLE_D: [6, 'The second code group of /I/'],
  FALSE_CARRIER: [7, 'Carrier without /S/'],
  START_OF_PACKET: [8, '/S/'],
  RX_DATA: [9, 'An octet of a frame'],
  RX_DATA_ERROR: [10, 'Anything else within a frame'],
  EARLY_END: [11, '/I/ or /C/ within a frame'],
  EARLY_END_EXT: [12, 'Extension without /T/'],
  TRR_EXTEND: [13, 'Carrier extension'],
  PACKET_BURST_RRS: [14, 'The end of the extension before the next frame of a burst'],
  EXTEND_ERR: [15, 'Anything else within an extension'],
} as const;

/** Code groups to the GMII: IEEE 802.3 figures 36-7a and 36-7b. */
export function receive({ autoNegotiation, physicalInterface }: CoreOptions): ModuleDefinition {
  return module('receive', 'Receive, IEEE 802.3 figures 36-7a and 36-7b.', (m) => {
    const clk = m.clocked();
    const { sync_status, rx_even, isolate } = m.inputs({
      sync_status: bit,
      rx_even: bit.doc('The next code group is even, so this one is odd'),
      isolate: bit,
    });
    const { k28_5, data, config_d, start, carrier, ...ends } = m.inputs(LOOKAHEAD);
    const rx_octet = m.input('rx_octet', octet.doc('One clock behind the inputs above'));
    const xmit = autoNegotiation
      ? m.inputs({ xmit_is_data: bit, xmit_is_configuration: bit })
      : undefined;
    const corrected =
      physicalInterface === 'RocketIO'
        ? m.input(
            'clock_corrected',
            bit.doc('The transceiver may just have cut or repeated half a /C/'),
          )
        : LOW;
    const { gmii_rxd, gmii_rx_dv, gmii_rx_er, receiving_c, receiving_i, receiving_invalid } =
      m.outputs({
        gmii_rxd: octet,
        gmii_rx_dv: bit,
        gmii_rx_er: bit,
        receiving_c: bit.doc('gmii_rxd shows a /C/'),
        receiving_i: bit.doc('gmii_rxd shows an /I/'),
        receiving_invalid: bit.doc('gmii_rxd shows a broken /C/ or /I/'),
      });
    const state = m.fsm('state', STATES);
    const { had_sync, link_failed, isolated } = m.regs({
      had_sync: bit,
      link_failed: bit.doc('The first clock of LINK_FAILED'),
      isolated: flag.doc('Isolate, extended to the end of a frame'),
    });

    const xmitData = xmit?.xmit_is_data ?? HIGH;
    const evenComma = m.wire('even_k28_5', allOf(k28_5, rx_even.not()));
    const receiveNext = when(ends.ends_early, state.go('EARLY_END'))
      .elseWhen(ends.ends_t_r_k, state.go('WAIT_FOR_K'))
      .elseWhen(ends.ends_t_r_r, state.go('TRR_EXTEND'))
      .elseWhen(ends.ends_r_r_r, state.go('EARLY_END_EXT'))
      .elseWhen(data, state.go('RX_DATA'))
      .otherwise(state.go('RX_DATA_ERROR'));
    const epd2CheckEnd = when(ends.ends_r_r_r, state.go('TRR_EXTEND'))
      .elseWhen(ends.ends_r_r_k, state.go('WAIT_FOR_K'))
      .elseWhen(ends.ends_r_r_s, state.go('PACKET_BURST_RRS'))
      .otherwise(state.go('EXTEND_ERR'));

    clk.always(
      'Follow the ordered sets.',
      when(sync_status.not(), state.go('WAIT_FOR_K')).otherwise(
        state.cases({
          WAIT_FOR_K: when(evenComma, state.go('RX_K')),
          RX_K: when(config_d, state.go('RX_CB'))
            .elseWhen(anyOf(data, xmitData), state.go('IDLE_D'))
            .otherwise(state.go('RX_INVALID')),
          RX_CB: when(data, state.go('RX_CC')).otherwise(state.go('RX_INVALID')),
          RX_CC: when(data, state.go('RX_CD')).otherwise(state.go('RX_INVALID')),
          RX_CD: when(evenComma, state.go('RX_K')).otherwise(state.go('RX_INVALID')),
          RX_INVALID: when(evenComma, state.go('RX_K')).otherwise(state.go('WAIT_FOR_K')),
          IDLE_D: when(anyOf(k28_5, allOf(xmitData, carrier.not())), state.go('RX_K'))
            .elseWhen(xmitData.not(), state.go('RX_INVALID'))
            .elseWhen(start, state.go('START_OF_PACKET'))
            .otherwise(state.go('FALSE_CARRIER')),
          FALSE_CARRIER: when(evenComma, state.go('RX_K')),
          START_OF_PACKET: receiveNext,
          RX_DATA: receiveNext,
          RX_DATA_ERROR: receiveNext,
          EARLY_END: when(config_d, state.go('RX_CB')).otherwise(state.go('IDLE_D')),
          EARLY_END_EXT: epd2CheckEnd,
          TRR_EXTEND: epd2CheckEnd,
          PACKET_BURST_RRS: when(start, state.go('START_OF_PACKET')),
          EXTEND_ERR: when(start, state.go('START_OF_PACKET'))
            .elseWhen(evenComma, state.go('RX_K'))
            .otherwise(epd2CheckEnd),
        }),
      ),
    );

    const inFrame = m.wire(
      'in_frame',
      state.is('START_OF_PACKET', 'RX_DATA', 'RX_DATA_ERROR', 'EARLY_END', 'EARLY_END_EXT'),
    );
    const inError = m.wire(
      'in_error',
      state.is(
        'FALSE_CARRIER',
        'RX_DATA_ERROR',
        'EARLY_END',
        'EARLY_END_EXT',
        'TRR_EXTEND',
        'PACKET_BURST_RRS',
        'EXTEND_ERR',
      ),
    );
    clk.always(
      'Drive the GMII.',
      had_sync.set(sync_status),
      link_failed.set(allOf(had_sync, sync_status.not())),
      isolated.set(anyOf(isolate, allOf(isolated, inFrame))),
      when(isolated, gmii_rxd.set(0), gmii_rx_dv.set(0), gmii_rx_er.set(0))
        .elseWhen(
          link_failed,
          comment('Whatever was under way ends in an error.'),
          gmii_rx_er.set(anyOf(gmii_rx_dv, gmii_rx_er)),
        )
        .otherwise(
          gmii_rx_dv.set(inFrame),
          gmii_rx_er.set(inError),
          match(
            state,
            [
              [state.code('START_OF_PACKET'), gmii_rxd.set(PREAMBLE)],
              [state.code('FALSE_CARRIER'), gmii_rxd.set(FALSE_CARRIER)],
              [[state.code('TRR_EXTEND'), state.code('PACKET_BURST_RRS')], gmii_rxd.set(EXTEND)],
              [state.code('EXTEND_ERR'), gmii_rxd.set(EXTEND_ERROR)],
            ],
            gmii_rxd.set(rx_octet),
          ),
        ),
    );

    const broken = m.wire('broken', allOf(state.is('RX_INVALID'), corrected.not()));
    const lostLink = allOf(had_sync.not(), xmitData.not());
    clk.always(
      'Show which ordered set is on gmii_rxd. At its comma, the next code group tells.',
      receiving_c.set(
        anyOf(
          state.is('RX_CB', 'RX_CC', 'RX_CD'),
          allOf(state.is('RX_K'), config_d),
          allOf(receiving_c, corrected, state.is('RX_INVALID', 'WAIT_FOR_K')),
        ),
      ),
      receiving_i.set(
        anyOf(
          allOf(state.is('IDLE_D'), receiving_i),
          allOf(state.is('RX_K', 'EARLY_END'), data, config_d.not()),
        ),
      ),
      receiving_invalid.set(
        anyOf(broken, lostLink, allOf(state.is('IDLE_D'), noneOf(receiving_i))),
      ),
    );

    if (xmit === undefined) return;
    const rudi = m.outputs({
      rx_config_low: bit.doc('rx_octet is the low octet of a /C/'),
      rudi_c: bit.doc('rx_octet is its high octet'),
      rudi_i: bit,
      rudi_invalid: bit,
      rx_interrupted: bit.doc('Neither /C/ nor /I/ is being received'),
    });
    m.assign(rudi.rx_config_low, state.is('RX_CC'), 'For auto-negotiation.');
    m.assign(rudi.rudi_c, state.is('RX_CD'));
    m.assign(rudi.rudi_i, state.is('IDLE_D'));
    m.assign(rudi.rudi_invalid, anyOf(allOf(broken, xmit.xmit_is_configuration), lostLink));
    m.assign(rudi.rx_interrupted, state.is('RX_INVALID', 'WAIT_FOR_K'));
  });
}
