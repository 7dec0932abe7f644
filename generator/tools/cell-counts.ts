export interface CellCounts {
  /** With inverters and shift registers, which take a LUT each; without LUT RAM. */
  readonly luts: number;
  readonly flipFlops: number;
  /** Cells such as RAM16X1D, each of which takes two to four LUTs. */
  readonly lutRams: number;
  readonly blockRams: number;
}

/** Sums Xilinx cells by kind. `byType` is like `num_cells_by_type` of Yosys's `stat -json`. */
export function countCells(byType: Readonly<Record<string, number>>): CellCounts {
  const count = (types: RegExp): number =>
    Object.entries(byType).reduce((sum, [type, cells]) => sum + (types.test(type) ? cells : 0), 0);
  return {
    luts: count(/^(LUT\d|INV$|SRL)/),
    flipFlops: count(/^FD/),
    lutRams: count(/^RAM\d/),
    blockRams: count(/^RAMB/),
  };
}
