/** N/simulation: the bench, the models that it needs, and a script for each simulator. */
import { readAsset } from '#assets';
import { emitHdl } from '../emit/index.js';
import { instancesOf } from '../hdl/queries.js';
import { isVivadoCore, type Language } from '../options/configuration.js';
import { BANNER, bannerAfter } from './banner.js';
import { demoBench, WAVES_FILE } from './demo-bench.js';
import { hdlSources, isVivadoTop, type Project } from './design.js';
import { COMMON_PRIMITIVES, forOwnBench, modelText } from './models.js';
import { render } from './templates.js';
import { GLOBALS_MODEL, VENDOR_LIBRARY } from './vendor-library.js';
import { VIEW_FILE, waveViewFiles } from './wave-view.js';
import { wizardStandIn } from './wizard-stand-in.js';

export const SOURCE_LIST = 'sources.f';

export const simulationFolder = (componentName: string): string => `${componentName}/simulation`;

const SHELL_SCRIPTS = {
  'simulate_icarus.sh': {
    simulator: 'Icarus Verilog',
    program: 'iverilog',
    fix: "Install it with 'sudo apt-get install iverilog' or 'brew install icarus-verilog'.",
    secondTop: '-s',
    probe: 'iverilog -g2005 -t null',
    compile: 'iverilog -g2005 -Ttyp -s demo_tb $glbl -o demo_tb.vvp -f $list',
    run: 'vvp -n demo_tb.vvp',
  },
  'simulate_ncsim.sh': {
    simulator: 'Cadence IUS',
    program: 'ncverilog',
    fix: 'Put the tools of IUS on PATH.',
    secondTop: false,
    probe: false,
    compile: false,
    run: 'ncverilog +access+r -f $list',
  },
  'simulate_vcs.sh': {
    simulator: 'Synopsys VCS',
    program: 'vcs',
    fix: 'Put the tools of VCS on PATH.',
    secondTop: '-top',
    probe: false,
    compile: 'vcs +v2k -top demo_tb $glbl -o simv -f $list',
    run: './simv',
  },
};

/** An instance of a part of the bench or of a model. Each gets a file of its own name. */
const INSTANCE = /^ +(demo_\w+|stimulus_tb|pcsgen_\w+|GT[A-Z0-9_]+) (?:#|\w+ )\(/gm;

const instantiatedIn = (verilog: string): string[] =>
  [...verilog.matchAll(INSTANCE)].flatMap((match) => match[1] ?? []);

const LINK_PARTNER = 'pcsgen_link_partner';

/** The parts of the bench that a user's own bench may take. */
const SHARED_PARTS = [LINK_PARTNER, 'demo_link_partner'];

function benchText(name: string): string {
  const text = readAsset(`sim/bench/${name}.v`);
  return SHARED_PARTS.includes(name) ? forOwnBench(text) : text;
}

/** The files of `modules` and of all that they instantiate. */
function libraryFiles(modules: readonly string[]): Map<string, string> {
  const files = new Map<string, string>();
  const wanted = new Set(modules);
  for (const name of wanted) {
    const isModel = !/^(?:demo|stimulus)_/.test(name) && name !== LINK_PARTNER;
    const path = `${isModel ? 'models' : 'bench'}/${name}.v`;
    const text = isModel ? modelText(name) : benchText(name);
    const note = isModel ? "// A behavioural model by pcsgen, not the vendor's.\n" : '';
    files.set(path, `${bannerAfter('//')}\n${note}${text}`);
    for (const inner of instantiatedIn(text)) wanted.add(inner);
  }
  return new Map([...files].sort(([left], [right]) => (left < right ? -1 : 1)));
}

/** A Verilog source, from the simulation's folder. Icarus reads no VHDL, so a VHDL design is emitted again. */
export const simulatedSource = (path: string, language: Language): string =>
  language === 'vhdl' ? path.replace(/^(?:.*\/)?/, 'verilog/') : `../../${path}`;

/** The vendor's library has the primitives. What the bench itself takes from the models stays. */
function sourcesForXsim(sources: readonly string[], benchParts: readonly string[]): string[] {
  const ofBench = libraryFiles(benchParts);
  return sources.filter((path) => !path.startsWith('models/') || ofBench.has(path));
}

export function simulationFiles(project: Project): Map<string, string> {
  const { componentName, language } = project.configuration;
  const isVhdl = language === 'vhdl';
  const bench = demoBench(project);
  const primitives = project.design.modules
    .flatMap(instancesOf)
    .flatMap(({ target }) => (target.kind === 'primitive' ? target.name : []));
  const dut = project.design.top.name;
  const benchParts = instantiatedIn(bench).filter((name) => name !== dut);
  const wizard = wizardStandIn(project);
  if (wizard !== undefined) benchParts.push(...instantiatedIn(wizard.text));
  const modelled = [...benchParts, ...primitives].filter((name) => name !== wizard?.name);
  const files = new Map([['demo_tb.v', bench], ...libraryFiles(modelled)]);
  if (wizard !== undefined) files.set(`bench/${wizard.name}.v`, wizard.text);

  const sources = [...files.keys()];
  for (const { path, modules } of hdlSources(project, 'verilog')) {
    const source = simulatedSource(path, language);
    if (isVhdl) files.set(source, emitHdl('verilog', modules, BANNER.join('\n')));
    sources.push(source);
  }
  files.set(
    SOURCE_LIST,
    render('simulation/sources.f', { banner: bannerAfter('//'), isVhdl, sources }),
  );

  // A bench of the core alone may use it, as on these families it always could.
  const keepsStandIn =
    project.target.family.keepsCoreConstraints &&
    project.bench.serial &&
    !isVivadoCore(project.configuration);
  const extras = [
    ...libraryFiles(keepsStandIn ? ['demo_transceiver'] : []),
    ...libraryFiles(project.bench.serial ? [LINK_PARTNER] : []),
    ...libraryFiles(primitives.length > 0 ? ['glbl'] : []),
    ...libraryFiles(isVivadoTop(project) ? COMMON_PRIMITIVES : []),
    ...waveViewFiles(project),
  ];
  for (const [path, text] of extras) files.set(path, text);

  const script = {
    banner: bannerAfter('#'),
    isVhdl,
    waves: WAVES_FILE,
    view: VIEW_FILE,
    library: VENDOR_LIBRARY,
    globalsModel: GLOBALS_MODEL,
  };
  for (const [name, simulator] of Object.entries(SHELL_SCRIPTS))
    files.set(name, render('simulation/simulate.sh', { ...script, ...simulator }));
  if (isVivadoTop(project)) {
    const xsim = { ...script, sources: sourcesForXsim(sources, benchParts) };
    files.set('simulate_xsim.sh', render('simulation/simulate_xsim.sh', xsim));
  }
  files.set('unisims.sh', render('simulation/unisims.sh', script));
  // In the template, Handlebars would take Tcl's braces for its own.
  const { instance, encryptedModule, encryptedText } = VENDOR_LIBRARY;
  const tcl = {
    instance: `{${instance}}`,
    encryptedModule: `{${encryptedModule}}`,
    encryptedText: `{${encryptedText}}`,
  };
  files.set('simulate_mti.do', render('simulation/simulate_mti.do', { ...script, tcl }));

  const folder = simulationFolder(componentName);
  return new Map([...files].map(([path, text]) => [`${folder}/${path}`, text]));
}
