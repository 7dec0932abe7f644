/** The clocks that a design takes from its board. Its pins, constraints and bench follow from these. */

export interface ClockPin {
  readonly name: string;
  readonly megahertz: number;
  /** The other pin of a differential pair. */
  readonly complement?: string;
}

export interface DifferentialClock extends ClockPin {
  readonly complement: string;
}

/** A clock as the bench makes it. */
export interface BenchClock extends ClockPin {
  /** How many parts per million it runs slow, and whose clock it is. */
  readonly drift?: { readonly ppm: number; readonly owner: string };
  /** Verilog that declares and drives it, if it does not run steadily. */
  readonly verilog?: string;
}

export const periodOf = ({ megahertz }: ClockPin): number => 1000 / megahertz;

export const pinsOf = ({ name, complement }: ClockPin): string[] =>
  complement === undefined ? [name] : [name, complement];

/** `clock` as a board gives it: on the pins `<name>_p` and `<name>_n`. */
export const asPair = ({ name, megahertz }: ClockPin): DifferentialClock => ({
  name: `${name}_p`,
  complement: `${name}_n`,
  megahertz,
});

/** The reference pins of LVDS, whose names give their rate. */
export const lvdsReferencePins = (megahertz: number): DifferentialClock =>
  asPair({ name: `refclk${String(megahertz).replace('.', '_')}`, megahertz });
