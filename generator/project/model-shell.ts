/** Completes the hand-written body of a transceiver's model with what its tables say. */
import { forBothLanes, widthsOf, type TransceiverModel } from '../phy/primitive-tables.js';
import { render } from './templates.js';

const LIST_COLUMNS = 110;
const DEMAND_COLUMNS = 116;

/** `start` and then `items`, with commas between them, in as few lines as they fit. */
function declaration(start: string, items: readonly string[], end: string): string {
  const indent = ' '.repeat(start.search(/\S/) + 4);
  const lines: string[] = [];
  let line = start;
  for (const [index, item] of items.entries()) {
    const word = item + (index < items.length - 1 ? ',' : end);
    if (line.length + 1 + word.length <= LIST_COLUMNS) line += ` ${word}`;
    else {
      lines.push(line);
      line = indent + word;
    }
  }
  return [...lines, line].join('\n');
}

function header({ name, pins }: TransceiverModel): string {
  const groups = Object.entries({ input: pins.inputs, output: pins.outputs }).flatMap(
    ([direction, table]) => {
      const ports = Object.entries(widthsOf(table));
      const widths = [...new Set(ports.map(([, width]) => width))].sort((a, b) => a - b);
      return widths.map((width) => ({
        start: `    ${direction}${width > 1 ? ` [${width - 1}:0]` : ''}`,
        names: ports.flatMap(([port, its]) => (its === width ? port : [])).sort(),
      }));
    },
  );
  const lines = groups.map(({ start, names }, index) =>
    declaration(start, names, index < groups.length - 1 ? ',' : ''),
  );
  return [`module ${name} (`, ...lines, ');'].join('\n');
}

/** The `NAME=value` words of a block in the body. */
function settingsIn(model: TransceiverModel, block: string): { name: string; value: string }[] {
  return (block.match(/\S+/g) ?? []).map((word) => {
    const [, name, value] = /^([\w#]+)=([^,]+)$/.exec(word) ?? [];
    if (name === undefined || value === undefined)
      throw new Error(`The model of ${model.name} has '${word}' where NAME=value belongs.`);
    return { name, value };
  });
}

/** Declares the parameters of `block` with their defaults, and then every other attribute. */
function parameters(model: TransceiverModel, block: string): string {
  const others = new Set(model.attributes);
  const modelled = settingsIn(model, block).flatMap(({ name, value }) =>
    forBothLanes(name).map((each) => {
      if (!others.delete(each))
        throw new Error(
          `The model of ${model.name} declares ${each} twice, or its table lacks it.`,
        );
      return `${each} = ${value}`;
    }),
  );
  const accepted = [...others].sort().map((name) => `${name} = 0`);
  const declare = (items: readonly string[], comment = ''): string =>
    items.length === 0 ? '' : `${comment}${declaration('  parameter', items, ';')}\n`;
  return declare(modelled) + declare(accepted, '  // Accepted, and without effect here.\n');
}

/** One check for each pin or attribute of `block`, which names the value that it must have. */
function demands(model: TransceiverModel, block: string): string {
  const start = '    check.require(';
  const checks = settingsIn(model, block).map(({ name, value }) => {
    const terms = forBothLanes(name).map((each) => `${each} == ${value}`);
    const condition = `${start}${terms.join(' && ')},`;
    const message = `"${name.replace(/_?#/, '')} must be ${value.replaceAll('"', '')}");`;
    const fits = condition.length + 1 + message.length <= DEMAND_COLUMNS;
    return `${condition}${fits ? ' ' : `\n${' '.repeat(start.length)}`}${message}\n`;
  });
  return checks.join('');
}

/** Ties low each output that `body` does not name. */
function restLow({ pins }: TransceiverModel, body: string): string {
  const named = new Set(body.replaceAll(/\/\/.*|".*"/g, '').match(/\w+/g));
  const rest = Object.keys(widthsOf(pins.outputs)).filter((pin) => !named.has(pin));
  const ties = rest.map((pin) => `${pin} = 0`);
  return `// Not modelled.\n${declaration('  assign', ties, ';')}`;
}

export function transceiverModelText(model: TransceiverModel): string {
  // Both depend on the rest of the body, so they go in last.
  const marks = { header: '<header>', restLow: '<rest low>' };
  const body = render(
    `models/${model.body ?? model.name}.v`,
    { ...model.facts, ...marks },
    {
      parameters: (block) => parameters(model, block),
      demands: (block) => demands(model, block),
    },
  );
  return body.replace(marks.restLow, restLow(model, body)).replace(marks.header, header(model));
}
