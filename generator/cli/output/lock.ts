/**
 * Lets one run at a time work in an output folder.
 *
 * A run makes a claim: a hidden folder whose name says which process it belongs to. It goes ahead
 * if it then finds no other live claim; otherwise it withdraws and tries again. No name is ever
 * used twice, so any run can remove a dead claim without a race.
 */
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../options/errors.js';
import { TemporaryFolder } from '../../tools/cleanup.js';
import { atPath } from '../../tools/file-errors.js';
import { folderName, notice } from '../report.js';
import { finishKilledWrites } from './recovery.js';

const CLAIM = /^\.pcsgen-lock-(?<machine>\w+)-(?<pid>\d+)-(?<start>\d*)-\w{6}$/;
const HEARTBEAT_MS = 2000;
/** A claim whose process cannot be looked up is dead after this long without a heartbeat. */
const EXPIRY_MS = 20_000;
const LONGEST_RETRY_MS = 100;
const QUIET_WAIT_MS = 2000;

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Containers may share a host name, but each numbers its processes separately. */
const thisMachine = (): string =>
  createHash('sha256')
    .update(`${hostname()} ${attempt(() => readlinkSync('/proc/self/ns/pid')) ?? ''}`)
    .digest('hex')
    .slice(0, 8);

/** On Linux, the start time tells a process from a later one with the same number. */
function linuxProcess(pid: number): { isZombie: boolean; start: string } | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields === undefined
    ? undefined
    : { isZombie: fields[0] === 'Z', start: fields[19] ?? '' };
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

function isLive(claim: string, now: number): boolean {
  const { machine, pid, start } = CLAIM.exec(basename(claim))?.groups ?? {};
  if (machine === thisMachine()) {
    if (hasEnded(Number(pid))) return false;
    const found = linuxProcess(Number(pid));
    if (found !== undefined) return !found.isZombie && found.start === start;
  }
  return now - (attempt(() => statSync(claim).mtimeMs) ?? 0) < EXPIRY_MS;
}

const claimsIn = (directory: string): string[] =>
  (attempt(() => readdirSync(directory)) ?? [])
    .filter((name) => CLAIM.test(name))
    .map((name) => resolve(directory, name));

/** Tries until `isFree` says yes. The pauses are random, so that two runs do not keep colliding. */
async function waitUntil(directory: string, isFree: () => boolean): Promise<void> {
  const timer = setTimeout(() => {
    notice(`Waiting for another run of pcsgen in ${folderName(directory)}.`);
  }, QUIET_WAIT_MS);
  try {
    while (!isFree()) await sleep(Math.random() * LONGEST_RETRY_MS);
  } finally {
    clearTimeout(timer);
  }
}

/** Removes dead claims, and says whether `own` is the only one left. */
function isOnlyClaim(directory: string, own: string): boolean {
  // By the clock of the file server, which also dates the heartbeats.
  const now = statSync(own).mtimeMs;
  const others = claimsIn(directory).filter((claim) => claim !== own);
  if (others.some((claim) => isLive(claim, now))) return false;
  for (const claim of others)
    attempt(() => {
      rmSync(claim, { recursive: true, force: true });
    });
  return true;
}

/** The folders that have to be made for `directory` to exist, the deepest first. */
const missingFolders = (directory: string): string[] =>
  existsSync(directory) || dirname(directory) === directory
    ? []
    : [directory, ...missingFolders(dirname(directory))];

/** Returns no claim for a folder that cannot be written. A run may still find it up to date. */
function makeClaim(directory: string): TemporaryFolder | undefined {
  const start = linuxProcess(process.pid)?.start ?? '';
  for (let tries = 1; ; tries++) {
    try {
      atPath(directory, 'write', () => mkdirSync(directory, { recursive: true }));
      return new TemporaryFolder(
        `.pcsgen-lock-${thisMachine()}-${process.pid}-${start}-`,
        directory,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A run that failed may just have removed the folder that it had made.
      if (tries === 3) return undefined;
    }
  }
}

/**
 * Waits for other runs in `directory`, clears up after killed ones, and then does `work`. That may
 * call `release` once it no longer needs the files to stay as they are.
 */
export async function withFolderLock<Result>(
  directory: string,
  work: (release: () => void) => Result | Promise<Result>,
): Promise<Result> {
  const made = missingFolders(resolve(directory));
  let claim: TemporaryFolder | undefined;
  const release = (): void => {
    claim?.remove();
    claim = undefined;
  };
  const heartbeat = setInterval(() => {
    attempt(() => {
      if (claim === undefined) return;
      mkdirSync(join(claim.path, 'heartbeat'));
      rmdirSync(join(claim.path, 'heartbeat'));
    });
  }, HEARTBEAT_MS);

  try {
    await waitUntil(directory, () => {
      claim = makeClaim(directory);
      if (claim === undefined || isOnlyClaim(directory, claim.path)) return true;
      release();
      return false;
    });
    if (claim !== undefined) finishKilledWrites(directory);
    return await work(release);
  } finally {
    clearInterval(heartbeat);
    release();
    // Only the empty ones go, which a run that failed would leave behind.
    for (const folder of made)
      attempt(() => {
        rmdirSync(folder);
      });
  }
}

/** For a command that only reads, and so makes no claim. */
export function waitForOtherRuns(directory: string): Promise<void> {
  return waitUntil(
    directory,
    () => !claimsIn(directory).some((claim) => isLive(claim, Date.now())),
  );
}
