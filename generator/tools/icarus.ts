/** The one place that knows how Icarus Verilog is run. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { inTemporaryFolder } from './cleanup.js';
import { outputOf, run, type Executable, type RunOptions, type RunResult } from './process.js';

export interface Compilation extends RunOptions {
  /** Verilog files, relative to `cwd`. */
  readonly sources: readonly string[];
  /** Without it, every module that no other one instantiates. */
  readonly top?: string | readonly string[];
  /** Macros, as `NAME` or `NAME=value`. */
  readonly defines?: readonly string[];
  /** Allows only Verilog-2001, and turns all warnings on. */
  readonly strict?: boolean;
}

export interface Simulation extends Compilation {
  /** More files, anywhere. They are copied, since Icarus breaks on a quote in a path. */
  readonly library?: readonly string[];
  /** Without the plus sign. */
  readonly plusargs?: readonly string[];
  readonly onCompiled?: (() => void) | undefined;
}

/** Writes `program` for vvp. Without one, it only checks the sources. */
export function compileInIcarus(compilation: Compilation, program?: string): Promise<RunResult> {
  const { sources, top = [], defines = [], strict = false, ...options } = compilation;
  const args = [
    ...(strict ? ['-g2001', '-Wall'] : ['-g2005']),
    // Without -T, Icarus warns of each delay in the vendor's models that has a range.
    '-Ttyp',
    ...[top].flat().flatMap((name) => ['-s', name]),
    ...defines.map((define) => `-D${define}`),
    ...(program === undefined ? ['-t', 'null'] : ['-o', program]),
  ];
  return run('iverilog', [...args, ...sources], options);
}

const commandFor = (program: string): Executable => ['vvp', '-n', program];

/** Compiles into `cwd`, for any number of runs. A failure is an error that holds the output. */
export async function buildInIcarus(
  compilation: Compilation & { readonly cwd: string },
): Promise<Executable> {
  const program = 'bench.vvp';
  outputOf('iverilog', await compileInIcarus(compilation, program));
  return commandFor(resolve(compilation.cwd, program));
}

/** The first line of what stops `sources` from compiling, if anything does. */
export async function compileError(
  top: readonly string[],
  sources: readonly string[],
): Promise<string | undefined> {
  const { ok, output } = await compileInIcarus({ top, sources });
  const lines = output.split('\n');
  return ok ? undefined : (lines.find((line) => /error|sorry/.test(line)) ?? lines[0]);
}

/** Throws a MissingToolError, which names the install command, unless Icarus can be started. */
export async function requireSimulator(): Promise<void> {
  await Promise.all(['iverilog', 'vvp'].map((program) => run(program, ['-V'])));
}

/** Compiles and runs. The result is the compiler's if it fails; else its warnings come first. */
export function runSimulation(simulation: Simulation): Promise<RunResult> {
  const { library = [], plusargs = [], onCompiled, ...compilation } = simulation;
  return inTemporaryFolder('pcsgen-', async (folder) => {
    const program = join(folder, 'simulation.vvp');
    const copies = library.map((path) => {
      const copy = join(folder, basename(path));
      writeFileSync(copy, readFileSync(path));
      return copy;
    });
    const sources = [...compilation.sources, ...copies];
    const compiled = await compileInIcarus({ ...compilation, sources }, program);
    if (!compiled.ok) return compiled;
    onCompiled?.();
    const [vvp, ...args] = commandFor(program);
    const ran = await run(vvp, [...args, ...plusargs.map((name) => `+${name}`)], compilation);
    return { ...ran, output: compiled.output + ran.output };
  });
}
