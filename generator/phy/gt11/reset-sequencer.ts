/** The order in which a Virtex-4 GT11 must leave reset (UG076), for each direction. */
import {
  allOf,
  bit,
  bits,
  constant,
  flag,
  input,
  module,
  onlyIf,
  output,
  resetBridge,
  synchronize,
  when,
  type ModuleDefinition,
  type Statements,
} from '../../hdl/index.js';
import { widthOf } from '../../hdl/literal.js';

/** How long each state lasts, in cycles of dclk. */
const CYCLES = {
  RESET_PMA: 5,
  SETTLE: 20_000,
  ALIGN_PHASE: 103,
  RESET_PCS: 5,
  WAIT_PCS: 8,
  CHECK_BUFFER: 103,
};

const PORTS = {
  dclk: input(bit, '25 to 50 MHz, and independent of the transceiver.'),
  reset: input(bit.asynchronous()),
  usrclk2: input(),
  lock: input(bit.asynchronous()),
  buffer_error: input(bit.on('usrclk2')),
  pcs_reset_request: input(bit.on('usrclk2'), 'A rising edge counts as a buffer error.'),
  pma_reset: output(bit.resetTo(1).on('dclk')),
  pcs_reset: output(bit.on('usrclk2')),
  ready: output(flag.on('dclk')),
};
const RECEIVE_PORTS = { tx_lock: input(bit.asynchronous()), sync: output(flag.on('dclk')) };

type Ports = typeof PORTS & ReturnType<typeof onlyIf<typeof RECEIVE_PORTS>>;

function portsFor(receives: boolean): Ports {
  const { pma_reset, pcs_reset, ready, ...inputs } = PORTS;
  const { tx_lock, sync } = onlyIf(receives, RECEIVE_PORTS);
  return { ...inputs, tx_lock, pma_reset, pcs_reset, ready, sync };
}

function resetSequencer(direction: 'tx' | 'rx'): ModuleDefinition<Ports> {
  const receives = direction === 'rx';
  const doc = `Brings a GT11 ${receives ? 'receiver' : 'transmitter'} out of reset, and again after a loss of lock or a buffer error.`;

  return module(`gt11_init_${direction}`, doc, portsFor(receives), (m, io) => {
    const { dclk, reset, usrclk2, lock, tx_lock, buffer_error, pcs_reset_request } = io;
    const { pma_reset, pcs_reset, ready, sync } = io;
    const locks = tx_lock === undefined ? [lock] : [lock, tx_lock];
    const control = m.domain(dclk, { reset: resetBridge(m, 'dclk_reset', dclk, reset) });
    const user = m.domain(usrclk2);

    const state = m.fsm('state', {
      RESET_PMA: 'Reset the analogue side.',
      WAIT_LOCK: 'Wait for the PLL.',
      SETTLE: receives && 'Let the receiver move from the reference clock to the data.',
      ALIGN_PHASE: receives && 'Align the phase of the recovered clock.',
      RESET_PCS: 'Reset the digital side.',
      WAIT_PCS: 'Ignore the buffer while it starts.',
      CHECK_BUFFER: 'The buffer must run without an error.',
      RUNNING: 'In service.',
    });
    const timerWidth = widthOf(receives ? CYCLES.SETTLE : CYCLES.CHECK_BUFFER);
    const { timer, failures, resetting_pcs, watching, request_last, fault } = m.regs({
      timer: bits(timerWidth).resetTo(CYCLES.RESET_PMA).doc('Cycles left in this state.'),
      failures: bits(4).resetTo(0).doc('Failed checks of the buffer since the last PMA reset.'),
      resetting_pcs: flag,
      watching: flag.doc('Buffer errors count.'),
      request_last: bit,
      fault: bit.doc('Held, since dclk is too slow to see a pulse.'),
    });

    const locked = m.wire(
      'locked',
      allOf(...locks.map((each) => synchronize(m, control, each.name, each))),
    );
    user.always(
      'Only an edge of the request counts, because the core holds it high until ready rises.',
      request_last.set(pcs_reset_request),
      fault.set(
        synchronize(m, user, 'watching', watching).and(
          fault.or(buffer_error, pcs_reset_request.and(request_last.not())),
        ),
      ),
    );
    const faulty = synchronize(m, control, 'fault', fault);

    const expired = m.wire('expired', timer.eq(1));
    const enter = (next: keyof typeof CYCLES): Statements => [
      state.go(next),
      timer.set(constant(`${next}_CYCLES`, timerWidth, CYCLES[next])),
    ];
    const cases = {
      RESET_PMA: [failures.set(0), when(expired, state.go('WAIT_LOCK'))],
      WAIT_LOCK: when(locked, enter(receives ? 'SETTLE' : 'RESET_PCS')),
      SETTLE: receives && when(expired, enter('ALIGN_PHASE')),
      ALIGN_PHASE: receives && when(expired, enter('RESET_PCS')),
      RESET_PCS: when(expired, enter('WAIT_PCS')),
      WAIT_PCS: when(expired, enter('CHECK_BUFFER')),
      CHECK_BUFFER: when(
        faulty,
        failures.set(failures.add(1)),
        when(failures.all(), enter('RESET_PMA')).otherwise(
          enter(receives ? 'ALIGN_PHASE' : 'RESET_PCS'),
        ),
      ).elseWhen(expired, state.go('RUNNING')),
      RUNNING: [failures.set(0), when(faulty, enter('RESET_PCS'))],
    };
    control.always(
      'Step through the sequence. A loss of lock goes back to waiting for it.',
      timer.set(timer.sub(1)),
      state.cases(cases),
      when(locked.not().and(state.is('RESET_PMA').not()), state.go('WAIT_LOCK')),
    );
    control.always(
      'Register the outputs, so that they cannot glitch.',
      pma_reset.set(state.is('RESET_PMA')),
      sync?.set(state.is('ALIGN_PHASE')),
      resetting_pcs.set(state.is('RESET_PCS')),
      watching.set(state.is('CHECK_BUFFER', 'RUNNING')),
      ready.set(state.is('RUNNING')),
    );
    m.assign(pcs_reset, resetBridge(m, 'usrclk2_reset', usrclk2, resetting_pcs));
  });
}

export const gt11TxInit = resetSequencer('tx');
export const gt11RxInit = resetSequencer('rx');
