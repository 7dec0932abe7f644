import { VIRTEX5, VIRTEX5_TAPS } from '../../../constraints/virtex5.js';
import { family } from '../family.js';
import { TRANSCEIVERS } from '../transceivers.js';

export const virtex5 = family({
  name: 'virtex5',
  aliases: ['qvirtex5', 'qrvirtex5'],
  title: 'Virtex-5',
  devices: /^x[cq]r?5v[lsft]x\d+t?$/,
  yosysFamily: 'xc5v',
  lutSize: 6,
  io: {
    ddrOutput: 'ODDR',
    hasIddr: true,
    inputAlignment: { delay: 'IODELAY', taps: VIRTEX5_TAPS },
  },
  hasTbiPads: true,
  transceivers: [TRANSCEIVERS.GTP_DUAL, TRANSCEIVERS.GTX_DUAL],
  ...VIRTEX5,
});
