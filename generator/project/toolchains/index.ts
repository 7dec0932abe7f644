/** The toolchains, and the files that a project gets from those of its family. */
import type { ToolchainName } from '../../devices/family.js';
import type { Target } from '../../devices/target.js';
import { modulesUnder } from '../../hdl/queries.js';
import { isVivadoTop, type Project } from '../design.js';
import { generic } from './generic/index.js';
import { ise } from './ise/index.js';
import type { Files, Toolchain } from './toolchain.js';
import { vivado } from './vivado/index.js';

const TOOLCHAINS: Readonly<Record<ToolchainName, Toolchain>> = { ise, vivado, generic };

/** The own toolchain of a target or a family. */
export const toolchainOf = ({ toolchain }: Pick<Target, 'toolchain'>): Toolchain =>
  TOOLCHAINS[toolchain];

/** All that build the example design, the target's own first. A Vivado top is for Vivado alone. */
export const toolchainsOf = (project: Project): Toolchain[] => {
  const { toolchain, family } = project.target;
  const others = isVivadoTop(project) ? [] : family.otherToolchains;
  return [toolchain, ...others].map((name) => TOOLCHAINS[name]);
};

function exampleFiles(project: Project, kind: 'constraints' | 'scripts'): Files {
  return new Map(
    toolchainsOf(project).flatMap(({ example }) => [...(example?.[kind](project) ?? [])]),
  );
}

/** Those of the core alone. Beside an example design, only some families have them. */
function coreConstraintFiles(project: Project): Files {
  const { target, core, hasExampleDesign } = project;
  if (isVivadoTop(project)) return toolchainOf(target).scoped?.constraints(project) ?? new Map();
  if (hasExampleDesign && !target.family.keepsCoreConstraints) return new Map();
  const design = { top: core, modules: modulesUnder(core) };
  return toolchainOf(target).coreConstraints({ ...project, design });
}

export function constraintFiles(project: Project): Files {
  const example = project.hasExampleDesign ? exampleFiles(project, 'constraints') : [];
  return new Map([...coreConstraintFiles(project), ...example]);
}

/** The scripts that add a Vivado top and its `constraints` to the user's project. */
export function projectScriptFiles(project: Project, constraints: Files): Files {
  const scoped = isVivadoTop(project) ? toolchainOf(project.target).scoped : undefined;
  return scoped?.scripts(project, constraints) ?? new Map();
}

export const scriptFiles = (project: Project): Files => exampleFiles(project, 'scripts');
