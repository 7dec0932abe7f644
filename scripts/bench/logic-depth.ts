/** How many LUTs in a row a netlist for a Xilinx device has. */
import type { MappedCell } from './size.js';

/** A wide multiplexer counts as half. A carry chain has routes of its own, and counts as none. */
function levelsOf(type: string): number | undefined {
  if (/^(?:LUT\d|INV)$/.test(type)) return 1;
  if (/^MUXF\d$/.test(type)) return 0.5;
  return /^(?:CARRY\d|MUXCY|XORCY)$/.test(type) ? 0 : undefined;
}

const bitsAt = (cell: MappedCell, direction: string): (number | string)[] =>
  Object.entries(cell.connections).flatMap(([pin, bits]) =>
    cell.port_directions?.[pin] === direction ? bits : [],
  );

/** The longest way from any of the bits `starts` to a register, a primitive or a port. */
export function depthFrom(
  cells: readonly MappedCell[],
  starts: readonly (number | string)[],
): number {
  const readers = new Map<number | string, MappedCell[]>();
  for (const cell of cells)
    for (const bit of bitsAt(cell, 'input')) readers.set(bit, [...(readers.get(bit) ?? []), cell]);
  const known = new Map<number | string, number>();
  const depthAfter = (bit: number | string): number => {
    const depth =
      known.get(bit) ??
      Math.max(
        0,
        ...(readers.get(bit) ?? []).map((cell) => {
          const levels = levelsOf(cell.type);
          return levels === undefined
            ? 0
            : levels + Math.max(...bitsAt(cell, 'output').map(depthAfter));
        }),
      );
    known.set(bit, depth);
    return depth;
  };
  return Math.max(...starts.filter((bit) => typeof bit === 'number').map(depthAfter));
}

/** The outputs of the flip-flops among `cells`. */
export const registerBits = (cells: readonly MappedCell[]): (number | string)[] =>
  cells.filter(({ type }) => type.startsWith('FD')).flatMap((cell) => bitsAt(cell, 'output'));

/** The longest way anywhere, those from input ports included. */
export const deepestPath = (cells: readonly MappedCell[]): number =>
  depthFrom(
    cells,
    cells.flatMap((cell) => bitsAt(cell, 'input')),
  );
