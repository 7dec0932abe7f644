import {
  allOf,
  anyOf,
  binary,
  bit,
  bits,
  CLOCKED,
  constant,
  documented,
  input,
  module,
  output,
  when,
  type Statements,
} from '../../hdl/index.js';
import { CLASSIFIED, SYNC } from './ports.js';

const STATES = {
  LOSS_OF_SYNC: [8, 'Waiting for a comma'],
  COMMA_DETECT_1: [9, 'One comma; data must follow'],
  ACQUIRE_SYNC_1: [10, 'Waiting for the second comma'],
  COMMA_DETECT_2: [11, 'Two commas'],
  ACQUIRE_SYNC_2: [12, 'Waiting for the third comma'],
  COMMA_DETECT_3: [13, 'Three commas'],
  SYNC_ACQUIRED_1: [0, 'No recent error'],
  SYNC_ACQUIRED_2: [1, 'One error outstanding; also 2A'],
  SYNC_ACQUIRED_3: [2, 'Two errors outstanding; also 3A'],
  SYNC_ACQUIRED_4: [3, 'Three errors outstanding; also 4A'],
} as const;

type State = keyof typeof STATES;

const THREE_GOOD_CGS = constant('THREE_GOOD_CGS', 2, binary('10'), 'good_cgs counts in Gray code');

const PORTS = {
  ...CLOCKED,
  signal_ok: input(bit, 'signal_detect, or loopback'),
  ...CLASSIFIED,
  ...documented(
    { ...SYNC, sync_failed: output(bit.startsAt(1)) },
    {
      sync_failed: 'Changes two clocks after the code group that causes it',
      sync_status: 'The inverse of sync_failed, a clock later',
      rx_even: 'The previous code group was even',
    },
  ),
};

export const synchronization = module(
  'synchronization',
  'Code-group synchronisation, IEEE 802.3 figure 36-9.',
  PORTS,
  (m, io) => {
    const clk = m.clocked(io);
    const { signal_ok, comma, data, invalid, sync_failed, sync_status, rx_even } = io;
    const state = m.fsm('state', STATES);
    const good_cgs = m.reg('good_cgs', bits(2).doc('Good code groups in a row: 00, 01, 11, 10'));
    const cgbad = m.wire('cgbad', anyOf(invalid, allOf(comma, rx_even)));

    const commaDetect = (next: State): Statements =>
      when(data, state.go(next)).otherwise(state.go('LOSS_OF_SYNC'));
    // Assign the state even when it stays. A clock enable here would be the core's slowest path.
    const acquireSync = (stay: State, next: State): Statements =>
      when(cgbad, state.go('LOSS_OF_SYNC'))
        .elseWhen(comma, state.go(next))
        .otherwise(state.go(stay));
    const syncAcquired = (up: State, stay: State, down: State): Statements =>
      when(cgbad, state.go(down))
        .elseWhen(good_cgs.eq(THREE_GOOD_CGS), state.go(up))
        .otherwise(state.go(stay));

    clk.always(
      'Three commas on even positions gain sync. Four outstanding errors lose it, and four good code groups in a row cancel one error.',
      when(signal_ok.not(), state.go('LOSS_OF_SYNC')).otherwise(
        state.cases({
          LOSS_OF_SYNC: when(comma, state.go('COMMA_DETECT_1')).otherwise(state.go('LOSS_OF_SYNC')),
          COMMA_DETECT_1: commaDetect('ACQUIRE_SYNC_1'),
          ACQUIRE_SYNC_1: acquireSync('ACQUIRE_SYNC_1', 'COMMA_DETECT_2'),
          COMMA_DETECT_2: commaDetect('ACQUIRE_SYNC_2'),
          ACQUIRE_SYNC_2: acquireSync('ACQUIRE_SYNC_2', 'COMMA_DETECT_3'),
          COMMA_DETECT_3: commaDetect('SYNC_ACQUIRED_1'),
          SYNC_ACQUIRED_1: when(cgbad, state.go('SYNC_ACQUIRED_2')).otherwise(
            state.go('SYNC_ACQUIRED_1'),
          ),
          SYNC_ACQUIRED_2: syncAcquired('SYNC_ACQUIRED_1', 'SYNC_ACQUIRED_2', 'SYNC_ACQUIRED_3'),
          SYNC_ACQUIRED_3: syncAcquired('SYNC_ACQUIRED_2', 'SYNC_ACQUIRED_3', 'SYNC_ACQUIRED_4'),
          SYNC_ACQUIRED_4: syncAcquired('SYNC_ACQUIRED_3', 'SYNC_ACQUIRED_4', 'LOSS_OF_SYNC'),
        }),
      ),
    );

    clk.always(
      'The first comma defines the even position. The top bit of the state is clear in SYNC_ACQUIRED_1 to 4.',
      sync_failed.set(state.msb),
      sync_status.set(sync_failed.not()),
      when(allOf(state.is('LOSS_OF_SYNC'), comma), rx_even.set(1)).otherwise(
        rx_even.set(rx_even.not()),
      ),
      when(cgbad, good_cgs.set(0)).otherwise(good_cgs.set(good_cgs.shiftIn(good_cgs.msb.not()))),
    );
  },
);
