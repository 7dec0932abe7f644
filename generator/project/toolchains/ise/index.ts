import { iseFamilyOf } from '../../../devices/index.js';
import { xstBusStyleOf } from '../../../emit/constraints/bus-format.js';
import type { Toolchain } from '../toolchain.js';
import { coreUcf, exampleUcf } from './constraint-files.js';
import { implementFiles } from './implement-files.js';
import { iseNetlistPath } from './netlist-names.js';

export const ise: Toolchain = {
  format: 'ucf',
  coreConstraints: coreUcf,
  example: {
    constraints: exampleUcf,
    scripts: implementFiles,
    netlist: (configuration) => ({
      path: iseNetlistPath(configuration),
      style: xstBusStyleOf(configuration.busFormat),
    }),
  },
  netlist: {
    flipFlopName: (register, bit) => (bit === undefined ? register : `${register}_${bit}`),
    forVivado: false,
  },
  fusesoc: {
    fileType: 'UCF',
    tool: ({ family, part: { device, package: pack, speedGrade } }) => ({
      name: 'ise',
      options: {
        family: iseFamilyOf(family, device),
        device,
        package: pack,
        speed: speedGrade,
      },
    }),
  },
};
