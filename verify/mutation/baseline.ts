/** Shows that a check of the PCS passes without the fault. */
import { emitVerilog } from '../../generator/emit/verilog/index.js';
import type { Design } from '../../generator/hdl/ir.js';
import type { CoreOptions } from '../../generator/options/configuration.js';
import { compareWithModel } from '../reference/index.js';
import type { Simulator } from '../../sim/regression/bench/simulator.js';
import { labelOf } from '../../sim/regression/configurations.js';
import { elaborateCore, Harness } from '../../sim/regression/harness.js';
import type { Job } from '../../sim/regression/plan.js';
import { BaselineFailure } from './verdict.js';

/** The first way in which `design` differs from the reference model, if there is one. */
export async function modelMismatch(
  core: CoreOptions,
  design: Design,
  seed: number,
): Promise<string | undefined> {
  const { mismatches } = await compareWithModel({
    options: { ...core, componentName: design.top.name },
    verilog: emitVerilog(design.modules),
    seed,
  });
  return mismatches[0];
}

/** Runs a check once on the core without a fault, and throws if it fails there too. */
export class Baseline {
  private readonly harnesses = new Map<Simulator, Harness>();
  private readonly failures = new Map<string, Promise<string | undefined>>();

  constructor(
    private readonly seed: number,
    private readonly elaborate: (core: CoreOptions) => Design = elaborateCore,
  ) {}

  confirmCase(simulator: Simulator, job: Job): Promise<void> {
    const { seed, elaborate } = this;
    const harness = this.harnesses.get(simulator) ?? new Harness({ simulator, seed, elaborate });
    this.harnesses.set(simulator, harness);
    return this.confirm(
      `${labelOf(job.core)} fails ${job.testCase.name} in ${simulator}`,
      async () => (await harness.run(job)).failure,
    );
  }

  confirmModel(core: CoreOptions): Promise<void> {
    return this.confirm(`${labelOf(core)} differs from the reference model`, () =>
      modelMismatch(core, this.elaborate(core), this.seed),
    );
  }

  close(): void {
    for (const harness of this.harnesses.values()) harness.close();
    this.harnesses.clear();
  }

  private async confirm(
    complaint: string,
    check: () => Promise<string | undefined>,
  ): Promise<void> {
    const pending = this.failures.get(complaint) ?? check();
    this.failures.set(complaint, pending);
    const failure = await pending;
    if (failure !== undefined)
      throw new BaselineFailure(`${complaint} without a fault: ${failure}`);
  }
}
