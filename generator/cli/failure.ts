import { CommanderError } from 'commander';
import { InputError } from '../options/errors.js';
import { MissingToolError } from '../tools/process.js';
import { report, type ReportFlags } from './report.js';

const CHECK_FAILED = 1;
const BAD_INPUT = 2;
const INTERRUPTED = 130;

const FILE_ERRORS: Readonly<Record<string, readonly [cause: string, fix: string]>> = {
  ENOENT: ['no such file or folder', 'check the path'],
  EISDIR: ['it is a folder', 'name a file'],
  ENOTDIR: ['part of the path is not a folder', 'check the path'],
  EEXIST: ['a file is in the way', 'move it, or choose another path'],
  EACCES: ['permission denied', 'change the permissions, or choose another path'],
  EPERM: ['permission denied', 'change the permissions, or close the program that has it open'],
  EROFS: ['the file system is read-only', 'choose another path'],
  ENOSPC: ['the disk is full', 'free some space'],
  ENAMETOOLONG: ['the name is too long', 'choose a shorter path'],
};

/** Runs `action`, and words a failure of the file system as the user's problem with `path`. */
export function atPath<Result>(path: string, verb: 'read' | 'write', action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
    const [cause, fix] = FILE_ERRORS[String(error.code)] ?? [error.message, 'check the path'];
    throw new InputError(path, `cannot ${verb}: ${cause}`, fix);
  }
}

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
