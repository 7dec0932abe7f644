import {
  allOf,
  anyOf,
  bit,
  comment,
  constant,
  documented,
  flag,
  flipped,
  HIGH,
  input,
  LOW,
  module,
  noneOf,
  octet,
  onlyIf,
  output,
  signalsOf,
  when,
  type ModuleDefinition,
  type Statements,
  type Value,
} from '../../hdl/index.js';
import { GMII_RX } from '../../interfaces/gmii.js';
import type { PcsOptions } from '../../options/pcs-options.js';
import { physicalOf } from '../physical/index.js';
import { LOOKAHEAD, RUDI, SYNC, XMIT } from './ports.js';
import { oneHotMux } from '../../hdl/one-hot-mux.js';

const PREAMBLE = constant('RXD_PREAMBLE', 8, 0x55);
const FALSE_CARRIER = constant('RXD_FALSE_CARRIER', 8, 0x0e);
const EXTEND = constant('RXD_EXTEND', 8, 0x0f);
const EXTEND_ERROR = constant('RXD_EXTEND_ERROR', 8, 0x1f);

/** One flip-flop for each state takes half the logic of a binary code. WAIT_FOR_K has none set. */
const STATES = {
  RX_K: flag.doc('K28.5; with RX_DATA_ERROR, EARLY_END'),
  RX_CB: flag.doc('The second code group of /C/'),
  RX_CC: flag.doc('The low octet of /C/'),
  RX_CD: flag.doc('The high octet of /C/'),
  RX_INVALID: flag.doc('A broken /C/ or /I/'),
  IDLE_D: flag.doc('The second code group of /I/'),
  FALSE_CARRIER: flag.doc('Carrier without /S/'),
  RECEIVE: flag.doc('Within a frame'),
  START_OF_PACKET: flag.doc('/S/; RECEIVE is set too'),
  RX_DATA_ERROR: flag.doc('Not data, in a frame; RECEIVE, RX_K or TRR_EXTEND is set too'),
  TRR_EXTEND: flag.doc('Carrier extension; with RX_DATA_ERROR, EARLY_END_EXT'),
  PACKET_BURST_RRS: flag.doc('The end of an extension that a frame follows'),
  EXTEND_ERR: flag.doc('Anything else within an extension'),
};

const portsOf = (options: PcsOptions) =>
  ({
    clk: input(),
    ...documented(flipped(SYNC), {
      sync_failed: '',
      sync_status: 'The inverse of sync_failed, a clock later',
      rx_even: 'The next code group is even, so this one is odd',
    }),
    isolate: input(),
    ...flipped(LOOKAHEAD),
    rx_octet: input(octet, 'One clock behind the inputs above'),
    ...onlyIf(options.autoNegotiation, XMIT),
    clock_corrected:
      physicalOf(options).correctionCutsSets &&
      input(bit, 'The transceiver may just have cut or repeated half a /C/'),
    ...GMII_RX,
    receiving_c: output(bit, 'gmii_rxd shows a /C/'),
    receiving_i: output(bit, 'gmii_rxd shows an /I/'),
    receiving_invalid: output(bit, 'gmii_rxd shows a broken /C/ or /I/'),
    ...onlyIf(
      options.autoNegotiation,
      documented(RUDI, {
        rx_config_low: 'rx_octet is the low octet of a /C/',
        rudi_c: 'rx_octet is its high octet',
        rudi_i: '',
        rudi_invalid: '',
        rx_interrupted: 'A run of /C/ or /I/ is broken',
      }),
    ),
  }) as const;

/** Code groups to the GMII: IEEE 802.3 figures 36-7a and 36-7b. */
export function receive(options: PcsOptions): ModuleDefinition<ReturnType<typeof portsOf>> {
  const doc =
    'Receive, IEEE 802.3 figures 36-7a and 36-7b. Each state is a flag; with none set, the state is WAIT_FOR_K, LINK_FAILED or TRI+RRI.';
  return module('receive', doc, portsOf(options), (m, io) => {
    const { sync_failed, sync_status, rx_even, isolate, clock_corrected: corrected = LOW } = io;
    const { k28_5, data, config_d, start, carrier, rx_octet, xmit_is_data: xmitData = HIGH } = io;
    const { gmii_rxd, gmii_rx_dv, gmii_rx_er, receiving_c, receiving_i, receiving_invalid } = io;
    const state = m.regs(STATES);
    const {
      RX_K,
      RX_CB,
      RX_CC,
      RX_CD,
      RX_INVALID,
      IDLE_D,
      RECEIVE,
      RX_DATA_ERROR,
      TRR_EXTEND,
      PACKET_BURST_RRS,
      EXTEND_ERR,
    } = state;
    const { following, isolated } = m.regs({
      following: bit.doc('Low for the first clock of LINK_FAILED'),
      isolated: bit.doc('Isolate, extended to the end of a frame'),
    });
    const clk = m.domain(io.clk);

    const evenComma = m.wire('even_k28_5', allOf(k28_5, rx_even.not()));
    const carrierDetect = m.wire('carrier_detect', allOf(IDLE_D, xmitData, carrier));
    const starts = m.wire(
      'packet_starts',
      allOf(start, anyOf(allOf(IDLE_D, xmitData), PACKET_BURST_RRS, EXTEND_ERR)),
    );
    const checkEnd = m.wire(
      'epd2_check_end',
      anyOf(TRR_EXTEND, allOf(EXTEND_ERR, noneOf(start, evenComma))),
    );
    const enter = (name: keyof typeof STATES, ...arcs: Value[]): Statements =>
      state[name].set(anyOf(...arcs));

    m.domain(io.clk, { reset: sync_failed }).always(
      'State transitions. Each flag is set by the OR of the arcs into its state.',
      comment(
        'An even K28.5 leads to RX_K from every state that can see one, except RX_CB and RECEIVE.',
      ),
      enter(
        'RX_K',
        allOf(evenComma, noneOf(RX_CB, RECEIVE)),
        allOf(IDLE_D, xmitData, carrier.not()),
        allOf(RECEIVE, io.ends_early),
      ),
      enter('RX_CB', allOf(RX_K, config_d)),
      enter('RX_CC', allOf(RX_CB, data)),
      enter('RX_CD', allOf(RX_CC, data)),
      enter(
        'RX_INVALID',
        allOf(anyOf(allOf(RX_K, xmitData.not()), RX_CB, RX_CC), data.not()),
        allOf(anyOf(RX_CD, allOf(IDLE_D, xmitData.not())), k28_5.not()),
      ),
      enter('IDLE_D', allOf(RX_K, config_d.not(), anyOf(data, xmitData))),
      enter(
        'FALSE_CARRIER',
        allOf(carrierDetect, start.not()),
        allOf(state.FALSE_CARRIER, evenComma.not()),
      ),
      enter('START_OF_PACKET', starts),
      enter(
        'RECEIVE',
        starts,
        allOf(RECEIVE, noneOf(io.ends_early, io.ends_packet, io.ends_extended)),
      ),
      enter('RX_DATA_ERROR', allOf(RECEIVE, noneOf(data, io.ends_packet))),
      enter(
        'TRR_EXTEND',
        allOf(RECEIVE, io.ends_extended),
        allOf(checkEnd, io.ends_extended, io.ends_r_r),
      ),
      enter(
        'PACKET_BURST_RRS',
        allOf(checkEnd, io.ends_r_r_s),
        allOf(PACKET_BURST_RRS, start.not()),
      ),
      enter('EXTEND_ERR', allOf(checkEnd, io.ends_r_r.not())),
    );

    const extending = m.wire('extending', anyOf(TRR_EXTEND, PACKET_BURST_RRS));
    const passesOctet = m.wire(
      'passes_octet',
      noneOf(state.START_OF_PACKET, state.FALSE_CARRIER, extending, EXTEND_ERR),
    );
    const cleanOctet = allOf(gmii_rx_dv, gmii_rx_er.not());
    clk.always(
      'Drive the GMII.',
      following.set(allOf(sync_status, sync_failed).not()),
      isolated.set(anyOf(isolate, allOf(isolated, RECEIVE))),
      when(
        isolated,
        comment('End a frame in progress with an error, unless it already shows one.'),
        gmii_rxd.set(0),
        gmii_rx_dv.set(cleanOctet),
        gmii_rx_er.set(cleanOctet),
      )
        .elseWhen(
          following.not(),
          comment('Sync is lost: end any frame or carrier event with an error.'),
          gmii_rx_er.set(anyOf(gmii_rx_dv, gmii_rx_er)),
        )
        .otherwise(
          gmii_rx_dv.set(anyOf(RECEIVE, RX_DATA_ERROR)),
          gmii_rx_er.set(anyOf(state.FALSE_CARRIER, RX_DATA_ERROR, extending, EXTEND_ERR)),
          gmii_rxd.set(
            oneHotMux(
              [state.START_OF_PACKET, PREAMBLE],
              [state.FALSE_CARRIER, FALSE_CARRIER],
              [extending, EXTEND],
              [EXTEND_ERR, EXTEND_ERROR],
              [passesOctet, rx_octet],
            ),
          ),
        ),
    );

    const broken = m.wire('broken', allOf(RX_INVALID, corrected.not()));
    const lostLink = noneOf(sync_status, xmitData);
    clk.always(
      'Show which ordered set is on gmii_rxd. At a comma, the next code group decides between /C/ and /I/.',
      when(RX_K, receiving_c.set(config_d)).otherwise(
        receiving_c.set(allOf(receiving_c, anyOf(RX_CB, RX_CC, RX_CD, corrected))),
      ),
      receiving_i.set(anyOf(allOf(RX_K, data, config_d.not()), allOf(IDLE_D, receiving_i))),
      receiving_invalid.set(anyOf(broken, lostLink, allOf(IDLE_D, receiving_i.not()))),
    );

    if (io.xmit_is_configuration === undefined) return;
    const rudi = signalsOf(io, RUDI);
    m.assign(rudi.rx_config_low, RX_CC, 'For auto-negotiation.');
    m.assign(rudi.rudi_c, RX_CD);
    m.assign(rudi.rudi_i, IDLE_D);
    m.assign(rudi.rudi_invalid, anyOf(allOf(broken, io.xmit_is_configuration), lostLink));
    m.assign(rudi.rx_interrupted, anyOf(RX_INVALID, sync_failed));
  });
}
