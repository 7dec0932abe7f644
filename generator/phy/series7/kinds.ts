/** The three transceivers of the 7 series. */

export const KINDS = ['GTX', 'GTH', 'GTP'] as const;

export type Kind = (typeof KINDS)[number];

/** Names or settings, listed under the kinds that have them. */
export type SharedTable = Readonly<
  Partial<Record<Kind | 'GTX GTH GTP' | 'GTX GTH' | 'GTX GTP' | 'GTH GTP', string>>
>;
