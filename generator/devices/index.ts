/** The device families. */
export interface Part {
  readonly device: string;
  readonly package: string;
  readonly speedGrade: string;
}
export interface Transceiver {
  readonly name: string;
  readonly devices: RegExp;
  readonly exampleDevice: string;
  readonly paired: boolean;
  readonly hasCrc: boolean;
}
export interface Family {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly title: string;
  readonly devices: RegExp;
  readonly exampleParts: readonly Part[];
  readonly hasExampleDesign: boolean;
  readonly constraintFormat: 'ucf' | 'xdc' | 'sdc';
  readonly yosysFamily: string | undefined;
  readonly lutSize: 4 | 6 | undefined;
  readonly transceivers: readonly Transceiver[];
  readonly tbiReceiverMethods: readonly (1 | 2)[];
}
const part = (device: string, pack: string, speedGrade: string): Part => ({ device, package: pack, speedGrade });
const old = (name: string, title: string, devices: RegExp, yosysFamily: string, exampleParts: Part[], more: Partial<Family> = {}): Family => ({
  name, aliases: [], title, devices, exampleParts, hasExampleDesign: true, constraintFormat: 'ucf', yosysFamily, lutSize: 4, transceivers: [], tbiReceiverMethods: [2], ...more,
});
const newer = (name: string, title: string, devices: RegExp, yosysFamily: string | undefined, constraintFormat: Family['constraintFormat'], aliases: string[] = []): Family => ({
  name, aliases, title, devices, exampleParts: [], hasExampleDesign: false, constraintFormat, yosysFamily, lutSize: yosysFamily === undefined ? undefined : 6, transceivers: [], tbiReceiverMethods: [],
});
const transceiver = (name: string, devices: RegExp, exampleDevice: string): Transceiver => ({ name, devices, exampleDevice, paired: name !== 'MGT', hasCrc: name === 'MGT' });

export const FAMILIES: readonly Family[] = [
  old('virtex2', 'Virtex-II', /^x[cq]r?2v\d+$/, 'xc2v', [part('xc2v1000', 'fg456', '-4')]),
  old('virtex2p', 'Virtex-II Pro', /^x[cq]2vp\d+$/, 'xc2vp', [part('xc2vp7', 'ff672', '-6')], { transceivers: [transceiver('MGT', /2vp\d+$/, 'xc2vp7')] }),
  old('virtex4', 'Virtex-4', /^x[cq]r?4v[lsf]x\d+$/, 'xc4v', [part('xc4vlx25', 'sf363', '-10'), part('xc4vfx60', 'ff672', '-10')], { tbiReceiverMethods: [1, 2], transceivers: [transceiver('GT11', /4vfx(?!12$)\d+$/, 'xc4vfx60')] }),
  old('virtex5', 'Virtex-5', /^x[cq]r?5v[lsft]x\d+t?$/, 'xc5v', [part('xc5vlx50t', 'ff1136', '-1'), part('xc5vfx70t', 'ff1136', '-1')], { lutSize: 6, tbiReceiverMethods: [1, 2], transceivers: [transceiver('GTP', /5v[ls]x\d+t$/, 'xc5vlx50t'), transceiver('GTX', /5v[ft]x\d+t$/, 'xc5vfx70t')] }),
  old('spartan3', 'Spartan-3', /^x[ca]3s\d+l?$/, 'xc3s', [part('xc3s1000', 'fg456', '-5')]),
  old('spartan3e', 'Spartan-3E', /^x[ca]3s\d+e$/, 'xc3se', [part('xc3s500e', 'fg320', '-5')]),
  old('spartan3a', 'Spartan-3A', /^x[ca]3s\d+a$/, 'xc3sa', [part('xc3s700a', 'fg484', '-5')]),
  old('spartan3an', 'Spartan-3AN', /^xc3s\d+an$/, 'xc3sa', [part('xc3s700an', 'fgg484', '-5')]),
  old('spartan3adsp', 'Spartan-3A DSP', /^x[ca]3sd\d+a$/, 'xc3sda', [part('xc3sd1800a', 'fg676', '-5')]),
  newer('spartan6', 'Spartan-6', /^x[caq]6s/, 'xc6s', 'ucf', ['spartan6l', 'aspartan6', 'qspartan6', 'qspartan6l']),
  newer('virtex6', 'Virtex-6', /^x[cq]6v/, 'xc6v', 'ucf', ['virtex6l', 'qvirtex6', 'qvirtex6l']),
  newer('artix7', 'Artix-7', /^x[caq]7a/, 'xc7', 'xdc', ['artix7l', 'aartix7', 'qartix7']),
  newer('kintex7', 'Kintex-7', /^x[caq]7k/, 'xc7', 'xdc', ['kintex7l', 'qkintex7', 'qkintex7l']),
  newer('virtex7', 'Virtex-7', /^x[cq]7v/, 'xc7', 'xdc', ['virtex7l', 'qvirtex7']),
  newer('zynq', 'Zynq-7000', /^x[caq]7z/, 'xc7', 'xdc', ['azynq', 'qzynq']),
  newer('generic', 'any FPGA', /^/, undefined, 'sdc'),
];

export function findFamily(name: string): Family | undefined {
  const wanted = name.toLowerCase();
  return FAMILIES.find((family) => family.name === wanted || family.aliases.includes(wanted));
}

export function familyNamed(name: string): Family {
  const family = findFamily(name);
  if (family === undefined) throw new RangeError(`there is no family '${name}'`);
  return family;
}

export function familyOfDevice(device: string): Family | undefined {
  return FAMILIES.find((family) => family.name !== 'generic' && family.devices.test(device.toLowerCase()));
}

export function transceiverOf(family: Family, device: string | undefined): Transceiver | undefined {
  return family.transceivers.find(({ devices }) => device === undefined || devices.test(device.toLowerCase()));
}

export function examplePartOf(family: Family, physicalInterface: 'TBI' | 'RocketIO'): Part | undefined {
  return family.exampleParts.find(({ device }) => physicalInterface === 'TBI' || transceiverOf(family, device) !== undefined);
}
