/** The declarative parts of an entity and its architecture. */
import type { Instance, Memory, Net } from '../../hdl/ir.js';
import { constantGroupsOf, initialValueOf, instancesOf, isPort } from '../../hdl/queries.js';
import { commentLines, oneLine, tableLines, type Row } from '../layout.js';
import { registerGroupsOf } from '../synchronizers.js';
import type { Expressions } from './expression.js';
import { computedInputsOf } from './instance.js';
import { componentLines } from './interface.js';
import { literalText, stringText, typeText, zeroText } from './literals.js';
import type { Signals } from './signals.js';

/** Ports that keep their own name are declared by the entity, and all else by the architecture. */
export const isInEntity = (signals: Signals, net: Net): boolean =>
  isPort(net) && !signals.shadows.has(net);

/** A registered output with an internal copy has its attributes on the copy. Other ports keep theirs. */
export const hasAttributesInEntity = (signals: Signals, net: Net): boolean =>
  isInEntity(signals, net) || (isPort(net) && !signals.isRegister(net));

/** The attributes of `nets`. Those of `earlier` have been declared already. */
export function attributeLines(
  signals: Signals,
  nets: readonly Net[],
  earlier: readonly Net[] = [],
): string[] {
  const keysOf = (some: readonly Net[]): Set<string> =>
    new Set(some.flatMap((net) => Object.keys(net.attributes)));
  const declared = keysOf(earlier);
  return [...keysOf(nets)].flatMap((key) => [
    ...(declared.has(key) ? [] : [`  attribute ${key} : string;`]),
    ...tableLines(
      nets.flatMap((net) => {
        const value = net.attributes[key];
        if (value === undefined) return [];
        return {
          cells: [
            `attribute ${key} of`,
            hasAttributesInEntity(signals, net) ? net.name : signals.declaredNameOf(net),
            `: signal is ${stringText(value)};`,
          ],
        };
      }),
      '--',
      2,
    ),
  ]);
}

/** A state register and its states share a subtype. */
function declaredType(signals: Signals, net: Net): string {
  return net.states === undefined
    ? typeText(net.width, signals.typeOf(net))
    : signals.names.of(net.name, 'type');
}

export function constantBlocks(print: Expressions): string[][] {
  const { signals } = print;
  return constantGroupsOf(signals.module).map(({ register, constants }) => {
    const rows = constants.map(({ name, doc, ...constant }) => {
      const type = signals.typeOf({ name });
      const declared =
        register === undefined ? typeText(constant.width, type) : declaredType(signals, register);
      // A case statement takes a constant only if its value is a literal.
      const value =
        type === 'unsigned' ? oneLine(print.assigned(constant, type)) : literalText(constant);
      return { cells: ['constant', name, `: ${declared} := ${value};`], doc };
    });
    const subtype =
      register === undefined
        ? []
        : [`  subtype ${declaredType(signals, register)} is ${typeText(register.width)};`];
    return [...subtype, ...tableLines(rows, '--', 2)];
  });
}

/** Internal copies of outputs, registers, wires, and last the aliases, which need their originals. */
export function signalBlocks(print: Expressions): string[][] {
  const { signals } = print;
  const { module, aliases } = signals;
  const row = (net: Net): Row => {
    const type = signals.typeOf(net);
    const original = aliases.get(net);
    let end = '';
    if (original !== undefined) end = ` is ${signals.nameOf(original)}`;
    else if (signals.isRegister(net) || type === 'unsigned')
      end = ` := ${oneLine(print.assigned(initialValueOf(net), type))}`;
    return {
      cells: [
        original === undefined ? 'signal' : 'alias',
        signals.nameOf(net),
        `: ${declaredType(signals, net)}${end};`,
      ],
      doc: isPort(net) ? undefined : net.doc,
    };
  };
  const rowsOf = (role: Net['role']): Row[] =>
    module.nets
      .filter((net) => net.role === role && !isInEntity(signals, net) && !aliases.has(net))
      .map(row);
  const [synchronizers, registers] = registerGroupsOf(module);
  const computed = instancesOf(module)
    .flatMap((instance) => computedInputsOf(signals, instance))
    .map(({ name, value }) => ({ cells: ['signal', name, `: ${typeText(value.width)};`] }));
  const headed = (comment: string, rows: readonly Row[]): string[] =>
    rows.length === 0 ? [] : [`  -- ${comment}`, ...tableLines(rows, '--', 2)];
  return [
    headed('Internal copies of outputs.', rowsOf('output')),
    headed('Synchronisers.', synchronizers.map(row)),
    tableLines(registers.map(row), '--', 2),
    tableLines([...rowsOf('wire'), ...computed], '--', 2),
    headed(
      'Aliases, because an assignment would delay a clock by a delta cycle.',
      [...aliases.keys()].map(row),
    ),
  ];
}

export function memoryLines(
  signals: Signals,
  { name, doc, width, addressWidth }: Memory,
): string[] {
  const type = signals.names.of(name, 'type');
  return [
    ...commentLines('--', doc, 2),
    `  type ${type} is array (0 to ${2 ** addressWidth - 1}) of ${typeText(width)};`,
    `  signal ${name} : ${type} := (others => ${zeroText(width)});`,
  ];
}

/** One declaration for each component among `instances`. */
export function componentBlocks(instances: readonly Instance[]): string[][] {
  const examples = new Map(instances.map((instance) => [instance.target.name, instance]));
  const primitives = [...examples.values()]
    .filter(({ target }) => target.kind === 'primitive')
    .map(({ target }) => target.name);
  return [
    ...[...examples.values()].map((instance) => componentLines(instance, 2)),
    primitives.length === 0
      ? []
      : [
          '  -- XST takes these from its own library. A simulator must search UNISIM for them.',
          '  attribute box_type : string;',
          ...primitives.map(
            (name) => `  attribute box_type of ${name} : component is "PRIMITIVE";`,
          ),
        ],
  ];
}
