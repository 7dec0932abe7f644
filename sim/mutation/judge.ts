/** Decides the fate of one mutant. */
import { emitVerilog } from '../../generator/emit/verilog/index.js';
import { compareWithModel } from '../reference/index.js';
import { labelOf } from '../regression/configurations.js';
import { elaborateCore, Harness } from '../regression/harness.js';
import { plan, type Job } from '../regression/plan.js';
import { provedEquivalent } from './equivalence.js';
import type { Mutant } from './mutants.js';

export interface Verdict {
  readonly fate: 'caught' | 'equivalent' | 'survived';
  /** The case that failed, or the module that was proved unchanged. */
  readonly evidence: string;
}

/** Most faults show within this many cases. A proof is cheaper than running the rest. */
const FIRST_SIEVE = 30;

export class Judge {
  /** For each source file, the cases that have caught a fault in it. */
  private readonly catchers = new Map<string, Set<string>>();

  constructor(private readonly seed: number) {}

  async verdictOn(mutant: Mutant): Promise<Verdict> {
    const { core, file } = mutant;
    const design = mutant.build();
    const catchers = this.catchers.get(file) ?? new Set();
    this.catchers.set(file, catchers);
    const rank = ({ testCase }: Job): number =>
      catchers.has(testCase.name) ? 0 : testCase.tier === 'essential' ? 1 : 2;
    const jobs = plan([core], { seed: this.seed }).sort((a, b) => rank(a) - rank(b));
    const harness = new Harness({
      simulator: 'icarus',
      seed: this.seed,
      elaborate: (options) =>
        labelOf(options) === labelOf(core) ? design : elaborateCore(options),
    });
    try {
      for (const [index, job] of jobs.entries()) {
        if (
          index === FIRST_SIEVE &&
          (await provedEquivalent(elaborateCore(core), design, mutant.module))
        ) {
          return { fate: 'equivalent', evidence: mutant.module };
        }
        if ((await harness.run(job)).failure !== undefined) {
          catchers.add(job.testCase.name);
          return { fate: 'caught', evidence: job.testCase.name };
        }
      }
    } finally {
      harness.close();
    }
    const options = { ...core, componentName: design.top.name };
    const { mismatches } = await compareWithModel({
      options,
      verilog: emitVerilog(design.modules),
      seed: this.seed,
    });
    if (mismatches.length > 0) return { fate: 'caught', evidence: 'the reference model' };
    if (await provedEquivalent(elaborateCore(core), design, design.top.name)) {
      return { fate: 'equivalent', evidence: design.top.name };
    }
    return { fate: 'survived', evidence: '' };
  }
}
