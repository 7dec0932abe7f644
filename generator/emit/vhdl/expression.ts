import type { Expression } from '../../hdl/ir.js';
import { ones } from '../../hdl/literal.js';
import { operandsOf } from '../../hdl/queries.js';
import { enclosed, type Layout } from '../layout.js';
import type { Helpers } from './helpers.js';
import { isPlainNumber, literalText, rangeText, zeroText, type VectorType } from './literals.js';
import type { Signals } from './signals.js';

type Of<Kind> = Expression & { kind: Kind };

const VECTOR = 'std_logic_vector';
const OPERATORS = { add: '+', sub: '-', eq: '=', ne: '/=', lt: '<', le: '<=', gt: '>', ge: '>=' };

const isSum = (value: Expression): boolean =>
  value.kind === 'binary' && (value.operator === 'add' || value.operator === 'sub');

/** True for a one-bit value that VHDL computes as a boolean. */
export function isBoolean(value: Expression): boolean {
  if (value.width > 1) return false;
  if (value.kind === 'not' || value.kind === 'bitwise') return operandsOf(value).some(isBoolean);
  return value.kind === 'binary'
    ? !isSum(value)
    : value.kind === 'reduce' && value.operator !== 'xor';
}

/** True if VHDL can tell the type of `value` without a context. */
function showsType(value: Expression): boolean {
  if (value.kind === 'not' || value.kind === 'bitwise') return operandsOf(value).some(showsType);
  if (value.kind === 'constant') return value.name !== undefined;
  return value.kind !== 'concat' && value.kind !== 'repeat';
}

const bracketed = (layout: Layout): Layout =>
  typeof layout === 'string' || layout.open !== undefined ? layout : enclosed('(', layout, ')');

const infix = (operator: string, ...parts: Layout[]): Layout => ({
  parts,
  separator: ` ${operator}`,
});

const call = (name: string, ...parts: Layout[]): Layout => ({
  open: `${name}(`,
  parts,
  separator: ',',
  close: ')',
});

const converted = (layout: Layout, from: VectorType, to: VectorType): Layout =>
  from === to ? layout : enclosed(`${to}(`, layout, ')');

/** Prints expressions. One bit is a std_logic, and more are a vector of the type asked for. */
export class Expressions {
  constructor(
    readonly signals: Signals,
    readonly helpers: Helpers,
    /** In a clocked process, signals are no longer 'U' by the first edge. */
    readonly clocked = false,
  ) {}

  value(value: Expression, type: VectorType = VECTOR): Layout {
    if (isBoolean(value))
      return enclosed(`${this.helpers.function('to_std_logic')}(`, this.condition(value), ')');
    const as = (from: VectorType, layout: Layout): Layout =>
      value.width === 1 ? layout : converted(layout, from, type);
    const operand = (each: Expression): Layout => bracketed(this.value(each, type));
    switch (value.kind) {
      case 'constant':
        return value.name === undefined ? literalText(value) : as(this.typeOf(value), value.name);
      case 'net':
        return as(this.typeOf(value), this.signals.nameOf(value.net));
      case 'slice': {
        const range = value.width === 1 ? value.low : rangeText(value.width, value.low);
        return as(this.typeOf(value), `${this.signals.nameOf(value.net)}(${range})`);
      }
      case 'index':
        return enclosed(`${this.signals.nameOf(value.net)}(`, this.index(value.index), ')');
      case 'read':
        return as(VECTOR, enclosed(`${value.memory.name}(`, this.index(value.address), ')'));
      case 'not':
        return enclosed('not ', operand(value.operand), '');
      case 'reduce':
        return call(this.helpers.function('xor_reduce'), this.value(value.operand));
      case 'repeat':
        return value.operand.width === 1
          ? enclosed(`(${rangeText(value.count)} => `, this.value(value.operand), ')')
          : infix('&', ...Array<Layout>(value.count).fill(operand(value.operand)));
      case 'concat':
        return infix('&', ...value.parts.map(operand));
      case 'bitwise':
        return infix(value.operator, ...value.operands.map(operand));
      case 'binary':
        return value.width === 1
          ? infix('xor', operand(value.left), operand(value.right))
          : as('unsigned', this.binary(value, 'unsigned'));
      case 'mux': {
        const name = this.helpers.function(value.width === 1 ? 'choose_bit' : 'choose_vector');
        const choices = [value.ifTrue, value.ifFalse].map((choice) => this.value(choice));
        return as(VECTOR, call(name, this.condition(value.condition), ...choices));
      }
    }
  }

  /** The right side of an assignment, where the target gives a constant its length. */
  assigned(value: Expression, type: VectorType = VECTOR): Layout {
    if (value.kind !== 'constant' || !isPlainNumber(value)) return this.value(value, type);
    if (value.value === 0n) return zeroText(value.width);
    return type === 'unsigned' ? `to_unsigned(${value.value}, ${value.width})` : this.value(value);
  }

  /** A boolean that is true when the one-bit `value` is `level`. */
  condition(value: Expression, level: 0 | 1 = 1): Layout {
    if (value.kind === 'not') return this.condition(value.operand, level === 1 ? 0 : 1);
    if (value.kind === 'reduce' && value.operator !== 'xor') {
      const { operand, operator } = value;
      const { width } = operand;
      const right = {
        kind: 'constant',
        width,
        value: operator === 'or' ? 0n : ones(width),
      } as const;
      const equal = (operator === 'and') === (level === 1);
      return this.condition({
        ...value,
        kind: 'binary',
        operator: equal ? 'eq' : 'ne',
        left: operand,
        right,
      });
    }
    let positive: Layout;
    if (value.kind === 'bitwise' && (value.operator !== 'xor' || isBoolean(value))) {
      const terms = value.operands.map((term) =>
        term.kind === 'bitwise' ? bracketed(this.condition(term)) : this.condition(term),
      );
      positive = infix(value.operator, ...terms);
    } else if (value.kind === 'binary' && !isSum(value)) {
      positive = this.binary(value, this.comparedAs(value));
    } else return enclosed('', bracketed(this.typed(value, VECTOR)), ` = '${level}'`);
    return level === 1 ? positive : enclosed('not (', positive, ')');
  }

  /** An integer that selects a bit or a word. */
  index(value: Expression): Layout {
    const quiet = this.isQuiet(value);
    const type = quiet ? 'unsigned' : VECTOR;
    const vector =
      value.width === 1
        ? enclosed(`${type}'(0 => `, this.value(value), ')')
        : this.typed(value, type);
    return enclosed(`${quiet ? 'to_integer' : this.helpers.function('to_index')}(`, vector, ')');
  }

  private typed(value: Expression, type: VectorType): Layout {
    const layout = this.value(value, type);
    if (showsType(value)) return layout;
    return enclosed(`${value.width === 1 ? 'std_logic' : type}'(`, layout, ')');
  }

  private typeOf(value: Expression): VectorType {
    if (value.kind === 'net' || value.kind === 'slice') return this.signals.typeOf(value.net);
    if (value.kind === 'constant') return this.signals.typeOf(value);
    return isSum(value) ? 'unsigned' : VECTOR;
  }

  private isQuiet(value: Expression): boolean {
    return this.clocked || this.signals.startsKnown(value);
  }

  /** Plain vectors of equal length compare as numbers do, and without a warning about 'U'. */
  private comparedAs(value: Of<'binary'>): VectorType {
    const { operator, left, right } = value;
    const isNumeric =
      (operator !== 'eq' && operator !== 'ne') ||
      [left, right].some((side) => this.typeOf(side) === 'unsigned');
    return isNumeric && left.width > 1 && this.isQuiet(value) ? 'unsigned' : VECTOR;
  }

  private binary({ operator, left, right }: Of<'binary'>, type: VectorType): Layout {
    const second =
      type === 'unsigned' && right.kind === 'constant' && isPlainNumber(right)
        ? String(right.value)
        : bracketed(type === 'unsigned' ? this.typed(right, type) : this.value(right, type));
    const first = bracketed(this.typed(left, type));
    return infix(OPERATORS[operator], first, second);
  }
}
