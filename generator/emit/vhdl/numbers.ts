import type { Expression, Module, Net } from '../../hdl/ir.js';
import {
  expressionsOf,
  expressionsOfStatement,
  isPort,
  visitExpression,
  visitStatements,
} from '../../hdl/queries.js';

const choicesOf = (value: Expression): Expression[] =>
  value.kind === 'mux' ? [value.ifTrue, value.ifFalse].flatMap(choicesOf) : [value];

function nameOf(value: Expression): string | undefined {
  if (value.kind === 'constant') return value.name;
  return value.kind === 'net' || value.kind === 'slice' ? value.net.name : undefined;
}

/**
 * The names to declare as unsigned, so that arithmetic reads without conversions: counters, sums
 * and the constants that they meet. Ports, states, port maps and case statements need plain vectors.
 */
export function numbersOf(module: Module): Set<string> {
  const assigned: { net: Net; value: Expression }[] = [];
  const vectors = new Set(
    module.nets.filter((net) => isPort(net) || net.states !== undefined).map(({ name }) => name),
  );
  const keepPlain = (values: Iterable<Expression>): void => {
    for (const value of values) vectors.add(nameOf(value) ?? '');
  };
  keepPlain(module.nets.flatMap(({ states }) => states ?? []));
  for (const item of module.items) {
    if (item.kind === 'assign') assigned.push(item);
    if (item.kind === 'instance') keepPlain(item.connections.values());
    if (item.kind !== 'process') continue;
    visitStatements(item.body, (statement) => {
      if (statement.kind === 'set') assigned.push(statement);
      if (statement.kind === 'match') keepPlain(expressionsOfStatement(statement));
    });
  }

  const numbers = new Set<string>();
  const add = (name?: string): void => {
    if (name !== undefined && !vectors.has(name)) numbers.add(name);
  };
  const meet = (other: string | undefined, value: Expression): void => {
    if (other !== undefined && numbers.has(other) && value.kind === 'constant' && value.width > 1)
      add(value.name);
  };
  for (const { net, value } of assigned)
    if (net.width > 1 && choicesOf(value).some(({ kind }) => kind === 'binary')) add(net.name);
  for (const { net, value } of assigned)
    for (const choice of choicesOf(value)) meet(net.name, choice);
  for (const expression of module.items.flatMap(expressionsOf)) {
    visitExpression(expression, (node) => {
      if (node.kind === 'binary') meet(nameOf(node.left), node.right);
    });
  }
  return numbers;
}
