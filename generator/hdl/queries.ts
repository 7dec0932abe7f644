/** Queries on the IR that checks and emitters share. */
import type { Origin } from './errors.js';
import type {
  Clocking,
  Constant,
  Expression,
  Instance,
  Item,
  Memory,
  Module,
  Net,
  Port,
  Primitive,
  Process,
  Statement,
} from './ir.js';
import { memoize } from './memoize.js';

/** Anything that holds a value. */
export type Storage = Net | Memory;

export const isMemory = (storage: Storage): storage is Memory => 'addressWidth' in storage;

export const isPort = (net: Net): boolean => net.role !== 'wire' && net.role !== 'reg';

export const portsOf = memoize((target: Module | Primitive): readonly Port[] => {
  if (target.kind === 'primitive') return target.ports;
  return target.nets.flatMap(({ name, role, width, optional, vector }) =>
    role === 'wire' || role === 'reg' ? [] : [{ name, direction: role, width, optional, vector }],
  );
});

export function instancesOf(module: Module): Instance[] {
  return module.items.filter((item) => item.kind === 'instance');
}

/** `top` and every module below it, each once, leaves first. */
export function modulesUnder(top: Module, found = new Set<Module>()): Module[] {
  for (const { target } of instancesOf(top)) {
    if (target.kind === 'module' && !found.has(target)) modulesUnder(target, found);
  }
  return [...found.add(top)];
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'constant':
    case 'net':
    case 'slice':
      return [];
    case 'index':
      return [expression.index];
    case 'read':
      return [expression.address];
    case 'not':
    case 'reduce':
    case 'repeat':
      return [expression.operand];
    case 'concat':
      return expression.parts;
    case 'bitwise':
      return expression.operands;
    case 'binary':
      return [expression.left, expression.right];
    case 'mux':
      return [expression.condition, expression.ifTrue, expression.ifFalse];
  }
}

export function visitExpression(expression: Expression, visit: (node: Expression) => void): void {
  visit(expression);
  for (const operand of operandsOf(expression)) visitExpression(operand, visit);
}

export function readsOf(
  expressions: readonly Expression[],
  found = new Set<Storage>(),
): Set<Storage> {
  for (const expression of expressions) {
    const { kind } = expression;
    if (kind === 'net' || kind === 'slice' || kind === 'index') found.add(expression.net);
    else if (kind === 'read') found.add(expression.memory);
    if (kind !== 'net' && kind !== 'constant') readsOf(operandsOf(expression), found);
  }
  return found;
}

/** Visits each statement with the conditions that decide whether it runs. */
export function visitStatements(
  body: readonly Statement[],
  visit: (statement: Statement, guards: readonly Expression[]) => void,
  guards: readonly Expression[] = [],
): void {
  for (const statement of body) {
    visit(statement, guards);
    let inner = guards;
    if (statement.kind === 'if') {
      for (const branch of statement.branches) {
        inner = [...inner, branch.condition];
        visitStatements(branch.body, visit, inner);
      }
    } else if (statement.kind === 'match') {
      inner = [...inner, statement.subject];
      for (const arm of statement.arms) visitStatements(arm.body, visit, inner);
    } else continue;
    visitStatements(statement.otherwise, visit, inner);
  }
}

/** A statement's own expressions, without those of the statements inside it. */
export function expressionsOfStatement(statement: Statement): Expression[] {
  switch (statement.kind) {
    case 'set':
      return [statement.value];
    case 'write':
      return [statement.address, statement.value];
    case 'if':
      return statement.branches.map((branch) => branch.condition);
    case 'match':
      return [statement.subject, ...statement.arms.flatMap((arm) => arm.values)];
    case 'comment':
      return [];
  }
}

export const expressionsOf = memoize((item: Item): readonly Expression[] => {
  switch (item.kind) {
    case 'assign':
      return [item.value];
    case 'instance':
      return [...item.connections.values()];
    case 'unused':
      return item.values;
    case 'property':
      return [item.condition];
    case 'process': {
      const found: Expression[] = [];
      visitStatements(item.body, (statement) => found.push(...expressionsOfStatement(statement)));
      return found;
    }
  }
});

/** Each target of a process, with all that its value depends on. */
export const targetsOf = memoize((process: Process): ReadonlyMap<Storage, ReadonlySet<Storage>> => {
  const targets = new Map<Storage, Set<Storage>>();
  visitStatements(process.body, (statement, guards) => {
    if (statement.kind !== 'set' && statement.kind !== 'write') return;
    const target = statement.kind === 'set' ? statement.net : statement.memory;
    targets.set(
      target,
      readsOf([...guards, ...expressionsOfStatement(statement)], targets.get(target)),
    );
  });
  return targets;
});

/** The registers of a process that its reset acts on. */
export function resetTargetsOf(process: Process): Net[] {
  return [...targetsOf(process).keys()].filter(
    (target): target is Net => !isMemory(target) && target.resets,
  );
}

export interface Driver {
  readonly target: Storage;
  readonly item: Item;
  /** What the driver reads; nothing for an instance. */
  readonly inputs: ReadonlySet<Storage>;
  /** Set for a register or a memory. */
  readonly clocking?: Clocking | undefined;
  /** Set for the output or inout of an instance. */
  readonly port?: string;
}

export const driversOfItem = memoize((item: Item): readonly Driver[] => {
  switch (item.kind) {
    case 'assign':
      return [{ target: item.net, item, inputs: readsOf([item.value]) }];
    case 'process':
      return [...targetsOf(item)].map(([target, inputs]) => ({
        target,
        item,
        inputs,
        clocking: item.clocking,
      }));
    case 'instance':
      return portsOf(item.target).flatMap(({ name, direction }) => {
        const connection = item.connections.get(name);
        return direction !== 'input' && connection?.kind === 'net'
          ? [{ target: connection.net, item, inputs: new Set<Storage>(), port: name }]
          : [];
      });
    default:
      return [];
  }
});

/** The one driver of each net and memory of a checked module. Inputs have none. */
export const driversOf = memoize(
  (module: Module): ReadonlyMap<Storage, Driver> =>
    new Map(module.items.flatMap(driversOfItem).map((driver) => [driver.target, driver])),
);

export type NamedConstant = Constant & { readonly name: string };

const isNamed = (node: Expression): node is NamedConstant =>
  node.kind === 'constant' && node.name !== undefined;

/** The named constants that a module uses: its states in order, then the others. */
const namedConstantsOf = memoize((module: Module): readonly NamedConstant[] => {
  const used = new Set<NamedConstant>();
  const visit = (node: Expression): void => {
    if (isNamed(node)) used.add(node);
  };
  const registers = module.nets.filter(({ states }) => states !== undefined);
  registers.map(initialValueOf).forEach(visit);
  for (const item of module.items)
    for (const expression of expressionsOf(item)) visitExpression(expression, visit);
  const states = registers.flatMap(({ states = [] }) => states.filter(isNamed));
  const all = [...states.filter((state) => used.has(state)), ...used];
  return [
    ...new Map(all.map((node) => [`${node.name} ${node.width} ${node.value}`, node])).values(),
  ];
});

/** The named constants in groups: the states of each state register, then all others. */
export function constantGroupsOf(module: Module): { register?: Net; constants: NamedConstant[] }[] {
  const left = new Map(namedConstantsOf(module).map((constant) => [constant.name, constant]));
  const registers = module.nets.filter(({ states }) => states !== undefined);
  const groups = registers.map((register) => {
    const constants = (register.states ?? []).flatMap(({ name = '' }) => left.get(name) ?? []);
    for (const { name } of constants) left.delete(name);
    return { register, constants };
  });
  return [...groups, { constants: [...left.values()] }];
}

/** A register's power-up value, as its state if it has states. */
export function initialValueOf({ states, width, initial }: Net): Constant {
  return (
    states?.find((state) => state.value === initial) ?? { kind: 'constant', width, value: initial }
  );
}

/** Every name declared in a module. They all share one scope. */
export const declarationsOf = memoize(
  (module: Module): readonly { name: string; origin: Origin }[] => {
    return [
      ...(module.parameters ?? []),
      ...module.nets,
      ...module.memories,
      ...module.items.flatMap((item) => ('name' in item ? [item] : [])),
      ...instancesOf(module).flatMap(({ loop, origin }) =>
        loop === undefined ? [] : [{ name: loop.label, origin }],
      ),
      ...namedConstantsOf(module).map(({ name, origin = module.origin }) => ({ name, origin })),
    ];
  },
);

/** True if the arms of a match leave no value for its `otherwise`. */
export const isExhaustive = ({ arms, subject }: Statement & { kind: 'match' }): boolean =>
  arms.flatMap((arm) => arm.values).length === 2 ** subject.width;
