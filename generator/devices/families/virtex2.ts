import { VIRTEX2 } from '../../../constraints/virtex2.js';
import { VIRTEX2P } from '../../../constraints/virtex2p.js';
import { family, type IoBlocks } from '../family.js';
import { TRANSCEIVERS } from '../transceivers.js';

const io: IoBlocks = { ddrOutput: 'FDDRRSE' };

export const virtex2 = family({
  name: 'virtex2',
  aliases: ['qvirtex2', 'qrvirtex2'],
  title: 'Virtex-II',
  devices: /^x[cq]r?2v\d+$/,
  yosysFamily: 'xc2v',
  lutSize: 4,
  io,
  hasTbiPads: true,
  ...VIRTEX2,
});

export const virtex2p = family({
  name: 'virtex2p',
  aliases: ['qvirtex2p'],
  title: 'Virtex-II Pro',
  devices: /^x[cq]2vpx?\d+$/,
  yosysFamily: 'xc2vp',
  lutSize: 4,
  io,
  hasTbiPads: true,
  transceivers: [TRANSCEIVERS.MGT],
  ...VIRTEX2P,
});
