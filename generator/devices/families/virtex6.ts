import { VIRTEX6 } from '../../../constraints/virtex6.js';
import { family } from '../family.js';
import { TRANSCEIVERS } from '../transceivers.js';

export const virtex6 = family({
  name: 'virtex6',
  aliases: ['virtex6l', 'qvirtex6', 'qvirtex6l'],
  title: 'Virtex-6',
  devices: /^x[cq]6v/,
  yosysFamily: 'xc6v',
  lutSize: 6,
  io: { ddrOutput: 'ODDR' },
  transceivers: [TRANSCEIVERS.GTXE1],
  keepsCoreConstraints: true,
  ...VIRTEX6,
});
