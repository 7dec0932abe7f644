import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { emitVerilog } from '../../generator/emit/index.js';
import { notOf } from '../../generator/hdl/expressions.js';
import { elaborate } from '../../generator/hdl/index.js';
import type { Design, Item, Property } from '../../generator/hdl/ir.js';
import { run, runOrThrow, type RunResult } from '../../generator/tools/process.js';
import type { Proof } from './proofs.js';

export interface Verdict {
  readonly name: string;
  readonly mode: Property['mode'];
  /** An assertion holds for all time, or a cover is reached. */
  readonly ok: boolean;
  readonly detail: string;
}

const SECONDS_PER_PROPERTY = 600;

type Script = (commands: readonly string[]) => Promise<RunResult>;

const lastLine = (output: string): string => output.trim().split('\n').at(-1) ?? '';

const isGoal = (item: Item): item is Property => item.kind === 'property' && item.mode !== 'assume';

/** A cover becomes the assertion that it never happens, which the solver must refute. */
function verilogOf({ top, modules }: Design): string {
  const asAssertion = (item: Item): Item =>
    item.kind === 'property' && item.mode === 'cover'
      ? { ...item, mode: 'assert', condition: notOf(item.condition) }
      : item;
  return emitVerilog(
    modules.map((module) => ({
      ...module,
      items:
        module === top
          ? module.items.map(asAssertion)
          : module.items.filter((item) => item.kind !== 'property'),
    })),
  );
}

/** In the flattened model, every flip-flop steps together. */
function preparation(top: string, free: readonly string[]): string[] {
  return [
    'read_verilog -formal design.v',
    `hierarchy -top ${top}`,
    'proc -norom; flatten; delete -output',
    ...free.flatMap((wire) => [`select -assert-count 1 w:${wire}`, `expose -input w:${wire}`]),
    'memory -nordff; async2sync; opt -fast -keepdc -nodffe -nosdff; design -save whole',
  ];
}

const keepOnly = (goals: readonly Property[]): string =>
  `design -load whole; delete t:$assert ${goals.map(({ name }) => `c:${name} %d`).join(' ')}; opt_clean`;

/** Yosys's own temporal induction, over all the assertions at once: each helps to prove the rest. */
async function byInduction(
  goals: readonly Property[],
  steps: number,
  script: Script,
): Promise<Verdict[]> {
  const { ok, output } = await script([
    keepOnly(goals),
    `sat -tempinduct -prove-asserts -set-assumes -maxsteps ${steps} -verify`,
  ]);
  return goals.map(({ name, mode }) => ({
    name,
    mode,
    ok,
    detail: ok ? 'proved by induction' : `not proved: ${lastLine(output)}`,
  }));
}

/** Property-directed reachability, in the ABC that comes with Yosys. It finds its own invariants. */
async function byReachability({ name, mode }: Property, cwd: string): Promise<Verdict> {
  const output = await runOrThrow(
    'yosys-abc',
    ['-c', `read ${name}.aig; fold; strash; scleanup; dc2; pdr -T ${SECONDS_PER_PROPERTY}`],
    { cwd },
  );
  const clock = /was asserted in frame (\d+)/.exec(output)?.[1];
  if (clock !== undefined)
    return {
      name,
      mode,
      ok: mode === 'cover',
      detail: `${mode === 'cover' ? 'reached' : 'fails'} at clock ${clock}`,
    };
  if (output.includes('Property proved'))
    return {
      name,
      mode,
      ok: mode === 'assert',
      detail: mode === 'assert' ? 'proved by reachability' : 'unreachable',
    };
  return { name, mode, ok: false, detail: `undecided: ${lastLine(output)}` };
}

export interface ProveOptions {
  readonly onVerdict?: (verdict: Verdict) => void;
  /** Checks only the assertions, or only the covers. */
  readonly only?: 'assert' | 'cover';
  /** Changes the Verilog first, to show that a fault is found. */
  readonly tamper?: (verilog: string) => string;
}

/** Neither method has a bound on depth: an assertion that passes holds for all time. */
export async function prove(
  { top, free = [], inductionSteps }: Proof,
  { onVerdict, only, tamper = (verilog) => verilog }: ProveOptions = {},
): Promise<Verdict[]> {
  const design = elaborate(top, { formal: true });
  const goals = design.top.items.filter(isGoal).filter(({ mode }) => mode === (only ?? mode));
  const inductive = goals.filter(({ mode }) => mode === 'assert' && inductionSteps !== undefined);
  const others = goals.filter((goal) => !inductive.includes(goal));
  const cwd = mkdtempSync(join(tmpdir(), 'pcsgen-prove-'));
  const script: Script = (commands) => {
    writeFileSync(
      join(cwd, 'prove.ys'),
      [...preparation(design.top.name, free), ...commands].join('\n'),
    );
    return run('yosys', ['-q', 'prove.ys'], { cwd });
  };
  const verdicts: Verdict[] = [];
  const record = (verdict: Verdict): void => {
    verdicts.push(verdict);
    onVerdict?.(verdict);
  };
  try {
    writeFileSync(join(cwd, 'design.v'), tamper(verilogOf(design)));
    if (inductive.length > 0)
      (await byInduction(inductive, inductionSteps ?? 0, script)).forEach(record);
    const { ok, output } = await script([
      'techmap; opt -fast -keepdc -nodffe -nosdff; dffunmap; setundef -undriven -anyseq; aigmap; design -save whole',
      ...others.map((goal) => `${keepOnly([goal])}; write_aiger -zinit ${goal.name}.aig`),
    ]);
    if (!ok) throw new Error(`Yosys could not build the model:\n${output}`);
    for (const goal of others) record(await byReachability(goal, cwd));
    return verdicts;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
