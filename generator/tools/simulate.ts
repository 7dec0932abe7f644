/** Runs the bench of a generated core, and reads its verdict. */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { WAVES_FILE } from '../project/demo-bench.js';
import { simulationFolder, SOURCE_LIST } from '../project/simulation-files.js';
import { GLOBALS_MODEL, VENDOR_LIBRARY } from '../project/vendor-library.js';
import { atPath } from './file-errors.js';
import { framesIn, FRAMES_PLUSARG, withoutSymbols, type LineFrame } from './line-frames.js';
import { runSimulation } from './icarus.js';
import type { ModelChoice, VendorLibrary } from './vendor-models.js';

/** The bench times itself out. This catches a simulation in which time stands still. */
const TIMEOUT_SECONDS = 900;

export interface BenchOptions {
  readonly waves?: boolean;
  /** Records the frames that cross the line. */
  readonly captures?: boolean;
  /** Absolute paths of files that take the place of N.v, such as a netlist and its cells. */
  readonly coreSources?: readonly string[];
  /** From `chooseModels`. Without it, all models are ours. */
  readonly models?: readonly ModelChoice[] | undefined;
  /** Called once the simulator has read the sources. */
  readonly onCompiled?: () => void;
  /** Hears of each check as it passes. */
  readonly onCheck?: (check: string) => void;
}

export interface BenchResult {
  readonly ok: boolean;
  readonly checks: readonly string[];
  /** Why it is not `ok`. */
  readonly failure: string | undefined;
  /** What the simulator and the models printed, apart from the bench's own lines. */
  readonly messages: readonly string[];
  readonly log: string;
  /** Empty without `captures`. */
  readonly frames: readonly LineFrame[];
}

const linesAfter = (mark: string, text: string): string[] =>
  text.split(/\r?\n/).flatMap((line) => (line.startsWith(mark) ? line.slice(mark.length) : []));

function listedIn(folder: string): string[] {
  return readFileSync(join(folder, SOURCE_LIST), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line !== '' && !line.startsWith('//'));
}

/** Whose model each primitive of a generated design gets. */
export function chooseModels(
  directory: string,
  componentName: string,
  library: VendorLibrary,
): Promise<ModelChoice[]> {
  const folder = resolve(directory, simulationFolder(componentName));
  const primitives = listedIn(folder).flatMap(
    (path) => /^models\/([A-Z].*)\.v$/.exec(path)?.[1] ?? [],
  );
  return library.choose(primitives, join(folder, GLOBALS_MODEL));
}

/** `listed` and our `glbl`, less the models that the files of `library` replace. */
function besideLibrary(listed: readonly string[], library: readonly string[]): string[] {
  const replaced = new Set(library.map((path) => `models/${basename(path)}`));
  return [...listed, GLOBALS_MODEL].filter((path) => !replaced.has(path));
}

/** `directory` is the output folder, with the files of `componentName` in it. */
export async function runBench(
  directory: string,
  componentName: string,
  options: BenchOptions = {},
): Promise<BenchResult> {
  const {
    waves = false,
    captures = false,
    coreSources,
    models = [],
    onCompiled,
    onCheck,
  } = options;
  const cwd = join(directory, simulationFolder(componentName));
  const listed = listedIn(cwd);
  const core = listed.findLast((path) => basename(path) === `${componentName}.v`);

  const sources = listed.flatMap((path) => (path === core ? (coreSources ?? path) : path));
  const library = [...new Set(models.flatMap(({ files }) => files))];
  const usesVendors = library.length > 0;
  const waveform = join(cwd, WAVES_FILE);
  if (waves)
    atPath(waveform, 'write', () => {
      writeFileSync(waveform, '');
    });

  let unfinished = '';
  const {
    ok,
    timedOut,
    output: printed,
  } = await runSimulation({
    cwd,
    sources: usesVendors ? besideLibrary(sources, library) : sources,
    library,
    top: usesVendors ? ['demo_tb', 'glbl'] : 'demo_tb',
    plusargs: [...(waves ? ['waves'] : []), ...(captures ? [FRAMES_PLUSARG] : [])],
    timeoutSeconds: TIMEOUT_SECONDS,
    onCompiled,
    onOutput: (text) => {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop() ?? '';
      for (const check of linesAfter('ok: ', lines.join('\n'))) onCheck?.(check);
    },
  });

  // The simulator does not notice a full disk.
  if (waves)
    atPath(waveform, 'write', () => {
      appendFileSync(waveform, '\n');
    });

  const output = withoutSymbols(printed);
  const messages = output
    .split(/\r?\n/)
    .filter((line) => !/^(?:ok: |PASS|FAIL: |VCD info: |\s*$)/.test(line));
  const objection = usesVendors
    ? messages.find((line) => new RegExp(VENDOR_LIBRARY.error).test(line))
    : undefined;
  const passed = ok && linesAfter('PASS', output).length > 0;
  const otherwise = timedOut
    ? `the simulator did not finish in ${TIMEOUT_SECONDS} s`
    : `the simulator gave no verdict:\n${output}`;
  // A clock at the wrong rate shows only as a time-out, so the warning goes with it.
  const [unlocked] = linesAfter('WARNING: no lock: ', output);
  const [failed] = linesAfter('FAIL: ', output).map((cause) =>
    unlocked === undefined ? cause : `${cause}; ${unlocked}`,
  );
  const failure = objection?.trim() ?? failed ?? (passed ? undefined : otherwise);
  return {
    ok: failure === undefined,
    checks: linesAfter('ok: ', output),
    failure,
    messages,
    log: output,
    frames: framesIn(printed),
  };
}
