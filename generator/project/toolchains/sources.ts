/** What the scripts in `implement/` synthesise. */
import { emitVerilogBlackBox } from '../../emit/index.js';
import { BANNER } from '../banner.js';
import { hdlSources, type Project } from '../design.js';
import type { Files } from './toolchain.js';

/** For synthesis around the core's netlist. VHDL needs none: a component declaration serves. */
export function blackBoxFiles({ configuration, core }: Project): Files {
  const { componentName: name, language } = configuration;
  if (language === 'vhdl') return new Map();
  return new Map([
    [`${name}/implement/${name}_mod.v`, emitVerilogBlackBox(core, BANNER.join('\n'))],
  ]);
}

/** Relative to `implement/`, with the core as source and as a netlist. */
export function sourcesFromScripts(
  project: Project,
): Record<'withSource' | 'withNetlist', string[]> {
  const { componentName: name, language } = project.configuration;
  const sources = hdlSources(project, language).map(({ path }) => `../../${path}`);
  const blackBoxes = language === 'verilog' ? [`${name}_mod.v`] : [];
  return { withSource: sources, withNetlist: [...blackBoxes, ...sources.slice(1)] };
}

/** Of the example design's constraints in the output folder, without an extension. */
export const exampleStem = ({ configuration, exampleFolder, design }: Project): string =>
  `${configuration.componentName}/${exampleFolder}/${design.top.name}`;
