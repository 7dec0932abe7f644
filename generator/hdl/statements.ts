import { DesignError } from './errors.js';
import type { Arm, Branch, Constant, Statement } from './ir.js';
import { sized, type Operand, type Value } from './value.js';

/** Statements in any nesting. `false` and `undefined` stand for none, so that options can leave some out. */
export type Statements = Statement | Conditional | false | undefined | readonly Statements[];

export function flatten(statements: Statements): Statement[] {
  if (statements === false || statements === undefined) return [];
  if (statements instanceof Conditional) return statements.otherwise();
  return 'kind' in statements ? [statements] : statements.flatMap(flatten);
}

/** An if / else-if chain that can still be extended. */
export class Conditional {
  constructor(private readonly branches: readonly Branch[]) {}

  elseWhen(condition: Value, ...body: Statements[]): Conditional {
    return new Conditional([
      ...this.branches,
      { condition: sized(condition, 1, 'a condition'), body: flatten(body) },
    ]);
  }

  otherwise(...body: Statements[]): Statement[] {
    const branches: Branch[] = [];
    let otherwise: readonly Statement[] = flatten(body);
    for (const branch of this.branches) {
      if (branch.condition.kind !== 'constant') branches.push(branch);
      else if (branch.condition.value === 1n) {
        otherwise = branch.body;
        break;
      }
    }
    return branches.length === 0 ? [...otherwise] : [{ kind: 'if', branches, otherwise }];
  }
}

export function when(condition: Value, ...body: Statements[]): Conditional {
  return new Conditional([]).elseWhen(condition, body);
}

export function comment(text: string): Statement {
  return { kind: 'comment', text };
}

/** The constants that select an arm, its statements, and a comment for it. */
export type Case = readonly [values: Operand | readonly Operand[], body: Statements, doc?: string];

/** A case statement. Values that no arm lists run `otherwise`. */
export function match(subject: Value, cases: readonly Case[], otherwise?: Statements): Statement {
  const seen = new Set<bigint>();
  const choice = (operand: Operand): Constant => {
    const value = sized(operand, subject.width, `a case of ${subject.label}`);
    if (value.kind !== 'constant') {
      throw new DesignError({
        rule: 'match',
        cause: `a case of ${subject.label} is not a constant`,
        fix: 'use when() with eq() instead',
      });
    }
    if (seen.has(value.value)) {
      throw new DesignError({
        rule: 'match',
        cause: `${subject.label} has two cases for ${value.value}`,
        fix: 'merge them',
      });
    }
    seen.add(value.value);
    return value;
  };
  const arms = cases.map(([values, body, doc]): Arm => ({
    values: [values].flat().map(choice),
    body: flatten(body),
    doc,
  }));
  return { kind: 'match', subject: subject.expression, arms, otherwise: flatten(otherwise) };
}
