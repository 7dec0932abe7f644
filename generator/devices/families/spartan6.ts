import { SPARTAN6, SPARTAN6_PHASE_SHIFTS } from '../../../constraints/spartan6.js';
import { family } from '../family.js';
import { TRANSCEIVERS } from '../transceivers.js';

export const spartan6 = family({
  name: 'spartan6',
  aliases: ['spartan6l', 'aspartan6', 'qspartan6', 'qspartan6l'],
  title: 'Spartan-6',
  devices: /^x[caq]6s/,
  yosysFamily: 'xc6s',
  lutSize: 6,
  io: { ddrOutput: 'ODDR2', inputAlignment: { dcm: 'DCM_SP', shifts: SPARTAN6_PHASE_SHIFTS } },
  transceivers: [TRANSCEIVERS.GTPA1],
  keepsCoreConstraints: true,
  ...SPARTAN6,
});
