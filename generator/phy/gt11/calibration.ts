import {
  binary,
  bit,
  bits,
  cat,
  constant,
  flag,
  input,
  literal,
  module,
  mux,
  octet,
  output,
  resetBridge,
  synchronize,
  when,
  type ModuleDefinition,
  type Value,
} from '../../hdl/index.js';

export interface CalibrationOptions {
  readonly transceiver: 'A' | 'B';
  /** The transceiver's attributes, which the block restores when the signal returns. */
  readonly txPostTapPd: boolean;
  readonly rxDigRx: boolean;
}

const TXPOST_TAP_PD = { address: { A: 0x4c, B: 0x4e }, bit: 12 };
const RXDIGRX = { address: { A: 0x7d, B: 0x59 }, bit: 1 };
const SERIAL_LOOPBACK = binary('11');

const word = bits(16);

const PORTS = {
  dclk: input(bit, '25 to 50 MHz.'),
  reset: input(bit.asynchronous()),
  rx_signal_detect: input(bit.asynchronous()),
  tx_signal_detect: input(bit, 'Low forces the 8B/10B encoder on.'),
  user_di: input(word, "The user's reconfiguration port. It takes one access at a time."),
  user_daddr: input(octet),
  user_den: input(),
  user_dwe: input(),
  user_loopback: input(bits(2)),
  user_txenc8b10buse: input(),
  user_txbypass8b10b: input(octet),
  gt_di: input(word, "From the GT11's DO."),
  gt_drdy: input(),
  active: output(bit, 'The block is using the reconfiguration port.'),
  user_do: output(word),
  user_drdy: output(flag),
  gt_do: output(word, "To the GT11's DI."),
  gt_daddr: output(octet),
  gt_den: output(flag),
  gt_dwe: output(flag),
  gt_loopback: output(bits(2)),
  gt_txenc8b10buse: output(),
  gt_txbypass8b10b: output(octet),
};

function withBit(data: Value, index: number, value: Value): Value {
  return cat(data.slice(data.width - 1, index + 1), value, data.slice(index - 1, 0));
}

/** The calibration block of XAPP732, between the user and one GT11's reconfiguration port. */
export function gt11Calibration(options: CalibrationOptions): ModuleDefinition<typeof PORTS> {
  const { transceiver, txPostTapPd, rxDigRx } = options;
  const doc = `Keeps data moving through the receiver of GT11 ${transceiver} while its line is silent, by looping the transmitter back.`;

  return module(`cal_block_${transceiver.toLowerCase()}`, doc, PORTS, (m, io) => {
    const { dclk, reset, rx_signal_detect, tx_signal_detect, active, user_do, user_drdy } = io;
    const { gt_di, gt_drdy, gt_do, gt_daddr, gt_den, gt_dwe } = io;
    const domain = m.domain(dclk, { reset: resetBridge(m, 'dclk_reset', dclk, reset) });
    const silent = synchronize(m, domain, 'silent', rx_signal_detect.not());

    m.assign(io.gt_loopback, mux(silent, SERIAL_LOOPBACK, io.user_loopback));
    m.assign(io.gt_txenc8b10buse, io.user_txenc8b10buse.or(tx_signal_detect.not()));
    m.assign(io.gt_txbypass8b10b, mux(tx_signal_detect, io.user_txbypass8b10b, 0));

    const state = m.fsm('state', {
      START: 'Also after reset, which may have cut a change short.',
      FETCH: 'Ask for the word that holds a setting.',
      MODIFY: 'Write it back with the new bit.',
      WRITTEN: 'Wait for the write to end.',
      IDLE: "The settings match the line. The user's accesses may pass.",
      USER_ACCESS: "Wait for the user's access to end.",
    });
    const { looped, on_rxdigrx, pending, pending_daddr, pending_di, pending_dwe } = m.regs({
      looped: bit.doc('The settings are, or are becoming, those for a silent line.'),
      on_rxdigrx: bit.doc('Which of the two settings is being changed.'),
      pending: flag.doc('An access of the user waits its turn.'),
      pending_daddr: octet,
      pending_di: word,
      pending_dwe: bit,
    });
    m.assign(active, state.is('IDLE', 'USER_ACCESS').not());

    const address = mux(
      on_rxdigrx,
      constant('RXDIGRX_ADDRESS', 8, RXDIGRX.address[transceiver]),
      constant('TXPOST_TAP_PD_ADDRESS', 8, TXPOST_TAP_PD.address[transceiver]),
    );
    const modified = mux(
      on_rxdigrx,
      withBit(gt_di, RXDIGRX.bit, looped.or(literal(1, Number(rxDigRx)))),
      withBit(gt_di, TXPOST_TAP_PD.bit, looped.not().and(literal(1, Number(txPostTapPd)))),
    );
    domain.always(
      'On silence, clear TXPOST_TAP_PD and then set RXDIGRX. Restore them in the opposite order.',
      gt_den.set(0),
      gt_dwe.set(0),
      user_drdy.set(0),
      state.cases({
        START: [looped.set(silent), on_rxdigrx.set(silent.not()), state.go('FETCH')],
        FETCH: [gt_daddr.set(address), gt_den.set(1), state.go('MODIFY')],
        MODIFY: when(
          gt_drdy,
          gt_do.set(modified),
          gt_den.set(1),
          gt_dwe.set(1),
          state.go('WRITTEN'),
        ),
        WRITTEN: when(
          gt_drdy,
          on_rxdigrx.set(looped),
          when(on_rxdigrx.eq(looped), state.go('IDLE')).otherwise(state.go('FETCH')),
        ),
        IDLE: when(
          pending,
          pending.set(0),
          gt_daddr.set(pending_daddr),
          gt_do.set(pending_di),
          gt_den.set(1),
          gt_dwe.set(pending_dwe),
          state.go('USER_ACCESS'),
        ).elseWhen(silent.ne(looped), state.go('START')),
        USER_ACCESS: when(gt_drdy, user_do.set(gt_di), user_drdy.set(1), state.go('IDLE')),
      }),
      when(
        io.user_den,
        pending.set(1),
        pending_daddr.set(io.user_daddr),
        pending_di.set(io.user_di),
        pending_dwe.set(io.user_dwe),
      ),
    );
  });
}
