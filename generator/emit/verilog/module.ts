/** A module as Verilog: its header, its declarations and its logic. */
import { concatOf } from '../../hdl/expressions.js';
import type { Item, Memory, Module, Net } from '../../hdl/ir.js';
import {
  constantGroupsOf,
  driversOf,
  initialValueOf,
  instancesOf,
  isPort,
} from '../../hdl/queries.js';
import {
  commentLines,
  enclosed,
  linesOf,
  logicBlocks,
  paragraphs,
  tableLines,
  type Row,
} from '../layout.js';
import { InventedNames } from '../names.js';
import { registerGroupsOf, withSynchronizersMerged } from '../synchronizers.js';
import {
  assignment,
  expressionLayout,
  expressionText,
  literalText,
  rangeText,
  stringText,
} from './expression.js';
import { instanceLines, openOutputName, openOutputsOf, parameterText } from './instance.js';
import { edgeText, processLines } from './process.js';

function declaration(module: Module, net: Net, end: string, hasBody = true): Row {
  const isRegister = driversOf(module).get(net)?.clocking !== undefined;
  const driver = hasBody ? driversOf(module).get(net) : undefined;
  const initial = driver?.clocking === undefined ? '' : ` = ${expressionText(initialValueOf(net))}`;
  const attributes = Object.entries(hasBody || !isRegister ? net.attributes : {}).map(
    ([key, value]) => `${key} = ${stringText(value)}`,
  );
  // Those of an interface are long, and Vivado's templates give each a line.
  const lines = isRegister && attributes.length > 0 ? [attributes.join(', ')] : attributes;
  return {
    above: lines.map((line) => `(* ${line} *)`),
    cells: [
      isPort(net) ? net.role : '',
      driver?.item.kind === 'process' ? 'reg' : 'wire',
      rangeText(net.width, isPort(net) && net.vector),
      net.name + initial + end,
    ],
    doc: net.doc,
  };
}

function headerLines(module: Module, hasBody: boolean): string[] {
  const ports = module.nets.filter(isPort);
  const rows = ports.map((net, index) =>
    declaration(module, net, index < ports.length - 1 ? ',' : '', hasBody),
  );
  const parameters = (module.parameters ?? []).map((parameter, index, all) => ({
    cells: [
      'parameter',
      parameter.name,
      `= ${parameterText(parameter.default)}${index < all.length - 1 ? ',' : ''}`,
    ],
    doc: parameter.doc,
  }));
  return [
    ...commentLines('//', module.doc, 0),
    ...(parameters.length === 0
      ? [`module ${module.name} (`]
      : [`module ${module.name} #(`, ...tableLines(parameters, '//', 2), ') (']),
    ...tableLines(rows, '//', 2),
    ');',
  ];
}

function memoryLines({ name, doc, width, addressWidth }: Memory, names: InventedNames): string[] {
  const depth = 2 ** addressWidth;
  const index = names.of('address');
  return [
    ...commentLines('//', doc, 2),
    `  ${['reg', rangeText(width), name].filter((part) => part !== '').join(' ')} [0:${depth - 1}];`,
    '  initial begin',
    `    for (${index} = 0; ${index} < ${depth}; ${index} = ${index} + 1)`,
    `      ${name}[${index}] = ${literalText({ kind: 'constant', width, value: 0n })};`,
    '  end',
  ];
}

function itemLines(item: Item, names: InventedNames): string[] {
  switch (item.kind) {
    case 'assign':
      return [
        ...commentLines('//', item.doc, 2),
        ...linesOf(assignment(`assign ${item.net.name} =`, item.value), 2),
      ];
    case 'process':
      return processLines(item);
    case 'instance':
      return instanceLines(item, names);
    case 'unused':
      return [
        ...commentLines('//', item.doc, 2),
        ...linesOf(
          {
            open: `wire ${item.name} = &{`,
            parts: [
              "1'b0",
              // The concatenation merges neighbouring bits into slices.
              ...[concatOf(item.values)]
                .flatMap((value) => (value.kind === 'concat' ? value.parts : value))
                .map(expressionLayout),
            ],
            separator: ',',
            close: '};',
          },
          2,
        ),
      ];
    case 'property':
      return [
        `  always @(${edgeText(item.clocking)})`,
        ...linesOf(
          enclosed(`${item.name}: ${item.mode} (`, expressionLayout(item.condition), ');'),
          4,
        ),
      ];
  }
}

export function moduleLines(module: Module): string[] {
  const names = new InventedNames(module);
  const constants = constantGroupsOf(module).map((group) =>
    group.constants.map((constant): Row => ({
      cells: [
        'localparam',
        `[${constant.width - 1}:0]`,
        constant.name,
        `= ${literalText(constant)};`,
      ],
      doc: constant.doc,
    })),
  );
  const wires = module.nets.filter(({ role }) => role === 'wire');
  const nets = [...registerGroupsOf(module), wires].map((group) =>
    group.map((net) => declaration(module, net, ';')),
  );
  const open = instancesOf(module).flatMap((instance) =>
    openOutputsOf(instance).map((port): Row => ({
      cells: ['', 'wire', rangeText(port.width), `${openOutputName(names, instance, port)};`],
    })),
  );
  const hasLoop = instancesOf(module).some(({ loop }) => loop !== undefined);
  return paragraphs([
    headerLines(module, true),
    ...[...constants, ...nets, open].map((rows) => tableLines(rows, '//', 2)),
    [
      ...(hasLoop ? [`  genvar ${names.of('i')};`] : []),
      ...(module.memories.length > 0 ? [`  integer ${names.of('address')};`] : []),
    ],
    ...module.memories.map((memory) => memoryLines(memory, names)),
    module.nets.flatMap(({ name, parameter }) =>
      parameter === undefined ? [] : `  assign ${name} = ${parameter} != 0;`,
    ),
    ...logicBlocks(withSynchronizersMerged(module), (item) => itemLines(item, names)),
    ['endmodule'],
  ]);
}

export function blackBoxLines(module: Module): string[] {
  return [...headerLines(module, false), 'endmodule'];
}
