import { readFileSync } from 'node:fs';
import { ROOT } from '../support/cli.js';

const LIBRARY = readFileSync(
  `${ROOT}node_modules/@yowasp/yosys/gen/share/xilinx/cells_sim.v`,
  'utf8',
);

/** Yosys's models of just `types`: its whole library would clash with the bench's I/O models. */
export function cellModels(types: string[]): string {
  const modelOf = (type: string) =>
    new RegExp(`^module ${type}\\b[^]*?^endmodule`, 'm').exec(LIBRARY)?.[0];
  return `\`timescale 1ps / 1ps\n${types.map(modelOf).join('\n')}\n`;
}

type Form = (string | Form)[];

function parse(edif: string): Form {
  const stack: Form[] = [[]];
  for (const [token] of edif.matchAll(/[()]|"[^"]*"|[^\s()"]+/g)) {
    if (token === '(') stack.push([]);
    else if (token === ')') stack.at(-2).push(stack.pop());
    else stack.at(-1).push(token);
  }
  if (stack.length !== 1 || stack[0].length !== 1) throw new Error('the EDIF is not one form');
  return stack[0][0] as Form;
}

/** The forms that `path` leads to, keyword by keyword. */
const all = (form, ...path: string[]) =>
  path.reduce(
    (forms, keyword) => forms.flat().filter((each) => Array.isArray(each) && each[0] === keyword),
    [form],
  );

function declared(nameOrRename) {
  const [identifier, name] =
    typeof nameOrRename === 'string' ? [nameOrRename, `"${nameOrRename}"`] : nameOrRename.slice(1);
  if (!/^[a-z]\w*$/i.test(identifier)) throw new Error(`${identifier} is no EDIF identifier`);
  return { identifier, name: name.slice(1, -1) };
}

/** For each port identifier of a cell: its bus, and its bits from member 0 on. */
function portsOf(cell, buses: string[] = []) {
  const ports = all(cell, 'view', 'interface', 'port').map((port) => {
    const isArray = port[1][0] === 'array';
    const { identifier, name } = declared(isArray ? port[1][1] : port[1]);
    const bare = buses.find((bus) => new RegExp(`^${bus}\\d+$`).test(name));
    const [, bus, left = '0', right = left] = /^(\w+)(?:\W(\d+)(?::(\d+))?\W)?$/.exec(
      bare ? `${bare}<${name.slice(bare.length)}>` : name,
    );
    const bits = Array.from(
      { length: isArray ? Number(port[1][2]) : 1 },
      (_, member) => Number(left) - member,
    );
    if (bits.at(-1) !== Number(right)) throw new Error(`${name} does not fit its array`);
    return [
      identifier,
      { name, bus, bits, direction: all(port, 'direction')[0][1].toLowerCase() },
    ] as const;
  });
  return new Map<string, (typeof ports)[number][1]>(ports);
}

/**
 * Reads EDIF as ngdbuild would: ports by their names, cells from the library that it declares.
 * `buses` are those whose bits have no brackets. Returns the design as Verilog, with its models.
 */
export function readEdif(edif: string, buses: string[] = []) {
  const root = parse(edif);
  const library = new Map(all(root, 'external', 'cell').map((cell) => [cell[1], portsOf(cell)]));
  const [top] = all(root, 'library', 'cell');
  const ports = portsOf(top, buses);
  const instances = new Map(
    all(top, 'view', 'contents', 'instance').map((instance) => [
      declared(instance[1]).identifier,
      {
        name: declared(instance[1]).name,
        type: all(instance, 'viewRef', 'cellRef')[0][1],
        properties: Object.fromEntries(
          all(instance, 'property').map(([, key, [, value]]) => [key, value.slice(1, -1)]),
        ),
        pins: {},
      },
    ]),
  );

  const lines = all(top, 'view', 'contents', 'net').flatMap((net) => {
    const wire = declared(net[1]).identifier;
    return [
      `wire ${wire};`,
      ...all(net, 'joined', 'portRef').flatMap((reference) => {
        const [, identifier, member] = Array.isArray(reference[1])
          ? reference[1]
          : ['', reference[1], 0];
        const owner = reference.length > 2 ? instances.get(reference[2][1]) : undefined;
        const { bus, bits, direction } = (
          reference.length > 2 ? library.get(owner.type) : ports
        ).get(identifier);
        const pad = `${bus}[${bits[member]}]`;
        if (owner === undefined)
          return direction === 'input' ? `assign ${wire} = ${pad};` : `assign ${pad} = ${wire};`;
        (owner.pins[bus] ??= [])[bits[member]] = wire;
        return [];
      }),
    ];
  });
  for (const [identifier, { type, properties, pins }] of instances) {
    const contents = Object.entries<string>(properties)
      .filter(([key]) => key.startsWith('INIT'))
      .map(
        ([key, value]) =>
          `.${key}(${value.includes("'") ? value : `${4 * value.length}'h${value}`})`,
      );
    const connections = Object.entries<string[]>(pins).map(
      ([pin, wires]) => `.${pin}({${wires.toReversed()}})`,
    );
    lines.push(
      `${type} ${contents.length > 0 ? `#(${contents})` : ''} ${identifier} (${connections});`,
    );
  }

  const header = new Map(
    [...ports.values()].map(({ bus, bits, direction }) => [
      bus,
      `${direction} [${bits[0]}:0] ${bus}`,
    ]),
  );
  return {
    portNames: [...ports.values()].map(({ name }) => name),
    instances: [...instances.values()],
    verilog: `${cellModels([...library.keys()])}module ${top[1]} (${[...header.values()]});\n${lines.join('\n')}\nendmodule\n`,
  };
}
