import type { Process, Statement } from '../hdl/ir.js';
import { initialValueOf, resetTargetsOf, targetsOf } from '../hdl/queries.js';

/** The body of a clocked process with its reset written in. */
export function bodyWithReset(process: Process): readonly Statement[] {
  const { body, origin } = process;
  const reset = process.clocking?.reset;
  const targets = resetTargetsOf(process);
  if (reset === undefined || targets.length === 0) return body;
  const branch = {
    condition: { kind: 'net', width: 1, net: reset } as const,
    body: targets.map((net): Statement => ({
      kind: 'set',
      net,
      value: initialValueOf(net),
      origin,
    })),
  };
  // Under an else, the registers that do not reset would gain a clock enable.
  if (targets.length < targetsOf(process).size)
    return [...body, { kind: 'if', branches: [branch], otherwise: [] }];
  const [only] = body;
  if (body.length === 1 && only?.kind === 'if' && process.clocking?.asynchronousReset === false)
    return [{ ...only, branches: [branch, ...only.branches] }];
  return [{ kind: 'if', branches: [branch], otherwise: body }];
}
