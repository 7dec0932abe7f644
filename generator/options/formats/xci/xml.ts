/** The .xci file of Vivado 2013 to 2022.1: an IP-XACT design with one instance. */
import sax from 'sax';
import { InputError } from '../../errors.js';
import { checkDepth } from '../limits.js';
import { emptyInstance, notAnXci, type Instance } from './instance.js';

/** Names are in lower case, and without a namespace's prefix. */
export interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly location: string;
  text: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1).toLowerCase();

/** Calls `onElement` as each element ends, and returns the root. No entity is ever expanded. */
export function readElements(
  text: string,
  file: string,
  onElement: (element: Element, parent: Element | undefined) => void,
): Element {
  const parser = sax.parser(true);
  const here = (): string => `${file}:${parser.line + 1}`;
  const malformed = (what: string): InputError =>
    new InputError(
      here(),
      `the XML is not well formed: ${what}`,
      'mend the line, or restore the file: it may be cut short, or hold a merge conflict',
    );
  const declaration = text.search(/<!(?:DOCTYPE|ENTITY)/i);
  if (declaration >= 0) {
    throw new InputError(
      `${file}:${text.slice(0, declaration).split('\n').length}`,
      'the file declares a document type or an entity, and entities are not read',
      'remove the declaration: Vivado writes none',
    );
  }

  const open: Element[] = [];
  let root: Element | undefined;
  parser.onerror = ({ message }) => {
    throw malformed(
      message
        .replace(/[^ -~][^]*/, '')
        .slice(0, 80)
        .toLowerCase(),
    );
  };
  parser.onopentag = ({ name, attributes }) => {
    const pairs = Object.entries(attributes as Record<string, string>);
    const byName = new Map(pairs.map(([key, value]) => [localName(key), value.trim()]));
    const element = { name: localName(name), attributes: byName, location: here(), text: '' };
    if (open.length === 0 && root !== undefined) throw malformed('a second root element');
    root ??= element;
    checkDepth(open.push(element), here);
  };
  parser.ontext = parser.oncdata = (piece) => {
    const element = open.at(-1);
    if (element !== undefined) element.text += piece;
  };
  parser.onclosetag = () => {
    const element = open.pop();
    if (element !== undefined) onElement(element, open.at(-1));
  };
  parser.write(text).close();
  if (root === undefined) throw malformed('no element');
  return root;
}

export function readXmlInstance(text: string, file: string): Instance {
  const instance = emptyInstance();
  const root = readElements(text, file, ({ name, attributes, location, text: content }) => {
    const entry = { value: content.trim(), location };
    if (name === 'instancename') instance.name = entry;
    if (name === 'componentref') {
      if (instance.core !== undefined) throw notAnXci(file, 'a design of several cores');
      const version = attributes.get('version') ?? '';
      instance.core = { value: attributes.get('name') ?? '', version, location };
    }
    if (name !== 'configurableelementvalue') return;
    const [, group, key = ''] =
      /^(\w+)\.(.*)$/.exec(attributes.get('referenceid')?.toLowerCase() ?? '') ?? [];
    if (group === 'param_value') instance.options.push({ key, ...entry });
    if (group === 'project_param') instance.project.set(key, entry);
  });
  if (root.name !== 'design') throw notAnXci(file, 'XML');
  return instance;
}
