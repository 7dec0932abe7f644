/** The 7 series. With ISE's versions, only a core with a transceiver gets a block level. */
import { SERIES7_STANDARDS } from '../../../constraints/series7.js';
import { family } from '../family.js';
import { TRANSCEIVERS } from '../transceivers.js';

const { GTPE2, GTXE2, GTHE2 } = TRANSCEIVERS;

const SERIES_7 = {
  series: '7-series',
  toolchain: 'vivado',
  yosysFamily: 'xc7',
  lutSize: 6,
  io: { ddrOutput: 'ODDR' },
} as const;

const WITH_TRANSCEIVERS = {
  ...SERIES_7,
  otherToolchains: ['ise'],
  keepsCoreConstraints: true,
  ioStandards: SERIES7_STANDARDS,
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
  transceivers: [GTPE2],
  ...WITH_TRANSCEIVERS,
});

export const kintex7 = family({
  name: 'kintex7',
  aliases: ['kintex7l', 'akintex7', 'qkintex7', 'qkintex7l'],
  title: 'Kintex-7',
  devices: /^x[caq]7k/,
  transceivers: [GTXE2],
  ...WITH_TRANSCEIVERS,
});

export const virtex7 = family({
  name: 'virtex7',
  aliases: ['virtex7l', 'qvirtex7'],
  title: 'Virtex-7',
  devices: /^x[cq]7v/,
  transceivers: [{ ...GTXE2, exampleDevice: 'xc7vx485t' }, GTHE2],
  ...WITH_TRANSCEIVERS,
});

export const zynq = family({
  name: 'zynq',
  aliases: ['azynq', 'qzynq'],
  title: 'Zynq-7000',
  devices: /^x[caq]7z/,
  transceivers: [
    { ...GTXE2, exampleDevice: 'xc7z045' },
    { ...GTPE2, exampleDevice: 'xc7z015' },
  ],
  ...WITH_TRANSCEIVERS,
});
