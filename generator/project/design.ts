/** A configuration as elaborated hardware, and the HDL files that it is spread over. */
import { pcsCore } from '../core/index.js';
import { targetOf, type Target } from '../devices/target.js';
import { extensionOf } from '../emit/index.js';
import { elaborate, type Design, type Module, type ModuleDefinition } from '../hdl/index.js';
import { instancesOf, modulesUnder } from '../hdl/queries.js';
import type { Bench } from '../link/bench/bench.js';
import { exampleBench } from '../link/bench/example-bench.js';
import { pcsBench } from '../link/bench/pcs-bench.js';
import { boardDesign } from '../link/board/board-design.js';
import { ADAPTER_INSTANCE } from '../link/client.js';
import { exampleDesign, type Example } from '../link/example/example-design.js';
import type { Link } from '../link/link.js';
import type { Configuration, Language } from '../options/configuration.js';
import { featuresOf } from '../options/versions.js';
import { exampleOf } from '../vendor/index.js';

export interface Project {
  readonly configuration: Configuration;
  readonly target: Target;
  /** Undefined if the output is the PCS alone. */
  readonly link: Link | undefined;
  readonly bench: Bench;
  /** The module that has the component's name. */
  readonly core: Module;
  /** The example design, or the core alone for a target that has none. */
  readonly design: Design;
  readonly hasExampleDesign: boolean;
  /** Where the example design goes, within the component's folder. */
  readonly exampleFolder: string;
}

export interface HdlSource {
  /** Relative to the output folder. */
  readonly path: string;
  readonly modules: readonly Module[];
}

function outermostOf(example: Example): ModuleDefinition {
  const { onBoard } = example.target;
  const definition = onBoard === undefined ? exampleDesign(example) : boardDesign(example, onBoard);
  return definition.prefixedBy(example.link.configuration.componentName);
}

export function elaborateProject(configuration: Configuration): Project {
  const target = targetOf(configuration);
  const example = exampleOf(configuration, target);
  const definition = example === undefined ? pcsCore(configuration) : outermostOf(example);
  const design = elaborate(definition, { strictTiming: true });
  const core = design.modules.find(({ name }) => name === configuration.componentName);
  if (core === undefined) throw new RangeError(`${design.top.name} holds no core`);
  return {
    configuration,
    target,
    link: example?.link,
    bench: example === undefined ? pcsBench(configuration) : exampleBench(example),
    core,
    design,
    hasExampleDesign: example !== undefined,
    exampleFolder: 'example_design',
  };
}

/** The component is the whole of the Vivado IP, primitives included, and not the PCS alone. */
export const isVivadoTop = ({ configuration, hasExampleDesign }: Project): boolean =>
  hasExampleDesign && featuresOf(configuration).vivadoTop;

/** The modules at and below each instance whose name starts with `instanceName`. */
function modulesOf(design: Design, instanceName: string): Set<Module> {
  return new Set(
    design.modules
      .flatMap(instancesOf)
      .flatMap(({ name, target }) =>
        name.startsWith(instanceName) && target.kind === 'module' ? modulesUnder(target) : [],
      ),
  );
}

/** In an order in which they compile: the whole core in one file, then a file for each module. */
export function hdlSources(
  { link, core, design, exampleFolder }: Project,
  language: Language,
): HdlSource[] {
  const extension = extensionOf(language);
  const inCore = new Set(modulesUnder(core));
  const phy = link?.phy.instance;
  const byInstance = {
    ...(phy !== undefined && { [phy]: 'transceiver' }),
    [ADAPTER_INSTANCE]: 'sgmii_adapt',
  };
  const folders = Object.entries(byInstance).map(([instance, folder]) => ({
    path: `${folder}/`,
    modules: modulesOf(design, instance),
  }));
  const folderOf = (module: Module): string =>
    folders.find(({ modules }) => modules.has(module))?.path ?? '';
  return [
    {
      path: `${core.name}.${extension}`,
      modules: design.modules.filter((each) => inCore.has(each)),
    },
    ...design.modules
      .filter((module) => !inCore.has(module))
      .map((module) => ({
        path: `${core.name}/${exampleFolder}/${folderOf(module)}${module.name}.${extension}`,
        modules: [module],
      })),
  ];
}
