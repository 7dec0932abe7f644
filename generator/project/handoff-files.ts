import { dataSheet } from './data-sheet.js';
import type { Project } from './design.js';
import { fusesocCore } from './fusesoc-core.js';
import { registerHeader } from './register-header.js';

/** The data sheet, the C header and the FuseSoC core. `constraints` are the constraint files' paths. */
export function handoffFiles(
  project: Project,
  constraints: readonly string[],
): Map<string, string> {
  const name = project.configuration.componentName;
  return new Map([
    [`${name}/README.md`, dataSheet(project, constraints)],
    [`${name}/${name}_regs.h`, registerHeader(project.configuration)],
    [`${name}/${name}.core`, fusesocCore(project, constraints)],
  ]);
}
