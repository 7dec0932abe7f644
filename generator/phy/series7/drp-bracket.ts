/** The DRP accesses around each reset of a GTP or GTH receiver, and the user's own between them. */
import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  constant,
  dualClockRam,
  flipped,
  input,
  LOW,
  module,
  mux,
  onlyIf,
  output,
  reshaped,
  signalsOf,
  suffixed,
  synchronize,
  when,
  type Domain,
  type ModuleBuilder,
  type ModuleDefinition,
  type Ram,
  type Signal,
  type Signals,
  type Value,
} from '../../hdl/index.js';

const WORD = bits(16);

/** The dynamic reconfiguration port, as the transceiver has it. */
export const DRP = {
  drpaddr: input(bits(9)),
  drpclk: input(),
  drpdi: input(WORD),
  drpdo: output(WORD),
  drpen: input(),
  drprdy: output(),
  drpwe: input(),
};

const ADDRESS = constant('WIDTH_REGISTER', 9, 0x011, 'Holds RX_DATA_WIDTH');
const BIT = 11;
/** An access takes a few cycles. One that is never answered must not block the next. */
const PATIENCE_BITS = 8;

const USER_SIDE = suffixed(DRP, '_user');

const portsOf = (shared: boolean) =>
  ({
    clk: input(bit, "The transceiver's DRPCLK"),
    clear_bit: input(bit.asynchronous(), 'What the bit should be'),
    bit_cleared: output(bit.on('clk'), 'What it is'),
    ...reshaped({ ...flipped(DRP), drpclk: false as const }, (shape) => shape.on('clk')),
    ...onlyIf(shared, USER_SIDE),
  }) as const;

export type BracketPorts = ReturnType<typeof portsOf>;

interface UserAccess {
  readonly pending: Value;
  readonly write: Value;
  readonly address: Value;
  readonly data: Value;
}

/** Carries one access at a time over from the user's clock, and `reply` back once it is `answered`. */
function crossFromUser(
  m: ModuleBuilder,
  clk: Domain,
  io: Signals<typeof USER_SIDE>,
  answering: Value,
  reply: Signal,
): UserAccess {
  const user = m.domain(io.drpclk_user);
  const { asked, answered, reported } = m.regs({
    asked: bit.doc('Changes with each access, and the other two follow it'),
    answered: bit,
    reported: bit,
  });
  const sent = cat(io.drpwe_user, io.drpaddr_user, io.drpdi_user);
  const mailbox = (name: string, width: number, doc: string): Ram =>
    dualClockRam(m, name, { width, addressWidth: 1, doc });
  const requests = mailbox('requests', sent.width, "The user's access.");
  const replies = mailbox('replies', reply.width, 'What it read.');
  const arrived = m.wire('reply_arrived', synchronize(m, user, 'answered', answered).ne(reported));

  user.always(
    'Post an access, and report its reply.',
    when(io.drpen_user, requests.write(asked, sent), asked.set(asked.not())),
    io.drprdy_user.set(arrived),
    when(arrived, io.drpdo_user.set(replies.read(reported)), reported.set(reported.not())),
  );
  clk.always(
    'Post the reply.',
    when(answering, replies.write(answered, reply), answered.set(answered.not())),
  );
  const request = m.wire('request', requests.read(answered));
  const pending = m.wire('pending', synchronize(m, clk, 'asked', asked).ne(answered));
  const taken = m.reg('request_taken', bits(request.width));
  clk.always('Take the access over.', when(pending, taken.set(request)));
  return { pending, write: taken.msb, address: taken.slice(24, 16), data: taken.slice(15, 0) };
}

/**
 * The bit is written as a constant both ways, so nothing is kept that an interruption could lose.
 * The user's port has a clock of its own, which need not run.
 */
export function drpBracket(shared: boolean): ModuleDefinition<BracketPorts> {
  const doc = `Clears bit ${BIT} of DRP register 0x011 while the receiver leaves reset, and sets it again.${shared ? " The user's accesses wait meanwhile." : ''}`;
  return module('drp_bracket', doc, portsOf(shared), (m, io) => {
    const clk = m.domain(io.clk);
    const { drpen, drpwe, drpdo, drprdy, bit_cleared } = io;
    const clear = synchronize(m, clk, 'clear_bit', io.clear_bit);
    const state = m.fsm(
      'state',
      {
        IDLE: 'No access is under way.',
        READ: 'Reading the register.',
        WRITE: 'Writing it back, with the bit changed.',
        USER: shared && "The user's access.",
      },
      { resets: false },
    );
    const { word, waited } = m.regs({ word: WORD, waited: bits(PATIENCE_BITS + 1) });
    const over = m.wire('over', anyOf(drprdy, waited.msb));
    const forUser = shared ? m.wire('for_user', state.is('USER')) : LOW;
    const user = shared
      ? crossFromUser(m, clk, signalsOf(io, USER_SIDE), allOf(forUser, over), drpdo)
      : undefined;

    clk.always(
      'Make the bit follow clear_bit. An access that is given up is tried again.',
      drpen.set(0),
      when(drprdy, word.set(drpdo)),
      when(state.is('IDLE'), waited.set(0)).otherwise(waited.set(waited.add(1))),
      state.cases({
        IDLE: when(clear.ne(bit_cleared), drpen.set(1), state.go('READ')).elseWhen(
          allOf(user?.pending ?? LOW, bit_cleared.not()),
          shared && [drpen.set(1), state.go('USER')],
        ),
        READ: when(waited.msb, state.go('IDLE')).elseWhen(drprdy, drpen.set(1), state.go('WRITE')),
        WRITE: [when(drprdy, bit_cleared.set(bit_cleared.not())), when(over, state.go('IDLE'))],
        USER: shared && when(over, state.go('IDLE')),
      }),
    );

    const changed = cat(word.slice(15, BIT + 1), bit_cleared, word.slice(BIT - 1, 0));
    m.unused('word', 'The bit is not written back as it was read.', word.bit(BIT));
    m.assign(drpwe, allOf(drpen, anyOf(state.is('WRITE'), allOf(forUser, user?.write ?? LOW))));
    m.assign(io.drpaddr, user === undefined ? ADDRESS : mux(forUser, user.address, ADDRESS));
    m.assign(io.drpdi, user === undefined ? changed : mux(forUser, user.data, changed));
  });
}
