import type { Constant, Expression } from '../../hdl/ir.js';
import { binaryDigits, enclosed, hexDigits, oneLine, prefersHex, type Layout } from '../layout.js';

const BITWISE = { and: '&', or: '|', xor: '^' };
const LOGICAL = { and: '&&', or: '||', xor: '^' };
const BINARY = { add: '+', sub: '-', eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };

/** Always sized, because an unsized literal would widen the arithmetic around it. */
export function literalText(constant: Constant): string {
  const { width, value, radix } = constant;
  if (width === 1 || radix === 'binary') return `${width}'b${binaryDigits(constant)}`;
  return prefersHex(constant) ? `${width}'h${hexDigits(constant)}` : `${width}'d${value}`;
}

/** Brackets everything compound, so that a reader need not know Verilog's precedence. */
function operand(expression: Expression): Layout {
  const compound = ['bitwise', 'binary', 'mux', 'reduce'].includes(expression.kind);
  return compound ? enclosed('(', expressionLayout(expression), ')') : expressionLayout(expression);
}

/** Icarus widens the operators of an index, so that a sum does not wrap. Braces fix their width. */
export function selection(name: string, index: Expression): Layout {
  const widens = ['not', 'bitwise', 'binary', 'mux'].includes(index.kind);
  return enclosed(widens ? `${name}[{` : `${name}[`, expressionLayout(index), widens ? '}]' : ']');
}

/** An operand of a sum or of `<` is a quantity, so a literal reads best in decimal. */
const asNumber = (expression: Expression): Expression =>
  expression.kind === 'constant'
    ? { ...expression, radix: expression.radix ?? 'decimal' }
    : expression;

export function expressionLayout(expression: Expression): Layout {
  switch (expression.kind) {
    case 'constant':
      return expression.name ?? literalText(expression);
    case 'net':
      return expression.net.name;
    case 'slice': {
      const { net, low, width } = expression;
      return `${net.name}[${width === 1 ? low : `${low + width - 1}:${low}`}]`;
    }
    case 'index':
      return selection(expression.net.name, expression.index);
    case 'read':
      return selection(expression.memory.name, expression.address);
    case 'not':
      return enclosed(expression.width === 1 ? '!' : '~', operand(expression.operand), '');
    case 'reduce': {
      // Without brackets, ^~x would be read as a reduction xnor.
      const inverted = expression.operand.kind === 'not';
      const inner = inverted
        ? enclosed('(', operand(expression.operand), ')')
        : operand(expression.operand);
      return enclosed(BITWISE[expression.operator], inner, '');
    }
    case 'repeat':
      return enclosed(`{${expression.count}{`, expressionLayout(expression.operand), '}}');
    case 'concat':
      return {
        open: '{',
        parts: expression.parts.map(expressionLayout),
        separator: ',',
        close: '}',
      };
    case 'bitwise':
      return {
        parts: expression.operands.map(operand),
        separator: ` ${(expression.width === 1 ? LOGICAL : BITWISE)[expression.operator]}`,
      };
    case 'binary':
      return {
        parts: [expression.left, expression.right].map((side) =>
          operand(['eq', 'ne'].includes(expression.operator) ? side : asNumber(side)),
        ),
        separator: ` ${BINARY[expression.operator]}`,
      };
    case 'mux': {
      const parts: Layout[] = [];
      let rest: Expression = expression;
      for (; rest.kind === 'mux'; rest = rest.ifFalse)
        parts.push({ parts: [operand(rest.condition), operand(rest.ifTrue)], separator: ' ?' });
      return { parts: [...parts, operand(rest)], separator: ' :' };
    }
  }
}

/** A comparison is bracketed, or it would read as `a <= b <= c`. */
export function assignment(head: string, value: Expression): Layout {
  const isComparison = value.kind === 'binary' && value.width === 1;
  return enclosed(`${head} `, isComparison ? operand(value) : expressionLayout(value), ';');
}

export const expressionText = (expression: Expression): string =>
  oneLine(expressionLayout(expression));

export const rangeText = (width: number, vector = false): string =>
  width === 1 && !vector ? '' : `[${width - 1}:0]`;

export const stringText = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
