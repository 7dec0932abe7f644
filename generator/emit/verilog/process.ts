import type { Process, Statement } from '../../hdl/ir.js';
import { isExhaustive, targetsOf } from '../../hdl/queries.js';
import { commentLines, enclosed, LINE_WIDTH, linesOf, oneLine } from '../layout.js';
import { printedBodyOf } from '../statements.js';
import { assignment, expressionLayout, expressionText, selection } from './expression.js';

type Operator = '=' | '<=';

const margin = (indent: number): string => ' '.repeat(indent);

/** The one line of a body that is a single short assignment. */
function soleLine(body: readonly Statement[], operator: Operator): string | undefined {
  if (body.length !== 1 || (body[0]?.kind !== 'set' && body[0]?.kind !== 'write')) return undefined;
  const lines = bodyLines(body, operator, 0);
  return lines.length === 1 ? lines[0] : undefined;
}

function ifLines(
  { branches, otherwise }: Statement & { kind: 'if' },
  operator: Operator,
  indent: number,
): string[] {
  const clauses = [
    ...branches.map(({ condition, body }, index) => ({
      head: enclosed(index === 0 ? 'if (' : 'else if (', expressionLayout(condition), ')'),
      body,
    })),
    ...(otherwise.length > 0 ? [{ head: 'else', body: otherwise }] : []),
  ];
  const compact = clauses.flatMap(({ head, body }) => {
    const sole = soleLine(body, operator);
    return sole === undefined ? [] : linesOf(enclosed('', head, ` ${sole}`), indent);
  });
  const fits =
    clauses.every(({ body }) => soleLine(body, operator) !== undefined) &&
    compact.length === clauses.length;
  if (fits && compact.every((line) => line.length <= LINE_WIDTH)) return compact;
  return [
    ...clauses.flatMap(({ head, body }, index) => [
      ...linesOf(enclosed(index === 0 ? '' : 'end ', head, ' begin'), indent),
      ...bodyLines(body, operator, indent + 2),
    ]),
    `${margin(indent)}end`,
  ];
}

function matchLines(
  match: Statement & { kind: 'match' },
  operator: Operator,
  indent: number,
): string[] {
  const armLines = (labels: readonly string[], body: readonly Statement[]): string[] => {
    const heads = linesOf({ parts: labels, separator: ',', close: ':' }, indent + 2);
    const head = heads.pop() ?? '';
    const sole = body.length === 0 ? ';' : soleLine(body, operator);
    if (sole !== undefined && head.length + sole.length < LINE_WIDTH)
      return [...heads, `${head} ${sole}`];
    return [
      ...heads,
      `${head} begin`,
      ...bodyLines(body, operator, indent + 4),
      `${margin(indent + 2)}end`,
    ];
  };
  const { subject, arms, otherwise } = match;
  return [
    ...linesOf(enclosed('case (', expressionLayout(subject), ')'), indent),
    ...arms.flatMap(({ values, doc, body }) => [
      ...commentLines('//', doc, indent + 2),
      ...armLines(values.map(expressionText), body),
    ]),
    ...(isExhaustive(match) ? [] : armLines(['default'], otherwise)),
    `${margin(indent)}endcase`,
  ];
}

function bodyLines(body: readonly Statement[], operator: Operator, indent: number): string[] {
  return body.flatMap((statement) => {
    switch (statement.kind) {
      case 'set':
        return linesOf(assignment(`${statement.net.name} ${operator}`, statement.value), indent);
      case 'write': {
        const word = oneLine(selection(statement.memory.name, statement.address));
        return linesOf(assignment(`${word} ${operator}`, statement.value), indent);
      }
      case 'if':
        return ifLines(statement, operator, indent);
      case 'match':
        return matchLines(statement, operator, indent);
      case 'comment':
        return commentLines('//', statement.text, indent);
    }
  });
}

export const edgeText = ({ edge, clock }: NonNullable<Process['clocking']>): string =>
  `${edge === 'rising' ? 'posedge' : 'negedge'} ${clock.name}`;

export function processLines(process: Process): string[] {
  const { clocking, doc } = process;
  if (targetsOf(process).size === 0) return [];
  const reset =
    clocking?.asynchronousReset === true ? ` or posedge ${clocking.reset?.name ?? ''}` : '';
  return [
    ...commentLines('//', doc, 2),
    clocking === undefined
      ? '  always @* begin'
      : `  always @(${edgeText(clocking)}${reset}) begin`,
    ...bodyLines(printedBodyOf(process), clocking === undefined ? '=' : '<=', 4),
    '  end',
  ];
}
