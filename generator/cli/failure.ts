import { CommanderError } from 'commander';
import { InputError } from '../options/errors.js';
import { MissingToolError } from '../tools/process.js';
import { report, type ReportFlags } from './report.js';

export { atPath } from '../tools/file-errors.js';

const CHECK_FAILED = 1;
const BAD_INPUT = 2;
const INTERRUPTED = 130;

/** Prints what stopped a command, and sets the exit code. */
export function reportFailure(error: unknown, flags: ReportFlags): void {
  const isUsage = error instanceof CommanderError;
  // Commander ends --help and --version this way too.
  if (isUsage && error.exitCode === 0) return;
  // Ctrl-C at a question.
  if (error instanceof Error && error.name === 'ExitPromptError') {
    process.exitCode = INTERRUPTED;
    return;
  }

  const message = error instanceof Error ? error.message.replace(/^error: /, '') : String(error);
  const isUsers = isUsage || error instanceof InputError || error instanceof MissingToolError;
  if (!isUsage) process.stderr.write(`error: ${message}\n`);
  if (!isUsers && process.env['PCSGEN_DEBUG'] === '1') console.error(error);

  const place = error instanceof InputError ? { location: error.location, fix: error.fix } : {};
  report(flags, { ok: false, error: { message, ...place } }, '');
  process.exitCode = isUsers ? BAD_INPUT : CHECK_FAILED;
}

/**
 * Lets a command finish, with its own exit code, when it cannot print. Only if `printsResult`, so
 * that a script would go on with half of it, does a full disk turn success into an error.
 */
export function surviveFailedOutput(printsResult: boolean): void {
  let hasFailed = false;
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early, which is no failure.
    const isClosed = code === 'EPIPE' || code === 'EBADF' || code === 'ECONNRESET';
    if (isClosed || hasFailed) return;
    hasFailed = true;
    const cause = code === 'ENOSPC' ? 'the disk is full' : message;
    const kind = printsResult ? 'error' : 'note';
    process.stderr.write(`${kind}: standard output: cannot write: ${cause}\n`);
  });
  process.on('exit', (code) => {
    if (hasFailed && printsResult && code === 0) process.exitCode = BAD_INPUT;
  });
}
