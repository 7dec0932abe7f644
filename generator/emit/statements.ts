/** The body of a process as both emitters print it. */
import type { Branch, Expression, Process, Statement } from '../hdl/ir.js';
import { initialValueOf, resetTargetsOf, targetsOf } from '../hdl/queries.js';
import { expressionText } from './verilog/expression.js';

/** The condition and the body of an if statement that has no other branch. */
function soleBranchOf(statement?: Statement): Branch | undefined {
  const isPlain =
    statement?.kind === 'if' && statement.branches.length === 1 && statement.otherwise.length === 0;
  return isPlain ? statement.branches[0] : undefined;
}

const isSame = (first: Expression, second: Expression): boolean =>
  first === second || expressionText(first) === expressionText(second);

function withTidyBodies(statement: Statement): Statement {
  const each = <Part extends { body: readonly Statement[] }>(parts: readonly Part[]): Part[] =>
    parts.map((part) => ({ ...part, body: tidied(part.body) }));
  if (statement.kind === 'match')
    return { ...statement, arms: each(statement.arms), otherwise: tidied(statement.otherwise) };
  if (statement.kind !== 'if') return statement;
  const branches = each(statement.branches);
  const otherwise = tidied(statement.otherwise);
  const [only] = otherwise;
  return otherwise.length === 1 && only?.kind === 'if'
    ? { ...only, branches: [...branches, ...only.branches] }
    : { kind: 'if', branches, otherwise };
}

/**
 * Merges adjacent ifs with the same condition, and turns `else { if }` into `else if`. This is safe:
 * no process reads a value that it changes later, so both ifs see the same condition.
 */
function tidied(body: readonly Statement[]): Statement[] {
  const joined: Statement[] = [];
  for (const statement of body) {
    const [earlier, later] = [soleBranchOf(joined.at(-1)), soleBranchOf(statement)];
    if (
      earlier !== undefined &&
      later !== undefined &&
      isSame(earlier.condition, later.condition)
    ) {
      const both = { ...earlier, body: [...earlier.body, ...later.body] };
      joined[joined.length - 1] = { kind: 'if', branches: [both], otherwise: [] };
    } else joined.push(statement);
  }
  return joined.map(withTidyBodies);
}

/** The body with its reset branch added. An asynchronous reset is an if, with the rest as its else. */
export function printedBodyOf(process: Process): readonly Statement[] {
  const { body, origin, clocking } = process;
  const targets = resetTargetsOf(process);
  if (clocking?.reset === undefined || targets.length === 0) return tidied(body);
  const branch = {
    condition: { kind: 'net', width: 1, net: clocking.reset } as const,
    body: targets.map((net): Statement => ({
      kind: 'set',
      net,
      value: initialValueOf(net),
      origin,
    })),
  };
  if (clocking.asynchronousReset)
    return [{ kind: 'if', branches: [branch], otherwise: tidied(body) }];
  // Under an else, the registers that do not reset would gain a clock enable.
  return targets.length < targetsOf(process).size
    ? tidied([...body, { kind: 'if', branches: [branch], otherwise: [] }])
    : tidied([{ kind: 'if', branches: [branch], otherwise: body }]);
}
