import type { Item, Memory, Module, Net } from '../../hdl/ir.js';
import {
  driversOf,
  initialValueOf,
  instancesOf,
  isPort,
  namedConstantsOf,
  openOutputName,
} from '../../hdl/queries.js';
import { commentLines, enclosed, linesOf, paragraphs, tableLines, type Row } from '../layout.js';
import {
  expressionLayout,
  expressionText,
  literalText,
  rangeText,
  stringText,
} from './expression.js';
import { instanceLines, openOutputsOf } from './instance.js';
import { edgeText, processLines } from './process.js';

function declaration(module: Module, net: Net, end: string, hasBody = true): Row {
  const driver = hasBody ? driversOf(module).get(net) : undefined;
  const initial = driver?.clocking === undefined ? '' : ` = ${expressionText(initialValueOf(net))}`;
  const attributes = Object.entries(hasBody ? net.attributes : {}).map(
    ([key, value]) => `${key} = ${stringText(value)}`,
  );
  return {
    above: attributes.length === 0 ? undefined : `(* ${attributes.join(', ')} *)`,
    cells: [
      isPort(net) ? net.role : '',
      driver?.item.kind === 'process' ? 'reg' : 'wire',
      rangeText(net.width),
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
  return [
    ...commentLines('//', module.doc, 0),
    `module ${module.name} (`,
    ...tableLines(rows, '//', 2),
    ');',
  ];
}

function memoryLines({ name, doc, width, addressWidth }: Memory): string[] {
  const depth = 2 ** addressWidth;
  const index = `${name}_index`;
  return [
    ...commentLines('//', doc, 2),
    `  ${['reg', rangeText(width), name].filter((part) => part !== '').join(' ')} [0:${depth - 1}];`,
    `  integer ${index};`,
    '  initial begin',
    `    for (${index} = 0; ${index} < ${depth}; ${index} = ${index} + 1)`,
    `      ${name}[${index}] = ${literalText({ kind: 'constant', width, value: 0n })};`,
    '  end',
  ];
}

function itemLines(item: Item): string[] {
  switch (item.kind) {
    case 'assign':
      return [
        ...commentLines('//', item.doc, 2),
        ...linesOf(enclosed(`assign ${item.net.name} = `, expressionLayout(item.value), ';'), 2),
      ];
    case 'process':
      return processLines(item);
    case 'instance':
      return instanceLines(item);
    case 'unused':
      return [
        ...commentLines('//', item.doc, 2),
        ...linesOf(
          {
            open: `wire ${item.name} = &{`,
            parts: ["1'b0", ...item.values.map(expressionLayout)],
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

/** Each item is a paragraph, but an assignment without a comment stays with the one before it. */
function logicBlocks(items: readonly Item[]): string[][] {
  const blocks: string[][] = [];
  items.forEach((item, index) => {
    const continues =
      item.kind === 'assign' && item.doc === undefined && items[index - 1]?.kind === 'assign';
    if (continues) blocks.at(-1)?.push(...itemLines(item));
    else blocks.push(itemLines(item));
  });
  return blocks;
}

export function moduleLines(module: Module): string[] {
  const constants = namedConstantsOf(module).map((constant): Row => ({
    cells: [
      'localparam',
      `[${constant.width - 1}:0]`,
      constant.name,
      `= ${literalText(constant)};`,
    ],
    doc: constant.doc,
  }));
  const nets = module.nets
    .filter((net) => !isPort(net))
    .map((net) => declaration(module, net, ';'));
  const open = instancesOf(module).flatMap((instance) =>
    openOutputsOf(instance).map((port): Row => ({
      cells: ['', 'wire', rangeText(port.width), `${openOutputName(instance, port)};`],
    })),
  );
  return paragraphs([
    headerLines(module, true),
    tableLines(constants, '//', 2),
    tableLines([...nets, ...open], '//', 2),
    ...module.memories.map(memoryLines),
    ...logicBlocks(module.items),
    ['endmodule'],
  ]);
}

export function blackBoxLines(module: Module): string[] {
  return [...headerLines(module, false), 'endmodule'];
}
