/** How many MMCMs the smaller UltraScale and UltraScale+ devices have. Not checked against the data sheets. */
const COUNTS: readonly (readonly [devices: RegExp, count: number])[] = [
  [/^x[caq]zu3t/, 1],
  [/^x[ca]au7p/, 2],
  [/^x[caq](?:zu[123][ce]g|au(?:10|15|20)p|k24)/, 3],
  [/^x[caq](?:zu(?:[4569]|15)[ce][gv]|au25p|ku(?:[359]|13)p|k26)/, 4],
  [/^xcku025/, 6],
  [/^x[caq]zu(?:7|11)[ce][gv]|^xcku11p/, 8],
];

/** Undefined for a device that is not listed. */
export const mmcmCountOf = (device = ''): number | undefined =>
  COUNTS.find(([devices]) => devices.test(device))?.[1];
