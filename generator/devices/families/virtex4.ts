import { VIRTEX4, VIRTEX4_TAPS } from '../../../constraints/virtex4.js';
import { family } from '../family.js';
import { iddr, oddr } from '../../phy/io/ddr.js';
import { idelay } from '../../phy/io/delay.js';
import { delayedInputs } from '../../phy/io/input-timing.js';
import { gt11 } from '../../phy/gt11/index.js';

export const virtex4 = family({
  name: 'virtex4',
  aliases: ['avirtex4', 'qvirtex4', 'qrvirtex4'],
  title: 'Virtex-4',
  devices: /^x[caq]r?4v[lsf]x\d+$/,
  yosysFamily: 'xc4v',
  lutSize: 4,
  io: { ddrOutput: oddr, ddrInput: iddr, inputs: delayedInputs(idelay, VIRTEX4_TAPS) },
  hasTbiPads: true,
  hasDcmResetPorts: true,
  transceivers: [gt11],
  ...VIRTEX4,
});
