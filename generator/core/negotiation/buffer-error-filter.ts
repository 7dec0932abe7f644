import {
  allOf,
  anyOf,
  bit,
  bits,
  CLOCKED,
  constant,
  flag,
  input,
  module,
  output,
  picked,
  plain,
  when,
  type Member,
  type ModuleDefinition,
} from '../../hdl/index.js';

/** The most clocks by which a transceiver's error flag lags the bad data: its buffer's depth. */
const FLAG_DELAY = 64;
/** Clocks after the flag in which invalid input is ignored. In the first half, valid input may be stale. */
const RECOVERY = 512;

const RECOVERY_BITS = Math.log2(RECOVERY);
const RECOVERY_START = constant(
  'RECOVERY_START',
  RECOVERY_BITS + 1,
  RECOVERY,
  `The top bit stays set for ${RECOVERY} counts`,
);

const NAME = 'buffer_error_filter';
const DOC = 'Keeps an error of the receive buffer from restarting auto-negotiation.';

const COMMON = {
  ...CLOCKED,
  rudi_invalid: input(),
  buffer_error: input(bit, 'Overflow or underflow'),
  line_invalid: output(bit, 'RUDI(INVALID) that no buffer error explains'),
};

/** Each filter has the common ports, and those of the others that it needs. */
type FilterPorts = typeof COMMON & {
  readonly receiver_quiet: Member<'input'> | false;
  readonly distrust: Member<'output'> | false;
  readonly sync_status: Member<'input'> | false;
};

/** What the physical interface tells negotiation about its receive buffer. */
export type BufferStatus = Pick<FilterPorts, 'buffer_error' | 'receiver_quiet'>;

/** One way in which a receive buffer reports its errors, and the filter that suits it. */
export interface BufferErrors {
  readonly status: BufferStatus;
  readonly filter: ModuleDefinition<FilterPorts>;
}

const statusOf = (ports: FilterPorts): BufferStatus =>
  plain(picked(ports, 'buffer_error', 'receiver_quiet'));

const LATE_PORTS = {
  ...COMMON,
  receiver_quiet: input(bit, 'The transceiver seems to be still in reset'),
  distrust: output(bit, 'Ordered sets may look valid but be stale or spliced'),
  sync_status: false,
} as const;

/**
 * If a transceiver corrects its clock only on /I2/, its buffer overflows in a long run of /C/.
 * Its error flag is not aligned with its data, and after a reset it may replay old contents.
 */
const afterLateFlag = module(NAME, DOC, LATE_PORTS, (m, io) => {
  const clk = m.clocked(io);
  const { rudi_invalid, buffer_error, receiver_quiet: quiet, line_invalid, distrust } = io;
  const { count, awaiting_flag } = m.regs({
    count: bits(RECOVERY_BITS + 1)
      .resetTo(0)
      .doc('Times the wait for buffer_error or, with the top bit set, the recovery'),
    awaiting_flag: flag.doc('Invalid input has come, and no buffer error yet'),
  });
  const recovering = m.wire('recovering', count.msb);
  const counting = m.wire('counting', anyOf(awaiting_flag, allOf(recovering, quiet.not())));

  clk.always(
    `Invalid input counts unless a buffer error follows within ${FLAG_DELAY} clocks, or came in the last ${RECOVERY}.`,
    awaiting_flag.set(allOf(anyOf(awaiting_flag, rudi_invalid), recovering.not())),
    when(buffer_error, count.set(RECOVERY_START)).otherwise(
      count.set(count.add(counting.zeroExtend(count.width))),
    ),
  );
  m.assign(line_invalid, allOf(count.bit(Math.log2(FLAG_DELAY)), recovering.not()));
  m.assign(distrust, anyOf(awaiting_flag, allOf(recovering, count.bit(RECOVERY_BITS - 1).not())));
});

const EARLY_PORTS = {
  ...COMMON,
  sync_status: input(),
  receiver_quiet: false,
  distrust: false,
} as const;

/** The core's own buffer flags an error first, then gives invalid code groups until it recovers. */
const afterEarlyFlag = module(NAME, DOC, EARLY_PORTS, (m, io) => {
  const clk = m.clocked(io);
  const { rudi_invalid, buffer_error, sync_status, line_invalid } = io;
  const { recovering, had_sync } = m.regs({ recovering: flag, had_sync: bit });

  clk.always(
    'A buffer error always loses sync. Ignore invalid input until sync returns.',
    had_sync.set(sync_status),
    recovering.set(anyOf(buffer_error, allOf(recovering, anyOf(had_sync, sync_status.not())))),
  );
  m.assign(line_invalid, allOf(rudi_invalid, recovering.not()));
});

export const FLAGGED_LATE: BufferErrors = { status: statusOf(LATE_PORTS), filter: afterLateFlag };
export const FLAGGED_EARLY: BufferErrors = {
  status: statusOf(EARLY_PORTS),
  filter: afterEarlyFlag,
};
