/** Any tool that reads plain SDC. */
import { render } from '../../templates.js';
import { bareCoreOf } from '../bare-core.js';
import type { Toolchain } from '../toolchain.js';

export const generic: Toolchain = {
  format: 'sdc',
  coreConstraints(project) {
    const name = project.configuration.componentName;
    const text = render('constraints/core.sdc', bareCoreOf(project).data);
    return new Map([[`${name}/${name}.sdc`, text]]);
  },
  fusesoc: { fileType: 'SDC' },
};
