/** UltraScale and UltraScale+. No ISE core knew them, so up to v11.5 they get the core alone. */
import { family, type Family } from '../family.js';
import { DEVICES, type TransceiverKind } from '../parts.js';

const ULTRASCALE = {
  series: 'UltraScale',
  toolchain: 'vivado',
  yosysFamily: 'xcu',
  lutSize: 6,
  io: { ddrOutput: 'ODDRE1' },
} as const;
const ULTRASCALE_PLUS = { ...ULTRASCALE, series: 'UltraScale+', yosysFamily: 'xcup' } as const;

export const kintexu = family({
  name: 'kintexu',
  aliases: ['qkintexu', 'qrkintexu'],
  title: 'Kintex UltraScale',
  devices: /^x(?:c|qr?)ku\d{3}(?![\dp])/,
  ...ULTRASCALE,
});

export const virtexu = family({
  name: 'virtexu',
  title: 'Virtex UltraScale',
  devices: /^x[cq]vu\d{3}(?![\dp])/,
  ...ULTRASCALE,
});

/** Vivado counts Artix UltraScale+ among them. */
export const kintexuplus = family({
  name: 'kintexuplus',
  aliases: ['qkintexuplus', 'artixuplus', 'aartixuplus'],
  title: 'Kintex UltraScale+',
  devices: /^x[caq][ka]u\d+p/,
  ...ULTRASCALE_PLUS,
});

export const virtexuplus = family({
  name: 'virtexuplus',
  aliases: ['qvirtexuplus', 'virtexuplus58g'],
  title: 'Virtex UltraScale+',
  devices: /^x[cq](?:vu(?![345]\dp)\d+p|u(?:200|250|26|x35))/,
  ...ULTRASCALE_PLUS,
});

export const virtexuplusHBM = family({
  name: 'virtexuplusHBM',
  aliases: ['qvirtexuplusHBM'],
  title: 'Virtex UltraScale+ HBM',
  devices: /^x[cq](?:vu[345]\dp|u(?:280|5\d))/,
  ...ULTRASCALE_PLUS,
});

/** With the RFSoCs and the Kria modules. */
export const zynquplus = family({
  name: 'zynquplus',
  aliases: ['azynquplus', 'qzynquplus', 'zynquplusRFSOC', 'qzynquplusRFSOC'],
  title: 'Zynq UltraScale+',
  devices: /^x[caq](?:zu\d|k2\d|u(?:25|30)(?!\d))/,
  ...ULTRASCALE_PLUS,
});

export const ULTRASCALE_FAMILIES: readonly Family[] = [
  kintexu,
  virtexu,
  kintexuplus,
  virtexuplus,
  virtexuplusHBM,
  zynquplus,
];

/** Those of an UltraScale device, GTH first. One that is not listed has all that its family may have. */
export function transceiverKindsOf(of: Family, device = ''): TransceiverKind[] {
  const known = DEVICES.get(device);
  if (known !== undefined) return [known.transceiver ?? [], known.secondTransceiver ?? []].flat();
  if (of.series !== 'UltraScale+') return ['GTHE3', 'GTYE3'];
  const hasOnlyGty = of === virtexuplus || of === virtexuplusHBM || /\ddr/.test(device);
  return hasOnlyGty ? ['GTYE4'] : ['GTHE4', 'GTYE4'];
}

/** `type` is Vivado's GT_Type, which decides only where a device has both. */
export function transceiverKindOf(
  of: Family,
  device: string | undefined,
  type = 'GTH',
): TransceiverKind | undefined {
  const kinds = transceiverKindsOf(of, device);
  return kinds.find((kind) => kind.startsWith(type)) ?? kinds[0];
}
