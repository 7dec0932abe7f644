import { VIRTEX6 } from '../../../constraints/virtex6.js';
import { family } from '../family.js';
import { oddr } from '../../phy/io/ddr.js';
import { directInputs } from '../../phy/io/input-timing.js';
import { gtxe1 } from '../../phy/gtxe1/index.js';

export const virtex6 = family({
  name: 'virtex6',
  aliases: ['virtex6l', 'qvirtex6', 'qvirtex6l'],
  title: 'Virtex-6',
  devices: /^x[cq]6v/,
  yosysFamily: 'xc6v',
  lutSize: 6,
  io: { ddrOutput: oddr, inputs: directInputs },
  transceivers: [gtxe1],
  keepsCoreConstraints: true,
  ...VIRTEX6,
});
