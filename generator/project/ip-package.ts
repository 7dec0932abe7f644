/** `N/ip`: the top as a packaged IP for block designs. The folder needs nothing outside it. */
import { extensionOf } from '../emit/index.js';
import { isPort } from '../hdl/queries.js';
import { spell, valuesOf } from '../options/configuration.js';
import { applies, contextOf } from '../options/rules.js';
import { isVivadoKey, keysIn, optionOf, type Key } from '../options/schema.js';
import { summaryOf } from '../options/summary.js';
import { BANNER, bannerAfter } from './banner.js';
import { isVivadoTop, type Project } from './design.js';
import { ipFolderOf, ipIdentityOf } from './ip-identity.js';
import { interfacesOf } from './ip-interfaces.js';
import { render } from './templates.js';
import { processingOrderOf } from './toolchains/vivado/constraint-files.js';

/** The families of Vivado's catalog, by series. */
const FAMILIES: Readonly<Record<string, string>> = {
  '7-series': `spartan7 aspartan7 artix7 artix7l aartix7 qartix7 kintex7 kintex7l akintex7 qkintex7
    qkintex7l virtex7 qvirtex7 zynq azynq qzynq`,
  UltraScale: 'kintexu virtexu',
  'UltraScale+': `artixuplus kintexuplus virtexuplus virtexuplusHBM virtexuplus58g zynquplus
    zynquplusRFSOC`,
};

/** Vivado's spelling of the options that ISE's core has too. */
const OLDER_OPTIONS: Partial<Record<Key, string>> = {
  standard: 'Standard',
  physical_interface: 'Physical_Interface',
  management_interface: 'Management_Interface',
  auto_negotiation: 'Auto_Negotiation',
  sgmii_mode: 'SGMII_Mode',
  sgmii_phy_mode: 'SGMII_PHY_Mode',
  enable_1588: 'Enable_1588',
};

interface Setting {
  readonly name: string;
  readonly value: string;
  /** Another value would have given another core. */
  readonly isBuiltIn: boolean;
}

/** The vendor's options, so that a script may still set them on the cell. */
function settingsOf({ configuration, target, core }: Project): Setting[] {
  const values = valuesOf(configuration);
  const context = contextOf(configuration, target);
  return keysIn('core').flatMap((key) => {
    const { written, field, isOurOwn } = optionOf(key);
    const name = OLDER_OPTIONS[key] ?? (isVivadoKey(key) ? written : undefined);
    const isParameter = core.parameters?.some((parameter) => parameter.name === name) === true;
    if (name === undefined || isParameter || isOurOwn === true) return [];
    const [, stated] = spell(key, values[key] ?? '', configuration);
    // A value with any other character is free text, and is kept out of the XML and the Tcl.
    const value = /^[\w.+-]+$/.test(stated) ? stated : '';
    return { name, value, isBuiltIn: field !== undefined && value !== '' && applies(key, context) };
  });
}

interface Constraints {
  readonly path: string;
  readonly text: string;
  readonly order: string;
  readonly isOutOfContext: boolean;
}

/** The top's scoped constraints, less their headers, which say how to add them to a project. */
function constraintsOf(project: Project, files: ReadonlyMap<string, string>): Constraints[] {
  const { componentName } = project.configuration;
  const { name } = ipIdentityOf(project.configuration);
  return ['_clocks', '_board', ''].flatMap((suffix) => {
    const original = files.get(`${componentName}/${componentName}${suffix}.xdc`);
    if (original === undefined) return [];
    const isOutOfContext = suffix === '_clocks';
    const header = `${bannerAfter('#')}\n#\n# ${componentName}${suffix}.xdc for the packaged IP. Vivado applies it to each cell.\n`;
    return {
      path: `constraints/${name}${isOutOfContext ? '_ooc' : suffix}.xdc`,
      text: original.replace(/^(?:#.*\n)+/, () => header),
      order: suffix === '' ? processingOrderOf(original).toLowerCase() : 'early',
      isOutOfContext,
    };
  });
}

/** Vivado keeps using its copies and cached netlists of an IP until the revision changes. */
function revisionOf(texts: readonly string[]): number {
  const text = texts.join('');
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return 1 + ((hash >>> 0) % 999_999_937);
}

/** The top is last in its file. Emitting the core again would add a tenth to the time of a run. */
function withTopNamed(source: string, top: string, name: string): string {
  const start = source.search(new RegExp(`^(?:module|entity) ${top}\\b`, 'm'));
  const renamed = ['module', 'entity', 'end', 'architecture \\w+ of'].reduce(
    (text, keyword) => text.replace(new RegExp(`^(${keyword}) ${top}\\b`, 'm'), `$1 ${name}`),
    source.slice(start),
  );
  return source.slice(0, start) + renamed;
}

const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** `generated` has the core's source and its constraints, by their paths. */
export function ipPackageFiles(
  project: Project,
  generated: ReadonlyMap<string, string>,
): [string, string][] {
  if (!isVivadoTop(project)) return [];
  const { configuration, core, target } = project;
  const { language } = configuration;
  const identity = ipIdentityOf(configuration);
  const interfaces = interfacesOf(core);
  const clocks = interfaces.filter(({ bus }) => /^(?:diff_)?clock$/.test(bus.name));
  const clockPorts = new Set(clocks.flatMap(({ ports }) => ports.map((port) => port.physical)));
  const constraints = constraintsOf(project, generated);
  const source = `hdl/${identity.name}.${extensionOf(language)}`;
  const layout = `xgui/${identity.name}_v${identity.version.replace('.', '_')}.tcl`;
  const coreSource = generated.get(`${core.name}.${extensionOf(language)}`) ?? '';
  const hdl = withTopNamed(coreSource, core.name, identity.name);
  const data = {
    revision: revisionOf([hdl, ...constraints.map(({ text }) => text)]),
    ...{ identity, interfaces, constraints, source, layout, banner: BANNER },
    isVhdl: language === 'vhdl',
    component: core.name,
    summary: escapeXml(summaryOf(configuration, target)),
    families: FAMILIES[target.family.series ?? '']?.split(/\s+/) ?? [],
    parameters: core.parameters ?? [],
    settings: settingsOf(project),
    ports: core.nets.filter(isPort).map(({ name, role, width, vector, initial }) => ({
      name,
      direction: role.replace('put', ''),
      isVector: width > 1 || vector === true,
      left: width - 1,
      // Vivado reports an open input that has no default, as it should for a clock.
      level: role === 'input' && !clockPorts.has(name) && String(initial),
    })),
  };
  const files = [
    { path: 'component.xml', text: render('ip/component.xml', data) },
    { path: layout, text: render('ip/xgui.tcl', { ...data, banner: bannerAfter('#') }) },
    { path: source, text: hdl },
    ...constraints,
  ];
  return files.map(({ path, text }) => [`${ipFolderOf(configuration)}/${path}`, text]);
}
