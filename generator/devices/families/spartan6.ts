import { SPARTAN6, SPARTAN6_PHASE_SHIFTS } from '../../../constraints/spartan6.js';
import { family } from '../family.js';
import { DCM_SP } from '../../phy/io/dcm.js';
import { oddr2 } from '../../phy/io/ddr.js';
import { phaseShiftedInputs } from '../../phy/io/input-timing.js';
import { gtpa1 } from '../../phy/gtpa1/index.js';

export const spartan6 = family({
  name: 'spartan6',
  aliases: ['spartan6l', 'aspartan6', 'qspartan6', 'qspartan6l'],
  title: 'Spartan-6',
  devices: /^x[caq]6s/,
  yosysFamily: 'xc6s',
  lutSize: 6,
  io: { ddrOutput: oddr2, inputs: phaseShiftedInputs(DCM_SP, SPARTAN6_PHASE_SHIFTS) },
  transceivers: [gtpa1],
  keepsCoreConstraints: true,
  ...SPARTAN6,
});
