/** Runs the bench of a generated core, and reads its verdict. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { simulationFolder, SOURCE_LIST } from '../project/simulation-files.js';
import { runSimulation } from './icarus.js';

/** The bench times itself out. This catches a simulation in which time stands still. */
const TIMEOUT_SECONDS = 900;

export interface BenchOptions {
  readonly waves?: boolean;
  /** Absolute paths of files that take the place of N.v, such as a netlist and its cells. */
  readonly coreSources?: readonly string[];
  /** Hears of each check as it passes. */
  readonly onCheck?: (check: string) => void;
}

export interface BenchResult {
  readonly ok: boolean;
  readonly checks: readonly string[];
  /** Why it is not `ok`. */
  readonly failure: string | undefined;
  readonly log: string;
}

const linesAfter = (mark: string, text: string): string[] =>
  text.split(/\r?\n/).flatMap((line) => (line.startsWith(mark) ? line.slice(mark.length) : []));

/** `directory` is the output folder, with the files of `componentName` in it. */
export async function runBench(
  directory: string,
  componentName: string,
  { waves = false, coreSources, onCheck }: BenchOptions = {},
): Promise<BenchResult> {
  const cwd = join(directory, simulationFolder(componentName));
  const listed = readFileSync(join(cwd, SOURCE_LIST), 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('//'));
  const core = listed.findLast((path) => basename(path) === `${componentName}.v`);

  let unfinished = '';
  const { ok, timedOut, output } = await runSimulation({
    cwd,
    sources: listed.flatMap((path) => (path === core ? (coreSources ?? path) : path)),
    top: 'demo_tb',
    plusargs: waves ? ['waves'] : [],
    timeoutSeconds: TIMEOUT_SECONDS,
    onOutput: (text) => {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop() ?? '';
      for (const check of linesAfter('ok: ', lines.join('\n'))) onCheck?.(check);
    },
  });

  const passed = ok && linesAfter('PASS', output).length > 0;
  const otherwise = timedOut
    ? `the simulator did not finish in ${TIMEOUT_SECONDS} s`
    : `the simulator gave no verdict:\n${output}`;
  const failure = linesAfter('FAIL: ', output)[0] ?? (passed ? undefined : otherwise);
  return { ok: failure === undefined, checks: linesAfter('ok: ', output), failure, log: output };
}
