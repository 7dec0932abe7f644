import {
  SPARTAN3,
  SPARTAN3_PHASE_SHIFTS,
  SPARTAN3A,
  SPARTAN3ADSP,
  SPARTAN3AN,
  SPARTAN3E,
} from '../../../constraints/spartan3.js';
import { family, type IoBlocks } from '../family.js';

/** From Spartan-3E on. */
const io: IoBlocks = {
  ddrOutput: 'ODDR2',
  inputAlignment: { dcm: 'DCM_SP', shifts: SPARTAN3_PHASE_SHIFTS },
};

export const spartan3 = family({
  name: 'spartan3',
  aliases: ['aspartan3'],
  title: 'Spartan-3',
  devices: /^x[ca]3s\d+l?$/,
  yosysFamily: 'xc3s',
  lutSize: 4,
  io: { ddrOutput: 'FDDRRSE', inputAlignment: { dcm: 'DCM', shifts: SPARTAN3_PHASE_SHIFTS } },
  hasTbiPads: true,
  ...SPARTAN3,
});

export const spartan3e = family({
  name: 'spartan3e',
  aliases: ['aspartan3e'],
  title: 'Spartan-3E',
  devices: /^x[ca]3s\d+e$/,
  yosysFamily: 'xc3se',
  lutSize: 4,
  io,
  hasTbiPads: true,
  ...SPARTAN3E,
});

export const spartan3a = family({
  name: 'spartan3a',
  aliases: ['aspartan3a'],
  title: 'Spartan-3A',
  devices: /^x[ca]3s\d+a$/,
  yosysFamily: 'xc3sa',
  lutSize: 4,
  io,
  hasTbiPads: true,
  ...SPARTAN3A,
});

export const spartan3an = family({
  name: 'spartan3an',
  title: 'Spartan-3AN',
  devices: /^xc3s\d+an$/,
  yosysFamily: 'xc3sa',
  lutSize: 4,
  io,
  hasTbiPads: true,
  ...SPARTAN3AN,
});

export const spartan3adsp = family({
  name: 'spartan3adsp',
  aliases: ['aspartan3adsp'],
  title: 'Spartan-3A DSP',
  devices: /^x[ca]3sd\d+a$/,
  yosysFamily: 'xc3sda',
  lutSize: 4,
  io,
  hasTbiPads: true,
  ...SPARTAN3ADSP,
});
