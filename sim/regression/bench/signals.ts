/** The words that pass between the Verilog bench and the cases. Each table lists bit 0 first. */

/** Inputs that hold their value until a case changes it, as [width, value at power-up]. */
export const HELD_INPUTS = {
  reset: [1, 1],
  signal_detect: [1, 1],
  phyad: [5, 1],
  configuration_vector: [5, 0],
  configuration_valid: [1, 0],
  an_adv_config_vector: [16, 0],
  an_adv_config_val: [1, 0],
  an_restart_config: [1, 0],
  link_timer_value: [10, 0],
  link_timer_basex: [9, 0],
  link_timer_sgmii: [9, 0],
  basex_or_sgmii: [1, 0],
  dcm_locked: [1, 1],
  reset_done: [1, 1],
  transceiver_rxbufstatus: [2, 0],
  txbuferr: [1, 0],
  // The rest steer the bench itself.
  same_edge: [1, 0],
  serdes_aligns: [1, 1],
  late_commas: [1, 0],
  upset_register: [8, 0],
  upset_code: [32, 0],
} as const;
export type HeldInputs = Record<keyof typeof HELD_INPUTS, number>;

/** One-bit outputs. One that a core lacks reads 0. */
export const FLAGS = {
  gmii_isolate: 1,
  mdio_out: 1,
  mdio_tri: 1,
  an_interrupt: 1,
  ewrap: 1,
  loc_ref: 1,
  en_cdet: 1,
  enablealign: 1,
  powerdown: 1,
  mgt_rx_reset: 1,
  mgt_tx_reset: 1,
} as const;

/** `status_vector`. The UG155 ports have the first five bits. */
export const STATUS = {
  link: 1,
  sync: 1,
  rudi_c: 1,
  rudi_i: 1,
  rudi_invalid: 1,
  disparity_error: 1,
  not_in_table: 1,
  phy_link: 1,
  remote_fault_code: 2,
  speed: 2,
  full_duplex: 1,
  remote_fault: 1,
  pause: 2,
} as const;
export type Output = keyof typeof FLAGS | keyof typeof STATUS;

/** What a transceiver makes of a code group, by the names of the core's ports. */
export const TRANSCEIVER_WORD = {
  rxdata: 8,
  rxcharisk: 1,
  rxchariscomma: 1,
  rxdisperr: 1,
  rxnotintable: 1,
  rxrundisp: 1,
} as const;

/** One period of the receive line: its code group, a transceiver's view of it, and its clock. */
export const LINE_WORD = {
  code_group: 10,
  ...TRANSCEIVER_WORD,
  clock_correction: 3,
  clock_stopped: 1,
  clock_glitch: 1,
} as const;
export type LineFields = Partial<Record<keyof typeof LINE_WORD, number>>;

export interface Field<Name extends string> {
  readonly name: Name;
  readonly low: number;
  readonly width: number;
}

export function fieldsOf<Name extends string>(widths: Record<Name, number>): Field<Name>[] {
  let next = 0;
  return (Object.keys(widths) as Name[]).map((name) => {
    const low = next;
    next += widths[name];
    return { name, low, width: widths[name] };
  });
}

const LINE_FIELDS = fieldsOf(LINE_WORD);

export function lineWord(values: LineFields): number {
  return LINE_FIELDS.reduce((word, { name, low }) => word | ((values[name] ?? 0) << low), 0);
}

export const HELD_FIELDS = fieldsOf(
  Object.fromEntries(
    Object.entries(HELD_INPUTS).map(([name, [width]]) => [name, width]),
  ) as HeldInputs,
);

export function heldInputsWord(values: HeldInputs): bigint {
  return HELD_FIELDS.reduce(
    (word, { name, low }) => word | (BigInt(values[name]) << BigInt(low)),
    0n,
  );
}
