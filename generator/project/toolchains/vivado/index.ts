import { busStyleOf } from '../../../emit/constraints/bus-format.js';
import type { Toolchain } from '../toolchain.js';
import { coreXdc, exampleXdc } from './constraint-files.js';
import { implementFiles } from './implement-files.js';
import { vivadoPart } from './part.js';
import { addScript, topConstraints } from './top-constraints.js';

export const vivado: Toolchain = {
  format: 'xdc',
  coreConstraints: coreXdc,
  example: {
    constraints: exampleXdc,
    scripts: implementFiles,
    netlist: ({ componentName, busFormat }) => ({
      path: `${componentName}.edf`,
      style: busStyleOf(busFormat),
    }),
  },
  netlist: {
    flipFlopName: (register, bit) => `${register}_reg${bit === undefined ? '' : `[${bit}]`}`,
    forVivado: true,
  },
  scoped: { constraints: topConstraints, scripts: addScript },
  fusesoc: {
    fileType: 'xdc',
    tool: ({ part }) => ({ name: 'vivado', options: { part: vivadoPart(part) } }),
  },
};
