import type { Instance, Parameter, Port } from '../../hdl/ir.js';
import { openOutputName, portsOf } from '../../hdl/queries.js';
import { commentLines, enclosed, linesOf, type Layout } from '../layout.js';
import { expressionLayout, expressionText, literalText, stringText } from './expression.js';

function parameterText(value: Parameter): string {
  if (typeof value === 'string') return stringText(value);
  // The vendor's Verilog cells take booleans as strings.
  if (typeof value === 'boolean') return value ? '"TRUE"' : '"FALSE"';
  if (typeof value === 'number') return String(value);
  if ('real' in value)
    return Number.isInteger(value.real) ? value.real.toFixed(1) : String(value.real);
  return literalText(value);
}

/** `.name (value)` for each entry, aligned. */
function associationLines(
  entries: readonly (readonly [string, Layout])[],
  indent: number,
): string[] {
  const width = Math.max(...entries.map(([name]) => name.length));
  return entries.flatMap(([name, value], index) =>
    linesOf(
      enclosed(`.${name.padEnd(width)} (`, value, index < entries.length - 1 ? '),' : ')'),
      indent,
    ),
  );
}

export const loopIndexName = (label: string): string => `${label}_index`;

/** The outputs of a module instance that get a wire only to keep linters quiet. */
export function openOutputsOf(instance: Instance): Port[] {
  if (instance.target.kind === 'primitive' || instance.loop !== undefined) return [];
  return portsOf(instance.target).filter(
    (port) => port.direction === 'output' && !instance.connections.has(port.name),
  );
}

export function instanceLines(instance: Instance): string[] {
  const { name, doc, target, loop, connections } = instance;
  const open = new Set(openOutputsOf(instance).map((port) => port.name));
  const connection = (port: Port): Layout => {
    const value = connections.get(port.name);
    if (value === undefined) {
      if (port.direction === 'input')
        return literalText({ kind: 'constant', width: port.width, value: 0n });
      return open.has(port.name) ? openOutputName(instance, port) : '';
    }
    return loop === undefined || value.width === port.width
      ? expressionLayout(value)
      : `${expressionText(value)}[${loopIndexName(loop.label)}]`;
  };
  const indent = loop === undefined ? 2 : 6;
  const margin = ' '.repeat(indent);
  const parameters = Object.entries(instance.parameters).map(
    ([key, value]) => [key, parameterText(value)] as const,
  );
  const lines = [
    ...(parameters.length === 0
      ? [`${margin}${target.name} ${name} (`]
      : [
          `${margin}${target.name} #(`,
          ...associationLines(parameters, indent + 2),
          `${margin}) ${name} (`,
        ]),
    ...associationLines(
      portsOf(target).map((port) => [port.name, connection(port)]),
      indent + 2,
    ),
    `${margin});`,
  ];
  if (loop === undefined) return [...commentLines('//', doc, 2), ...lines];
  const index = loopIndexName(loop.label);
  return [
    ...commentLines('//', doc, 2),
    `  genvar ${index};`,
    '  generate',
    ...linesOf(
      {
        open: 'for (',
        parts: [`${index} = 0`, `${index} < ${loop.count}`, `${index} = ${index} + 1`],
        separator: ';',
        close: `) begin : ${loop.label}`,
      },
      4,
    ),
    ...lines,
    '    end',
    '  endgenerate',
  ];
}
