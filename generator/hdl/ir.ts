/** The intermediate representation: plain data that checks read and emitters print. */
import type { Origin } from './errors.js';

export type Radix = 'binary' | 'decimal' | 'hex';

export interface Constant {
  readonly kind: 'constant';
  readonly width: number;
  readonly value: bigint;
  readonly radix?: Radix | undefined;
  /** A named constant is declared once in each module that uses it. */
  readonly name?: string | undefined;
  readonly doc?: string | undefined;
  readonly origin?: Origin;
}

export type Bitwise = 'and' | 'or' | 'xor';
export type Arithmetic = 'add' | 'sub';
export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** Values are unsigned. Operands have equal widths, and arithmetic wraps at that width. */
export type Expression = { readonly width: number } & (
  | Constant
  | { readonly kind: 'net'; readonly net: Net }
  | { readonly kind: 'slice'; readonly net: Net; readonly low: number }
  | { readonly kind: 'index'; readonly net: Net; readonly index: Expression }
  | { readonly kind: 'read'; readonly memory: Memory; readonly address: Expression }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'reduce'; readonly operator: Bitwise; readonly operand: Expression }
  | { readonly kind: 'repeat'; readonly count: number; readonly operand: Expression }
  /** Parts are listed most significant first. */
  | { readonly kind: 'concat'; readonly parts: readonly Expression[] }
  | {
      readonly kind: 'bitwise';
      readonly operator: Bitwise;
      readonly operands: readonly Expression[];
    }
  | {
      readonly kind: 'binary';
      readonly operator: Arithmetic | Comparison;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'mux';
      readonly condition: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
);

export type Direction = 'input' | 'output' | 'inout';

/** What a declaration says about a net, apart from its name. */
export interface NetType {
  readonly width: number;
  readonly doc?: string | undefined;
  /** A register's value at power-up, and after reset if `resets`. */
  readonly initial: bigint;
  readonly resets: boolean;
  /** Synthesis attributes. */
  readonly attributes: Readonly<Record<string, string>>;
  /** Ports only: the clock port that times this one. */
  readonly clock?: string | undefined;
  /** Ports only: may change at any time. */
  readonly asynchronous?: boolean | undefined;
  /** Ports only: declared as a vector even if it is one bit wide. */
  readonly vector?: boolean | undefined;
  /** Inputs only: an instance may leave it open, and it then counts as 0. */
  readonly optional?: boolean | undefined;
  /** Wires only: high if the module's parameter of this name is not 0. It has no other driver. */
  readonly parameter?: string | undefined;
  /** State registers only: the legal codes. */
  readonly states?: readonly Constant[] | undefined;
  /** Set by library cells on a register that may take a signal from another clock domain. */
  readonly crossing?: 'synchronizer' | 'reset' | undefined;
}

export interface Net extends NetType {
  readonly name: string;
  /** An output is a register if a clocked process drives it. */
  readonly role: Direction | 'wire' | 'reg';
  readonly origin: Origin;
}

/** Holds 2 ** addressWidth words, all zero at power-up. */
export interface Memory {
  readonly name: string;
  readonly width: number;
  readonly addressWidth: number;
  readonly doc: string;
  /** Set by the library cell whose readers may run on another clock than its writer. */
  readonly dualClock: boolean;
  readonly origin: Origin;
}

export interface Branch {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export interface Arm {
  readonly values: readonly Constant[];
  readonly doc?: string | undefined;
  readonly body: readonly Statement[];
}

/** Of two assignments to one net in a process, the later wins. */
export type Statement =
  | { readonly kind: 'set'; readonly net: Net; readonly value: Expression; readonly origin: Origin }
  | {
      readonly kind: 'write';
      readonly memory: Memory;
      readonly address: Expression;
      readonly value: Expression;
      readonly origin: Origin;
    }
  | {
      readonly kind: 'if';
      readonly branches: readonly Branch[];
      readonly otherwise: readonly Statement[];
    }
  | {
      readonly kind: 'match';
      readonly subject: Expression;
      readonly arms: readonly Arm[];
      readonly otherwise: readonly Statement[];
    }
  | { readonly kind: 'comment'; readonly text: string };

/** Resets are active high. */
export interface Clocking {
  readonly clock: Net;
  readonly edge: 'rising' | 'falling';
  readonly reset?: Net | undefined;
  readonly asynchronousReset: boolean;
}

export interface Port {
  readonly name: string;
  readonly direction: Direction;
  readonly width: number;
  readonly optional?: boolean | undefined;
  /** One bit wide, yet declared as a vector. */
  readonly vector?: boolean | undefined;
}

/** A vendor cell. Only its interface and its timing relations are known. */
export interface Primitive {
  readonly kind: 'primitive';
  readonly name: string;
  readonly ports: readonly Port[];
  /** For each clock port, the ports that are synchronous to it. */
  readonly clocked: Readonly<Record<string, readonly string[]>>;
  /** For each output, the inputs that reach it without a register. */
  readonly through: Readonly<Record<string, readonly string[]>>;
  /** For each clock output, the clock port that it is buffered or derived from. */
  readonly clockSource: Readonly<Record<string, string>>;
  /** Outputs that may change at any time, and inputs that may be changed at any time. */
  readonly asynchronous: readonly string[];
  /** In VHDL its vector attributes are std_logic_vector, as from UltraScale on, and not bit_vector. */
  readonly logicGenerics?: boolean | undefined;
  /** In VHDL its hexadecimal attributes fill whole digits whatever their width, as on the 7 series. */
  readonly hexGenerics?: boolean | undefined;
}

/** An integer or a string that the user of a module may set in HDL: a Verilog parameter, a VHDL generic. */
export interface ModuleParameter {
  readonly name: string;
  readonly doc: string;
  readonly default: number | string;
  readonly origin: Origin;
}

/** A primitive's attribute: a string, a boolean, an integer, a real number or a bit vector. */
export type Parameter = string | boolean | number | { readonly real: number } | Constant;

export interface Instance {
  readonly kind: 'instance';
  readonly name: string;
  readonly doc?: string | undefined;
  readonly target: Module | Primitive;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** Parameters that take the value of one of the holding module's own, by its name. */
  readonly forwarded?: Readonly<Record<string, string>> | undefined;
  /** Outputs and inouts connect to whole nets. An output that is absent is open. */
  readonly connections: ReadonlyMap<string, Expression>;
  /** A generate loop: copy i takes bit i of each `count`-bit connection, and shares the others. */
  readonly loop?: { readonly label: string; readonly count: number } | undefined;
  readonly origin: Origin;
}

export interface Assignment {
  readonly kind: 'assign';
  readonly net: Net;
  readonly value: Expression;
  readonly doc?: string | undefined;
  readonly origin: Origin;
}

/** Combinational when it has no clocking. */
export interface Process {
  readonly kind: 'process';
  readonly clocking?: Clocking | undefined;
  readonly body: readonly Statement[];
  readonly doc: string;
  readonly origin: Origin;
}

/** Values that are left unread on purpose. */
export interface Unused {
  readonly kind: 'unused';
  readonly name: string;
  readonly values: readonly Expression[];
  readonly doc: string;
  readonly origin: Origin;
}

/** Present only in a design elaborated for proofs. Sampled at each clock edge. */
export interface Property {
  readonly kind: 'property';
  readonly mode: 'assert' | 'assume' | 'cover';
  readonly name: string;
  readonly condition: Expression;
  readonly clocking: Clocking;
  readonly origin: Origin;
}

export type Item = Assignment | Process | Instance | Unused | Property;

/** Data for a back end, such as a constraint, that refers to objects of its module. */
export interface Annotation {
  readonly kind: string;
}

export interface Module {
  readonly kind: 'module';
  readonly name: string;
  readonly doc: string;
  readonly parameters?: readonly ModuleParameter[];
  readonly nets: readonly Net[];
  readonly memories: readonly Memory[];
  readonly items: readonly Item[];
  /** Clocks with a fixed phase between them, whose paths static timing analysis covers. */
  readonly relatedClocks: readonly (readonly [Net, Net])[];
  readonly annotations: readonly Annotation[];
  /** Hierarchy path of its first instance, for error messages. */
  readonly path: string;
  readonly origin: Origin;
}

export interface Design {
  readonly top: Module;
  /** Each module once, after all those that it instantiates. */
  readonly modules: readonly Module[];
}
