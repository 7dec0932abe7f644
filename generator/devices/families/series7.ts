/** The 7 series. A core with a transceiver gets a block level, and any other stays alone. */
import { SERIES7_STANDARDS } from '../../../constraints/series7.js';
import { family } from '../family.js';
import { oddr } from '../../phy/io/ddr.js';
import { directInputs } from '../../phy/io/input-timing.js';
import { gthe2, gtpe2, gtxe2 } from '../../phy/series7/ise-block.js';

const SERIES_7 = { toolchain: 'vivado', yosysFamily: 'xc7', lutSize: 6 } as const;

const WITH_TRANSCEIVERS = {
  ...SERIES_7,
  otherToolchains: ['ise'],
  keepsCoreConstraints: true,
  ioStandards: SERIES7_STANDARDS,
  io: { ddrOutput: oddr, inputs: directInputs },
} as const;

export const spartan7 = family({
  name: 'spartan7',
  aliases: ['aspartan7'],
  title: 'Spartan-7',
  devices: /^x[ca]7s/,
  ...SERIES_7,
});

export const artix7 = family({
  name: 'artix7',
  aliases: ['artix7l', 'aartix7', 'qartix7'],
  title: 'Artix-7',
  devices: /^x[caq]7a/,
  transceivers: [gtpe2('xc7a200t')],
  ...WITH_TRANSCEIVERS,
});

export const kintex7 = family({
  name: 'kintex7',
  aliases: ['kintex7l', 'akintex7', 'qkintex7', 'qkintex7l'],
  title: 'Kintex-7',
  devices: /^x[caq]7k/,
  transceivers: [gtxe2('xc7k325t')],
  ...WITH_TRANSCEIVERS,
});

export const virtex7 = family({
  name: 'virtex7',
  aliases: ['virtex7l', 'qvirtex7'],
  title: 'Virtex-7',
  devices: /^x[cq]7v/,
  transceivers: [gtxe2('xc7vx485t'), gthe2],
  ...WITH_TRANSCEIVERS,
});

export const zynq = family({
  name: 'zynq',
  aliases: ['azynq', 'qzynq'],
  title: 'Zynq-7000',
  devices: /^x[caq]7z/,
  transceivers: [gtxe2('xc7z045'), gtpe2('xc7z015')],
  ...WITH_TRANSCEIVERS,
});
