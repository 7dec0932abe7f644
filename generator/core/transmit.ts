import {
  allOf,
  anyOf,
  bit,
  bits,
  comment,
  constant,
  LOW,
  match,
  module,
  mux,
  noneOf,
  octet,
  when,
  type ModuleDefinition,
  type Statements,
  type Value,
} from '../hdl/index.js';
import type { CoreOptions } from '../options/configuration.js';
import { D16_2, D21_5, D2_2, K23_7, K27_7, K28_5, K29_7, K30_7 } from './code-groups.js';

const EXTEND = constant('EXTEND', 8, 0x0f, 'TXD during carrier extension');

const PACKET_STATES = {
  IDLE: [0, '/I/, until data may be sent and the GMII is between frames'],
  XMIT_DATA: [1, '/I/, ready for a frame'],
  START_OF_PACKET: [2, '/S/; also START_ERROR'],
  TX_DATA: [3, '/D/, or /V/; also TX_DATA_ERROR'],
  END_OF_PACKET_NOEXT: [4, '/T/'],
  END_OF_PACKET_EXT: [5, '/T/ or /V/, with extension to follow'],
  CARRIER_EXTEND: [6, '/R/ or /V/'],
  EXTEND_BY_1: [7, 'The last /R/ of an extension'],
  EPD2_NOEXT: [8, '/R/ up to an odd position; also EPD3'],
} as const;

const CONFIGURATION_STATES = {
  CONFIGURATION_HEAD: [12, 'The first half of /C/'],
  CONFIGURATION_WORD: [13, 'Its second half, low octet first'],
} as const;

type State = keyof typeof PACKET_STATES | keyof typeof CONFIGURATION_STATES;

/** GMII to octets for the encoder: IEEE 802.3 figures 36-5 and 36-6. Two clocks of latency. */
export function transmit({ autoNegotiation, mgtCrcEnabled }: CoreOptions): ModuleDefinition {
  return module(
    'transmit',
    'Transmit ordered sets and code groups, IEEE 802.3 figures 36-5 and 36-6.',
    (m) => {
      const clk = m.clocked();
      const { gmii_txd, gmii_tx_en, gmii_tx_er, xmit_is_data } = m.inputs({
        gmii_txd: octet,
        gmii_tx_en: bit,
        gmii_tx_er: bit,
        xmit_is_data: bit.doc('Frames may be sent'),
      });
      const negotiation = autoNegotiation
        ? m.inputs({ xmit_is_configuration: bit.doc('Send /C/'), tx_config_reg: bits(16) })
        : undefined;
      const evenNext = mgtCrcEnabled
        ? m.input('even_next', bit.doc('Sets the phase of tx_even'))
        : undefined;
      const { tx_even, tx_octet, tx_special, tx_idle_d } = m.outputs({
        tx_even: bit.doc('The state is on an even position, so tx_octet is on an odd one'),
        tx_octet: octet,
        tx_special: bit.doc('tx_octet is a K code'),
        tx_idle_d: bit.doc('tx_octet is the second of an /I/'),
      });

      const state = m.fsm('state', {
        ...PACKET_STATES,
        ...(autoNegotiation ? CONFIGURATION_STATES : {}),
      } as Record<State, readonly [number, string]>);
      const { data, voided, start_error } = m.regs({
        data: octet.doc('The octet that goes with the state'),
        voided: bit.doc('It is to be replaced by /V/'),
        start_error: bit.doc('The frame has had an error, if only on an octet that /I/ or /S/ hid'),
      });

      const setEnds = tx_even.not();
      const quiet = noneOf(gmii_tx_en, gmii_tx_er);
      const txPacket = when(gmii_tx_en, state.go('TX_DATA'))
        .elseWhen(gmii_tx_er, state.go('END_OF_PACKET_EXT'))
        .otherwise(state.go('END_OF_PACKET_NOEXT'));
      const midConfiguration = autoNegotiation ? state.is('CONFIGURATION_HEAD') : LOW;
      /** Cases for every state that this variant has. */
      const cases = (
        packet: Record<keyof typeof PACKET_STATES, Statements>,
        configuration: () => Record<keyof typeof CONFIGURATION_STATES, Statements>,
      ): Statements =>
        state.cases({ ...packet, ...(autoNegotiation ? configuration() : {}) } as Record<
          State,
          Statements
        >);

      clk.always(
        'Choose the ordered set.',
        cases(
          {
            IDLE: when(allOf(setEnds, quiet), state.go('XMIT_DATA')),
            XMIT_DATA: when(allOf(setEnds, gmii_tx_en), state.go('START_OF_PACKET')),
            START_OF_PACKET: when(start_error, state.go('TX_DATA')).otherwise(txPacket),
            TX_DATA: txPacket,
            END_OF_PACKET_NOEXT: state.go('EPD2_NOEXT'),
            END_OF_PACKET_EXT: when(gmii_tx_er, state.go('CARRIER_EXTEND')).otherwise(
              state.go('EXTEND_BY_1'),
            ),
            CARRIER_EXTEND: when(gmii_tx_en, state.go('START_OF_PACKET')).elseWhen(
              gmii_tx_er.not(),
              state.go('EXTEND_BY_1'),
            ),
            EXTEND_BY_1: state.go('EPD2_NOEXT'),
            EPD2_NOEXT: when(setEnds, state.go('XMIT_DATA')),
          },
          () => ({
            CONFIGURATION_HEAD: when(setEnds, state.go('CONFIGURATION_WORD')),
            CONFIGURATION_WORD: when(
              setEnds,
              when(quiet, state.go('XMIT_DATA')).otherwise(state.go('IDLE')),
            ),
          }),
        ),
        comment(
          'TX_TEST_XMIT: a change of xmit waits for an ordered set to end on an odd position.',
        ),
        when(
          allOf(setEnds, midConfiguration.not()),
          when(
            negotiation?.xmit_is_configuration ?? LOW,
            autoNegotiation && state.go('CONFIGURATION_HEAD'),
          ).elseWhen(xmit_is_data.not(), state.go('IDLE')),
        ),
      );

      let nextData: Value = gmii_txd;
      let header: Value = D21_5;
      if (negotiation !== undefined) {
        const { config_high, second_set } = m.regs({
          config_high: octet.doc('Delayed, so that both octets of a /C/ come from one word'),
          second_set: bit.doc('/C2/ rather than /C1/'),
        });
        clk.always(
          'Alternate /C1/ and /C2/.',
          config_high.set(negotiation.tx_config_reg.slice(15, 8)),
          when(state.is('CONFIGURATION_WORD'), second_set.set(second_set.xor(setEnds))).elseWhen(
            midConfiguration.not(),
            second_set.set(0),
          ),
        );
        nextData = mux(
          midConfiguration,
          negotiation.tx_config_reg.slice(7, 0),
          mux(state.is('CONFIGURATION_WORD'), config_high, gmii_txd),
        );
        header = mux(second_set, D2_2, D21_5);
      }

      clk.always(
        'Keep the octet in step with the state. The position runs on through reset.',
        tx_even.set(evenNext ?? tx_even.not()),
        data.set(nextData),
        start_error.set(allOf(gmii_tx_en, anyOf(gmii_tx_er, start_error))),
        voided.set(
          anyOf(
            allOf(gmii_tx_er, anyOf(gmii_tx_en, gmii_txd.ne(EXTEND))),
            allOf(state.is('START_OF_PACKET'), start_error),
          ),
        ),
      );

      const send = (value: Value, special: Value | 0 | 1): Statements => [
        tx_octet.set(value),
        tx_special.set(special),
      ];
      const inStates = (...states: State[]): Value[] => states.map((name) => state.code(name));
      clk.always(
        'Choose the code group.',
        tx_idle_d.set(allOf(state.is('IDLE', 'XMIT_DATA'), setEnds)),
        match(
          state,
          [
            [inStates('START_OF_PACKET'), send(K27_7, 1)],
            [inStates('TX_DATA'), send(mux(voided, K30_7, data), voided)],
            [
              inStates('END_OF_PACKET_NOEXT', 'END_OF_PACKET_EXT'),
              send(mux(voided, K30_7, K29_7), 1),
            ],
            [inStates('CARRIER_EXTEND', 'EXTEND_BY_1'), send(mux(voided, K30_7, K23_7), 1)],
            [inStates('EPD2_NOEXT'), send(K23_7, 1)],
            ...(autoNegotiation
              ? ([
                  [inStates('CONFIGURATION_HEAD'), send(mux(tx_even, K28_5, header), tx_even)],
                  [inStates('CONFIGURATION_WORD'), send(data, 0)],
                ] as const)
              : []),
          ],
          send(mux(tx_even, K28_5, D16_2), tx_even),
        ),
      );
    },
  );
}
