import { DesignError, Origin } from './errors.js';
import { constantOf } from './expressions.js';
import type { Constant, Net, Statement } from './ir.js';
import { fitted, widthOf } from './literal.js';
import { bits, type Shape } from './shape.js';
import { match, type Case, type Statements } from './statements.js';
import { Signal, Value } from './value.js';

/** A state's comment, or its code and its comment. */
export type StateDeclaration = string | readonly [code: number, doc: string];

/** `false` or `undefined` marks a state that the options leave out. */
export type StateTable = Readonly<Record<string, StateDeclaration | false | undefined>>;

export type OptionalState<States extends StateTable> = {
  [State in keyof States & string]: States[State] extends StateDeclaration ? never : State;
}[keyof States & string];

/** The shape of a register that holds one of `states`, and resets to the first. */
export function stateShape(states: StateTable): Shape {
  const present = Object.entries(states).flatMap(([name, state]) =>
    state === false || state === undefined ? [] : [{ name, state }],
  );
  const declared = present.map(({ name, state }, index) => {
    const [code, doc] = typeof state === 'string' ? [index, state] : state;
    return { name, code, doc };
  });
  const [first] = declared;
  if (first === undefined || new Set(declared.map(({ code }) => code)).size < declared.length) {
    throw new DesignError({
      rule: 'match',
      cause: 'the states do not each have a code of their own',
      fix: 'list at least one state, and give codes to all or to none',
    });
  }
  const width = widthOf(Math.max(...declared.map(({ code }) => code)));
  const origin = new Origin();
  const codes = declared.map(({ name, code, doc }): Constant => ({
    ...constantOf(width, fitted(code, width)),
    name,
    doc,
    origin,
  }));
  // Re-encoding by XST would optimise away the recovery from unused codes.
  return bits(width).resetTo(first.code).with({ states: codes }).attributes({ FSM_EXTRACT: 'NO' });
}

/** A state register. */
export class StateMachine<State extends string, Optional extends State = never> extends Signal {
  private readonly codes: ReadonlyMap<string, Constant>;

  constructor(net: Net) {
    super(net);
    this.codes = new Map(net.states?.map((code) => [code.name ?? '', code]));
  }

  code(state: State): Value {
    const code = this.codes.get(state);
    if (code !== undefined) return new Value(code);
    throw new DesignError({
      rule: 'match',
      cause: `${this.label} has no state ${state}`,
      fix: `use one of ${[...this.codes.keys()].join(', ')}`,
    });
  }

  /** High in any of `states`. */
  is(...states: State[]): Value {
    return this.oneOf(...states.map((state) => this.code(state)));
  }

  go(state: State): Statement {
    return this.set(this.code(state));
  }

  /** The case statement. Every state must be listed; an unused code leads to the reset state. */
  cases(
    bodies:
      | Readonly<Record<State, Statements>>
      | Readonly<
          Record<Exclude<State, Optional>, Statements> & Partial<Record<Optional, Statements>>
        >,
  ): Statement;
  cases(bodies: Readonly<Record<string, Statements>>): Statement {
    const states = [...this.codes.keys()] as State[];
    const missing = states.filter((state) => !(state in bodies));
    if (missing.length > 0) {
      throw new DesignError({
        rule: 'match',
        cause: `${this.label} has no case for ${missing.join(', ')}`,
        fix: 'list every state, with [] where nothing happens',
      });
    }
    const isLeftOut = (state: State): boolean =>
      !this.codes.has(state) && (bodies[state] === false || bodies[state] === undefined);
    const listed = (Object.keys(bodies) as State[]).filter((state) => !isLeftOut(state));
    const cases = listed.map((state): Case => [
      this.code(state),
      bodies[state],
      this.codes.get(state)?.doc,
    ]);
    const recovery =
      states.length < 2 ** this.width && states.slice(0, 1).map((first) => this.go(first));
    return match(this, cases, recovery);
  }
}
