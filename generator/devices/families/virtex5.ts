import { VIRTEX5, VIRTEX5_TAPS } from '../../../constraints/virtex5.js';
import { family } from '../family.js';
import { iddr, oddr } from '../../phy/io/ddr.js';
import { iodelay } from '../../phy/io/delay.js';
import { delayedInputs } from '../../phy/io/input-timing.js';
import { gtp } from '../../phy/virtex5/gtp.js';
import { gtx } from '../../phy/virtex5/gtx.js';

export const virtex5 = family({
  name: 'virtex5',
  aliases: ['qvirtex5', 'qrvirtex5'],
  title: 'Virtex-5',
  devices: /^x[cq]r?5v[lsft]x\d+t?$/,
  yosysFamily: 'xc5v',
  lutSize: 6,
  io: { ddrOutput: oddr, ddrInput: iddr, inputs: delayedInputs(iodelay, VIRTEX5_TAPS) },
  hasTbiPads: true,
  transceivers: [gtp, gtx],
  ...VIRTEX5,
});
