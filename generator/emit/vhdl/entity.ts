/** A module as a VHDL entity and its architecture. */
import type { Instance, Item, Module } from '../../hdl/ir.js';
import { declarationsOf, instancesOf, readsOf } from '../../hdl/queries.js';
import { commentLines, logicBlocks, paragraphs, tableLines } from '../layout.js';
import { withSynchronizersMerged } from '../synchronizers.js';
import {
  attributeLines,
  componentBlocks,
  constantBlocks,
  hasAttributesInEntity,
  isInEntity,
  memoryLines,
  signalBlocks,
} from './declarations.js';
import { Expressions } from './expression.js';
import { IEEE_CLAUSES, type FunctionPackage } from './function-package.js';
import { Helpers, type HelperFunction } from './helpers.js';
import { instanceLines } from './instance.js';
import { genericLines, portLines } from './interface.js';
import { assignmentLines, processLines } from './process.js';
import { signalsOf, valueNameOf, type Signals } from './signals.js';

const GHDL_NOTE =
  "GHDL 2.0's synthesis crashes on attributes of inputs. Give it a copy without these lines.";

function entityLines(signals: Signals): string[] {
  const { module } = signals;
  const ports = module.nets.flatMap((net) =>
    net.role === 'wire' || net.role === 'reg'
      ? []
      : {
          ...net,
          direction: net.role,
          startsLow: signals.isRegister(net) && isInEntity(signals, net),
        },
  );
  const attributed = module.nets.filter((net) => hasAttributesInEntity(signals, net));
  const stopsGhdl = attributed.some(
    ({ role, attributes }) => role === 'input' && Object.keys(attributes).length > 0,
  );
  return [
    ...commentLines('--', module.doc, 0),
    `entity ${module.name} is`,
    ...genericLines(module, 2),
    ...portLines(ports, 2),
    ...(stopsGhdl ? commentLines('--', GHDL_NOTE, 2) : []),
    ...attributeLines(signals, attributed),
    `end ${module.name};`,
  ];
}

function itemLines(print: Expressions, item: Item, components: ReadonlySet<Instance>): string[] {
  const { signals } = print;
  switch (item.kind) {
    case 'assign': {
      const { net, value, doc } = item;
      if (signals.aliases.has(net)) return [];
      return [
        ...commentLines('--', doc, 2),
        ...assignmentLines(print, signals.nameOf(net), value, signals.typeOf(net)),
      ];
    }
    case 'process':
      return processLines(print, item);
    case 'instance': {
      const { name } = item.target;
      return instanceLines(print, item, components.has(item) ? name : `entity work.${name}`);
    }
    case 'unused': {
      const names = [...readsOf(item.values)].map(({ name }) => name);
      return commentLines(
        '--',
        `Not used, in whole or in part: ${names.join(', ')}. ${item.doc}`,
        2,
      );
    }
    case 'property':
      return [];
  }
}

export interface DesignUnit {
  /** The helper functions that it could take from a package. */
  readonly calls: readonly HelperFunction[];
  readonly lines: (shared: FunctionPackage) => string[];
}

/** The modules `earlier` in the same file are instantiated directly, without a component. */
export function designUnitOf(module: Module, earlier: ReadonlySet<Module>): DesignUnit {
  const signals = signalsOf(module);
  const helpers = new Helpers(signals.names);
  const print = new Expressions(signals, helpers);
  // A component cannot share the name of a signal or a label, and the user chooses the core's.
  const declared = new Set(declarationsOf(module).map(({ name }) => name.toLowerCase()));
  const components = new Set(
    instancesOf(module).filter(
      ({ target }) =>
        target.kind === 'primitive' ||
        !(earlier.has(target) || declared.has(target.name.toLowerCase())),
    ),
  );
  const logic = logicBlocks(withSynchronizersMerged(module), (item) =>
    itemLines(print, item, components),
  );
  const outputs = [...signals.shadows].map(([net, inner]) => ({
    cells: [valueNameOf(net), `<= ${inner};`],
  }));
  const inner = module.nets.filter((net) => !hasAttributesInEntity(signals, net));
  const ports = module.nets.filter((net) => hasAttributesInEntity(signals, net));
  const declarations = [
    ...componentBlocks([...components]),
    ...constantBlocks(print),
    ...signalBlocks(print),
    attributeLines(signals, inner, ports),
    ...module.memories.map((memory) => memoryLines(signals, memory)),
  ];
  const calls = helpers.sharable();
  const lines = (shared: FunctionPackage): string[] => {
    const imported = calls.filter((helper) => shared.functions.includes(helper));
    return paragraphs([
      [
        ...IEEE_CLAUSES,
        ...(imported.length > 0 ? [`use work.${shared.name}.all;`] : []),
        // Strict VHDL-93 binds a component only to an entity that is visible.
        ...(components.size > 0 ? ['use work.all;'] : []),
      ],
      entityLines(signals),
      [`architecture rtl of ${module.name} is`],
      ...declarations,
      ...helpers.blocks(imported),
      ['begin'],
      module.nets.flatMap(({ name, parameter }) =>
        parameter === undefined ? [] : `  ${name} <= '0' when ${parameter} = 0 else '1';`,
      ),
      ...logic,
      tableLines(outputs, '--', 2),
      ['end rtl;'],
    ]);
  };
  return { calls, lines };
}
