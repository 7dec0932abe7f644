/** Digital clock managers. */
import {
  bits,
  cell,
  input,
  onlyIf,
  output,
  resetBridge,
  type Cell,
  type InstanceBuilder,
  type InstanceOptions,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { globalClock } from './buffers.js';

const CLOCKS = {
  CLK0: output(),
  CLK90: output(),
  CLK180: output(),
  CLK270: output(),
  CLK2X: output(),
  CLK2X180: output(),
  CLKDV: output(),
  CLKFX: output(),
  CLKFX180: output(),
};
const BASE = { CLKIN: input(), CLKFB: input(), RST: input(), ...CLOCKS, LOCKED: output() };
const PHASE_PORT = {
  DSSEN: input(),
  PSCLK: input(),
  PSEN: input(),
  PSINCDEC: input(),
  PSDONE: output(),
  STATUS: output(bits(8)),
};

type DcmPins = typeof BASE & ReturnType<typeof onlyIf<typeof PHASE_PORT>>;
export type Dcm = Cell<DcmPins>;

function dcmCell(name: string, hasPhasePort: boolean): Dcm {
  return cell(
    name,
    { ...BASE, ...onlyIf(hasPhasePort, PHASE_PORT) },
    {
      clocked: { CLKFB: [] },
      clockSource: Object.fromEntries(Object.keys(CLOCKS).map((pin) => [pin, 'CLKIN'] as const)),
      asynchronous: hasPhasePort ? ['RST', 'LOCKED', 'STATUS'] : ['RST', 'LOCKED'],
    },
  );
}

export const DCM = dcmCell('DCM', true);
export const DCM_SP = dcmCell('DCM_SP', true);
export const DCM_BASE = dcmCell('DCM_BASE', false);

interface DcmOptions extends InstanceOptions {
  readonly input: Signal;
  readonly nanoseconds: number;
  readonly reset: Signal;
  /** The names of CLK0 before and after its global buffer. */
  readonly clk0: string;
  readonly buffered: string;
}

/**
 * A DCM does not lock unless its reset was high for three cycles of its input, which may have
 * stopped. Each bridge holds the reset for two more edges of that clock.
 */
function heldReset(m: ModuleBuilder, name: string, clock: Signal, reset: Signal): Signal {
  return resetBridge(m, `${name}_rst`, clock, resetBridge(m, `${name}_hold`, clock, reset));
}

/** A DCM that takes CLK0 back from global routing, so that it cancels the delay of that routing. */
export function deskewingDcm(
  m: ModuleBuilder,
  name: string,
  kind: Dcm,
  { input: source, nanoseconds, reset, clk0, buffered, ...options }: DcmOptions,
): { dcm: InstanceBuilder<DcmPins>; clock: Signal } {
  const parameters = {
    CLKIN_PERIOD: { real: nanoseconds },
    CLK_FEEDBACK: '1X',
    ...options.parameters,
  };
  const pins = { CLKIN: source, RST: heldReset(m, name, source, reset) };
  const dcm = m.instance(name, kind, pins, { ...options, parameters });
  if (dcm.has('PSEN')) dcm.connect({ DSSEN: 0, PSCLK: 0, PSEN: 0, PSINCDEC: 0 });
  const clock = globalClock(m, buffered, dcm.out('CLK0', clk0));
  dcm.connect({ CLKFB: clock });
  return { dcm, clock };
}
