/** Compiles a bench, and runs it as a child process that answers one request at a time. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Child } from '../../../generator/tools/cleanup.js';
import { buildInIcarus } from '../../../generator/tools/icarus.js';
import { MissingToolError, type Executable } from '../../../generator/tools/process.js';
import { buildInVerilator } from '../../../generator/tools/verilator.js';
import { CheckFailure } from './checks.js';

export const SIMULATORS = ['icarus', 'verilator'] as const;
export type Simulator = (typeof SIMULATORS)[number];

const VERILATOR_FLAGS = ['-Wno-fatal', '-Wno-lint', '-Wno-style', '-MAKEFLAGS', 'OPT_FAST=-O2'];

export function compile(
  simulator: Simulator,
  sources: ReadonlyMap<string, string>,
  cwd: string,
  waves: boolean,
): Promise<Executable> {
  mkdirSync(cwd, { recursive: true });
  for (const [name, text] of sources) writeFileSync(join(cwd, name), text);
  const bench = { cwd, sources: [...sources.keys()], top: 'bench' };
  if (simulator === 'icarus') return buildInIcarus(bench);
  const flags = [...VERILATOR_FLAGS, ...(waves ? ['--trace'] : [])];
  return buildInVerilator({ ...bench, flags });
}

/** A request takes milliseconds. Only a combinational loop keeps the simulator this long. */
const HANG_MILLISECONDS = 120_000;

export class Simulation {
  private readonly child: Child;
  private readonly ended: Promise<void>;
  private failure: Error | undefined;
  private output = '';
  private wake = (): void => undefined;

  constructor([program, ...args]: Executable, cwd: string) {
    this.child = new Child(program, args, cwd);
    for (const stream of [this.child.process.stdout, this.child.process.stderr]) {
      stream.setEncoding('latin1').on('data', (text: string) => {
        this.output += text;
        this.wake();
      });
    }
    this.ended = new Promise((resolve) => {
      const end = (failure: Error): void => {
        this.failure ??= failure;
        this.wake();
        resolve();
      };
      this.child.process.on('error', () => {
        end(new MissingToolError(program));
      });
      this.child.process.on('close', () => {
        end(new CheckFailure(`the simulator stopped or hung: ${this.output.slice(-200)}`));
      });
    });
  }

  /** Sends a request, and returns its answer. */
  async exchange(request: Uint8Array): Promise<string> {
    this.child.process.stdin.write(request);
    const watchdog = setTimeout(() => {
      this.child.kill();
    }, HANG_MILLISECONDS);
    while (!/[0-9a-f]{4}\.\r?\n$/.test(this.output.slice(-8)) && this.failure === undefined) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    clearTimeout(watchdog);
    if (this.failure !== undefined) throw this.failure;
    const answer = this.output;
    this.output = '';
    return answer;
  }

  /** Lets the simulator finish, so that its waveform is complete. */
  close(): Promise<void> {
    this.child.process.stdin.end();
    return this.ended;
  }
}
