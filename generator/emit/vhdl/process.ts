import type { Expression, Process, Statement } from '../../hdl/ir.js';
import { expressionsOf, isExhaustive, readsOf, targetsOf } from '../../hdl/queries.js';
import { commentLines, enclosed, LINE_WIDTH, linesOf, oneLine, type Layout } from '../layout.js';
import { printedBodyOf } from '../statements.js';
import { Expressions, isBoolean } from './expression.js';
import type { VectorType } from './literals.js';

const margin = (indent: number): string => ' '.repeat(indent);

/** A concurrent assignment, conditional where the value is a choice or a comparison. */
export function assignmentLines(
  print: Expressions,
  target: string,
  value: Expression,
  type?: VectorType,
): string[] {
  const choices: Layout[] = [];
  const choice = (result: Layout, condition: Expression): void => {
    const test = print.condition(condition);
    choices.push(
      typeof result === 'string'
        ? enclosed(`${result} when `, test, '')
        : { parts: [result, test], separator: ' when' },
    );
  };
  let rest = value;
  for (; rest.kind === 'mux'; rest = rest.ifFalse)
    choice(print.assigned(rest.ifTrue, type), rest.condition);
  if (isBoolean(rest)) choice("'1'", rest);
  const last = isBoolean(rest) ? "'0'" : print.assigned(rest, type);
  const layout = choices.length === 0 ? last : { parts: [...choices, last], separator: ' else' };
  return linesOf(enclosed(`${target} <= `, layout, ';'), 2);
}

/** VHDL-93 has no conditional assignment in a process, so a choice becomes an if statement. */
function withoutChoice(statement: Statement): Statement {
  if (statement.kind !== 'set' || statement.value.kind !== 'mux') return statement;
  const branches = [];
  let rest: Expression = statement.value;
  for (; rest.kind === 'mux'; rest = rest.ifFalse)
    branches.push({ condition: rest.condition, body: [{ ...statement, value: rest.ifTrue }] });
  return { kind: 'if', branches, otherwise: [{ ...statement, value: rest }] };
}

function ifLines(
  print: Expressions,
  { branches, otherwise }: Statement & { kind: 'if' },
  indent: number,
): string[] {
  return [
    ...branches.flatMap(({ condition, body }, index) => [
      ...linesOf(
        enclosed(index === 0 ? 'if ' : 'elsif ', print.condition(condition), ' then'),
        indent,
      ),
      ...branchLines(print, body, indent + 2),
    ]),
    ...(otherwise.length > 0
      ? [`${margin(indent)}else`, ...branchLines(print, otherwise, indent + 2)]
      : []),
    `${margin(indent)}end if;`,
  ];
}

function subjectLayout(print: Expressions, subject: Expression): Layout {
  const layout = print.value(subject);
  if (subject.kind === 'net' || subject.kind === 'slice') return layout;
  const type = subject.width === 1 ? 'std_logic' : print.helpers.subtype(subject.width);
  return enclosed(`${type}'(`, layout, ')');
}

function matchLines(
  print: Expressions,
  match: Statement & { kind: 'match' },
  indent: number,
): string[] {
  const armLines = (choices: readonly Layout[], body: readonly Statement[]): string[] => {
    const head = linesOf(
      { open: 'when ', parts: choices, separator: ' |', close: ' =>' },
      indent + 2,
    );
    const lines = branchLines(print, body, indent + 4);
    const joined = [...head, ...lines.map((line) => line.trimStart())].join(' ');
    const isShort = head.length === 1 && lines.length === 1 && joined.length <= LINE_WIDTH;
    return isShort ? [joined] : [...head, ...lines];
  };
  // The type has more values than 0 and 1, so 'others' is always needed. Where combinational
  // arms cover every number, the last takes it, because an empty one would suggest a latch.
  const last = isExhaustive(match) && !print.clocked ? match.arms.at(-1) : undefined;
  return [
    ...linesOf(enclosed('case ', subjectLayout(print, match.subject), ' is'), indent),
    ...match.arms.flatMap((arm) => {
      const choices = arm.values.map((value) => oneLine(print.value(value)));
      const doc = arm === last ? [choices.join(' | '), arm.doc ?? []].flat().join(': ') : arm.doc;
      return [
        ...commentLines('--', doc, indent + 2),
        ...armLines(arm === last ? ['others'] : choices, arm.body),
      ];
    }),
    ...(last === undefined ? armLines(['others'], match.otherwise) : []),
    `${margin(indent)}end case;`,
  ];
}

function branchLines(print: Expressions, body: readonly Statement[], indent: number): string[] {
  const lines = body.map(withoutChoice).flatMap((statement) => {
    const assignment = (target: string, value: Layout): string[] =>
      linesOf(enclosed(`${target} <= `, value, ';'), indent);
    switch (statement.kind) {
      case 'set': {
        const { net, value } = statement;
        return assignment(
          print.signals.nameOf(net),
          print.assigned(value, print.signals.typeOf(net)),
        );
      }
      case 'write': {
        const { memory, address, value } = statement;
        return assignment(
          `${memory.name}(${oneLine(print.index(address))})`,
          print.assigned(value),
        );
      }
      case 'if':
        return ifLines(print, statement, indent);
      case 'match':
        return matchLines(print, statement, indent);
      case 'comment':
        return commentLines('--', statement.text, indent);
    }
  });
  return body.every(({ kind }) => kind === 'comment')
    ? [...lines, `${margin(indent)}null;`]
    : lines;
}

export function processLines(combinational: Expressions, process: Process): string[] {
  const { clocking, doc } = process;
  const { signals, helpers } = combinational;
  if (targetsOf(process).size === 0) return [];
  const wrapped = (sensitivity: readonly string[], lines: readonly string[]): string[] => [
    ...commentLines('--', doc, 2),
    ...linesOf({ open: 'process (', parts: sensitivity, separator: ',', close: ')' }, 2),
    '  begin',
    ...lines,
    '  end process;',
  ];
  const body = printedBodyOf(process);
  if (clocking === undefined) {
    const inputs = [...readsOf(expressionsOf(process))].map((input) => signals.nameOf(input));
    return wrapped(inputs, branchLines(combinational, body, 4));
  }

  const print = new Expressions(signals, helpers, true);
  const clock = signals.nameOf(clocking.clock);
  const edge = `${clocking.edge}_edge(${clock}) then`;
  const [first] = body;
  if (!clocking.asynchronousReset || clocking.reset === undefined || first?.kind !== 'if')
    return wrapped([clock], [`    if ${edge}`, ...branchLines(print, body, 6), '    end if;']);
  return wrapped(
    [clock, signals.nameOf(clocking.reset)],
    [
      ...ifLines(print, { ...first, otherwise: [] }, 4).slice(0, -1),
      `    elsif ${edge}`,
      ...branchLines(print, first.otherwise, 6),
      '    end if;',
    ],
  );
}
