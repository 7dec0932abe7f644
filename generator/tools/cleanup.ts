/**
 * Every child process and temporary folder is made here, so that none outlives this process.
 * Signals are left alone unless an executable calls `cleanUpOnSignals`.
 */
import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { atPath } from './file-errors.js';

const IS_WINDOWS = process.platform === 'win32';
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const REMOVAL_ATTEMPTS = 20;
const SHOW_CURSOR = '\u001B[?25h';

const children = new Set<Child>();
const folders = new Set<TemporaryFolder>();
let ownsSignals = false;
let ownsTerminal = false;
let isListening = false;

function cleanUp(): void {
  for (const child of children) child.kill();
  for (const folder of folders) folder.remove();
}

function exitOn(signal: NodeJS.Signals): void {
  if (ownsTerminal) process.stderr.write(`${SHOW_CURSOR}\n`);
  process.exit(128 + constants.signals[signal]);
}

/** Ctrl-Z does not reach children that have process groups of their own. */
function suspend(): void {
  for (const child of children) child.kill('SIGSTOP');
  process.kill(process.pid, 'SIGSTOP');
  for (const child of children) child.kill('SIGCONT');
}

function listen(wanted: boolean): void {
  if (wanted === isListening) return;
  isListening = wanted;
  const change = wanted ? 'on' : 'off';
  process[change]('exit', cleanUp);
  if (!ownsSignals) return;
  for (const signal of ENDING_SIGNALS) process[change](signal, exitOn);
  if (!IS_WINDOWS) process[change]('SIGTSTP', suspend);
}

/**
 * A listener makes a signal wait for synchronous work, such as the WebAssembly Yosys, so there is
 * none while there is nothing to clean up. A signal that is already waiting is heard within two
 * turns of the event loop.
 */
function stopListeningIfIdle(): void {
  setImmediate(() =>
    setImmediate(() => {
      if (children.size + folders.size === 0 && !ownsTerminal) listen(false);
    }),
  );
}

/** For an executable, before it does any work. A signal then ends it with 128 plus its number. */
export function cleanUpOnSignals(): void {
  ownsSignals = true;
}

/** For a command that asks questions. Node undoes raw mode only on an ordinary exit. */
export function restoreTerminalOnSignals(): void {
  if (!process.stderr.isTTY) return;
  ownsTerminal = true;
  listen(true);
}

/** While one exists, a signal cannot cut synchronous work short. */
export class TemporaryFolder {
  readonly path: string;

  /** Its name is `prefix` and six random characters. */
  constructor(prefix: string, parent = tmpdir()) {
    listen(true);
    stopListeningIfIdle();
    this.path = atPath(parent, 'write', () => resolve(mkdtempSync(join(parent, prefix))));
    folders.add(this);
  }

  /** Leaves the folder on the disk for good. */
  keep(): void {
    folders.delete(this);
    stopListeningIfIdle();
  }

  remove(): void {
    this.keep();
    for (let attempt = 1; ; attempt++) {
      try {
        rmSync(this.path, { recursive: true, force: true, maxRetries: 2 });
        return;
      } catch (error) {
        // A child that has just been killed may still finish making a file.
        if (attempt === REMOVAL_ATTEMPTS) throw error;
      }
    }
  }
}

export async function inTemporaryFolder<Result>(
  prefix: string,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = new TemporaryFolder(prefix);
  try {
    return await work(folder.path);
  } finally {
    folder.remove();
  }
}

/** A program that runs without a shell. */
export class Child {
  readonly process: ChildProcessWithoutNullStreams;
  /** Ctrl-C does not reach another process group, so only a process that listens may make one. */
  private readonly leadsGroup = ownsSignals && !IS_WINDOWS;

  constructor(program: string, args: readonly string[], cwd?: string) {
    // Compilers keep temporary files of their own, and leave them behind when they are killed.
    const scratch = new TemporaryFolder('pcsgen-tool-');
    const env = { ...process.env, TMPDIR: scratch.path, TMP: scratch.path, TEMP: scratch.path };
    this.process = spawn(program, args, { cwd, env, detached: this.leadsGroup });
    children.add(this);
    // A broken pipe means that the program has ended, which 'close' reports.
    this.process.stdin.on('error', () => undefined);
    this.process.on('close', () => {
      // A program that gives up on a child of its own may leave it running.
      if (this.leadsGroup) this.kill();
      children.delete(this);
      scratch.remove();
    });
  }

  /** Signals the program and, after `cleanUpOnSignals`, all that it has started. */
  kill(signal: NodeJS.Signals = 'SIGKILL'): void {
    const { pid } = this.process;
    if (pid === undefined || !children.has(this)) return;
    if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else if (!this.leadsGroup) this.process.kill(signal);
    else {
      try {
        process.kill(-pid, signal);
      } catch {
        // The whole group has ended already.
      }
    }
  }
}
