/** Port lists and component declarations. */
import type { Instance, Module, Parameter, Port } from '../../hdl/ir.js';
import { portsOf } from '../../hdl/queries.js';
import { realText, tableLines, type Row } from '../layout.js';
import { literalText, stringText, typeText, zeroText } from './literals.js';

const MODES = { input: 'in', output: 'out', inout: 'inout' };

/** A primitive's attribute, in the type that the vendor's UNISIM library gives it. */
export function genericOf(value: Parameter): { type: string; text: string } {
  if (typeof value === 'string') return { type: 'string', text: stringText(value) };
  if (typeof value === 'boolean') return { type: 'boolean', text: String(value) };
  if (typeof value === 'number') return { type: 'integer', text: String(value) };
  if ('real' in value) return { type: 'real', text: realText(value.real) };
  return { type: value.width === 1 ? 'bit' : 'bit_vector', text: literalText(value) };
}

/** A `port` or `generic` clause; nothing if it would be empty. */
function clauseLines(keyword: string, rows: readonly Row[], indent: number): string[] {
  if (rows.length === 0) return [];
  const margin = ' '.repeat(indent);
  const separated = rows.map((row, index) => ({
    ...row,
    cells: [
      ...row.cells.slice(0, -1),
      `${row.cells.at(-1) ?? ''}${index < rows.length - 1 ? ';' : ''}`,
    ],
  }));
  return [`${margin}${keyword} (`, ...tableLines(separated, '--', indent + 2), `${margin});`];
}

export interface PortDeclaration extends Port {
  readonly doc?: string | undefined;
  readonly startsLow?: boolean;
  /** Of an input, the level that it has when it is left open. */
  readonly initial?: bigint;
}

export function portLines(ports: readonly PortDeclaration[], indent: number): string[] {
  const rows = ports.map((port) => {
    const { name, direction, width, vector, optional, startsLow, doc, initial: level = 0n } = port;
    const type = vector === true ? 'std_logic_vector(0 downto 0)' : typeText(width);
    const zero = vector === true ? '"0"' : zeroText(width);
    const initial = optional === true || startsLow === true ? ` := ${zero}` : '';
    const quote = width === 1 && vector !== true ? "'" : '"';
    const open = ` := ${quote}${level.toString(2).padStart(width, '0')}${quote}`;
    const end = direction === 'input' && level !== 0n ? open : initial;
    return { cells: [name, ':', MODES[direction], type + end], doc };
  });
  return clauseLines('port', rows, indent);
}

export function genericLines({ parameters = [] }: Module, indent: number): string[] {
  const rows = parameters.map(({ name, doc, default: fallback }) => ({
    cells: [name, ':', `${genericOf(fallback).type} := ${genericOf(fallback).text}`],
    doc,
  }));
  return clauseLines('generic', rows, indent);
}

/** A primitive is declared with the attributes that its instance sets. */
export function componentLines(
  { target, parameters, forwarded = {} }: Pick<Instance, 'target' | 'parameters' | 'forwarded'>,
  indent: number,
): string[] {
  const margin = ' '.repeat(indent);
  const isLogic = target.kind === 'primitive' && target.logicGenerics === true;
  const typeOf = (value: Parameter): string =>
    genericOf(value).type.replace('bit_vector', isLogic ? 'std_logic_vector' : '$&');
  const attributes = [
    ...Object.entries(parameters).map(([name, value]) => [name, ':', typeOf(value)]),
    ...Object.keys(forwarded).map((name) => [name, ':', 'integer']),
  ].map((cells) => ({ cells }));
  return [
    `${margin}component ${target.name}`,
    ...(target.kind === 'module'
      ? genericLines(target, indent + 2)
      : clauseLines('generic', attributes, indent + 2)),
    ...portLines(portsOf(target), indent + 2),
    `${margin}end component;`,
  ];
}
