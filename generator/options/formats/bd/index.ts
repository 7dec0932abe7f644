/** A block design's .bd file: JSON from Vivado 2018.3, and XML before. */
import { linesOf, textOf, type Content } from '../../decode.js';
import type { Setting } from '../../setting.js';
import { ISE_CORE, isOurCore, VIVADO_CORE } from '../core-names.js';
import type { CoreSettings, Format } from '../format.js';
import { LARGEST_VIVADO_FILE } from '../limits.js';
import { cellModuleName, noCore, versionSetting, VIVADO_OPTION } from '../vivado-settings.js';
import type { Entry, Instance } from '../xci/instance.js';
import { readValues } from '../xci/json.js';
import { readElements } from '../xci/xml.js';
import { withBoardOptions } from './board-interfaces.js';

interface Cell extends Omit<Instance, 'project'> {
  /** From the top of the design, such as `/left/phy`. */
  path: string;
}

interface Design {
  readonly cells: readonly Cell[];
  readonly part: Entry | undefined;
}

function readJson(text: string, file: string): Design {
  const cells = new Map<string, Cell>();
  let part: Entry | undefined;
  readValues(text, file, ([top, ...steps], entry) => {
    if (top?.toLowerCase() !== 'design') return;
    let path = '';
    while (steps[0]?.toLowerCase() === 'components') path += `/${steps.splice(0, 2)[1] ?? ''}`;
    const [member, key = '', field = 'value'] = steps.map((step) => step.toLowerCase());
    if (member === 'design_info' && key === 'device') part = entry;
    const cell = cells.get(path) ?? { path, options: [] };
    cells.set(path, cell);
    if (member === 'xci_name') cell.name = entry;
    if (member === 'parameters' && field === 'value') cell.options.push({ key, ...entry });
    if (member !== 'vlnv') return;
    const [, , value = entry.value, version = ''] = entry.value.split(':');
    cell.core = { ...entry, value, version };
  });
  return { cells: [...cells.values()], part };
}

function readXml(text: string, file: string): Design {
  const cells: Cell[] = [];
  let cell: Cell = { path: '', options: [] };
  // Each level of the hierarchy is a design of its own, such as left_imp in BlockDiagram/top_imp.
  const level = { library: '', name: '' };
  const root = readElements(text, file, ({ name, attributes, location, text: content }, parent) => {
    const entry = { value: content.trim(), location };
    if (parent?.name === 'design' && (name === 'library' || name === 'name'))
      level[name] = entry.value;
    if (name === 'instancename') {
      const parents = `${level.library}/${level.name}`.split('/').slice(2);
      cell.path = ['', ...parents.map((each) => each.replace(/_imp$/i, '')), entry.value].join('/');
    }
    if (name === 'componentref')
      cell.core = {
        value: attributes.get('name') ?? '',
        version: attributes.get('version') ?? '',
        location,
      };
    if (name === 'configurableelementvalue') {
      const key = attributes.get('referenceid')?.toLowerCase() ?? '';
      if (key === 'bd:xciname') cell.name = entry;
      else if (!key.startsWith('bd:')) cell.options.push({ key, ...entry });
    }
    if (name !== 'componentinstance') return;
    cells.push(cell);
    cell = { path: '', options: [] };
  });
  const value = root.attributes.get('device');
  return { cells, part: value === undefined ? undefined : { value, location: root.location } };
}

function readBlockDesign(content: Content, file: string): [CoreSettings, ...CoreSettings[]] {
  const text = linesOf(content, file)
    .join('\n')
    .replace(/^\ufeff/, '');
  const { cells, part } = (/^\s*</.test(text) ? readXml : readJson)(text, file);
  const instances = cells.flatMap(({ core, ...cell }) =>
    core === undefined ? [] : { ...cell, core },
  );
  const ours = instances.filter(({ core }) => isOurCore(core.value));
  const [first, ...others] = ours.map(({ core, name, path, options: stated }) => {
    const { options, notices } = withBoardOptions(stated);
    const { location } = core;
    // The design's wrapper instantiates the module by the name of its .xci file.
    const module = name ?? {
      value: cellModuleName(
        path,
        ours.map((each) => each.path),
      ),
      location,
    };
    const settings: Setting[] = [
      versionSetting(core.version, location, core.value.toLowerCase() === ISE_CORE),
      { ...module, key: 'component_name' },
      ...(part === undefined || part.value === '' ? [] : [{ ...part, key: 'device' }]),
      ...options
        .filter(({ key, value }) => key !== 'component_name' && value !== '')
        .map((setting) => ({ ...setting, section: VIVADO_OPTION })),
    ];
    return { location, settings, notices };
  });
  if (first !== undefined) return [first, ...others];
  const strangers = new Map(instances.map(({ core }) => [core.value, core.location]));
  const fix = strangers.has('axi_ethernet')
    ? 'axi_ethernet holds the core in a design of its own: give the bd_*.bd file among its generated files'
    : `give the design that has the ${VIVADO_CORE} cell, or the core's .xci file`;
  throw noCore('block design', file, [...strangers], fix);
}

export const blockDesign: Format = {
  largestFile: LARGEST_VIVADO_FILE,
  recognises: (content) => {
    const text = textOf(content).trimStart();
    return text.startsWith('{')
      ? /"design_info"\s*:/i.test(text)
      : text.startsWith('<') && /<bd:repository\b/i.test(text);
  },
  read: readBlockDesign,
};
