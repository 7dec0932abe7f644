import { VIRTEX4, VIRTEX4_TAPS } from '../../../constraints/virtex4.js';
import { family } from '../family.js';
import { TRANSCEIVERS } from '../transceivers.js';

export const virtex4 = family({
  name: 'virtex4',
  aliases: ['avirtex4', 'qvirtex4', 'qrvirtex4'],
  title: 'Virtex-4',
  devices: /^x[caq]r?4v[lsf]x\d+$/,
  yosysFamily: 'xc4v',
  lutSize: 4,
  io: { ddrOutput: 'ODDR', hasIddr: true, inputAlignment: { delay: 'IDELAY', taps: VIRTEX4_TAPS } },
  hasTbiPads: true,
  hasDcmResetPorts: true,
  transceivers: [TRANSCEIVERS.GT11],
  ...VIRTEX4,
});
