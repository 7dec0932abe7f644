import { dataSheet } from './data-sheet.js';
import type { Project } from './design.js';
import { deviceTreeFiles } from './device-tree.js';
import { fusesocCores } from './fusesoc-core.js';
import { ipPackageFiles } from './ip-package.js';
import { registerHeader } from './register-header.js';

/** The data sheet, and the files for other tools and for software. */
export function handoffFiles(
  project: Project,
  constraintFiles: ReadonlyMap<string, string>,
  hasScripts: boolean,
): Map<string, string> {
  const name = project.configuration.componentName;
  const constraints = [...constraintFiles.keys()];
  return new Map([
    [`${name}/README.md`, dataSheet(project, constraints, hasScripts)],
    [`${name}/${name}_regs.h`, registerHeader(project.configuration)],
    ...fusesocCores(project, constraints),
    ...ipPackageFiles(project, constraintFiles),
    ...deviceTreeFiles(project),
  ]);
}
