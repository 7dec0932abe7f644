import { dataSheet } from './data-sheet.js';
import type { Project } from './design.js';
import { deviceTreeFiles } from './device-tree.js';
import { fusesocCores } from './fusesoc-core.js';
import { registerHeader } from './register-header.js';

/** The data sheet, the FuseSoC cores and the device-tree node. `constraints` are the constraint files' paths. */
export function handoffFiles(
  project: Project,
  constraints: readonly string[],
  hasScripts: boolean,
): Map<string, string> {
  const name = project.configuration.componentName;
  return new Map([
    [`${name}/README.md`, dataSheet(project, constraints, hasScripts)],
    [`${name}/${name}_regs.h`, registerHeader(project.configuration)],
    ...fusesocCores(project, constraints),
    ...deviceTreeFiles(project),
  ]);
}
