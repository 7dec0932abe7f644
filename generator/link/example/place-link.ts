/** What every example design puts around the top: its reference pins, its line and its shared logic. */
import type { OnBoard } from '../../devices/boards.js';
import { periodOf } from '../../devices/clock-pin.js';
import type { FrontEnd } from '../../devices/front-end.js';
import { referenceClockPins } from '../../phy/io/buffers.js';
import { SERIAL } from '../../phy/lane/pins.js';
import { constrain, period } from '../../hdl/constraints.js';
import {
  literal,
  membersOf,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { featuresOf } from '../../options/versions.js';
import { openPortsOf } from '../../tops/exported-ports.js';
import { controlPorts, drpPorts } from '../../phy/control-ports.js';
import { Junction } from '../../vendor/vivado/joining.js';
import { NATIVE_CHAIN } from '../../vendor/vivado/native-ports.js';
import { clockPortOf, laneSuffix, type PortOptions } from '../../vendor/vivado/ports.js';
import {
  SHARED_INSTANCE,
  SIMULATING,
  SIMULATION_DOC,
  SIMULATION_PARAMETER,
  vivadoTopModule,
} from '../link.js';

export const CORE_INSTANCE = 'core_wrapper';

export interface Parts {
  readonly options: PortOptions;
  readonly frontEnd: FrontEnd;
  readonly onBoard: OnBoard | undefined;
}

export interface Surrounded {
  /** Only the ports for a MAC and its software are still open, and `signal_detect`. */
  readonly core: InstanceBuilder;
  /** The 125 MHz of the GMII. */
  readonly clock: Signal;
  readonly simulating: Signal | undefined;
}

/** The example design has a wire `simulating` of its own, for its shared logic, its link timer or the PHY. */
export function simulatesOutside({ options, frontEnd, onBoard }: Parts): boolean {
  const setsTimer =
    onBoard !== undefined && options.autoNegotiation && !featuresOf(options).builtInLinkTimer;
  const startsPhy = onBoard?.link.dp83867 !== undefined;
  return (
    setsTimer ||
    startsPhy ||
    (!options.sharedLogic && SIMULATING in (frontEnd.sharedLogic.ports ?? {}))
  );
}

/** The DRP needs a clock even at rest, as start-up may use it. On 7 series it cannot take 200 MHz. */
function drpClockOf({ series }: PortOptions, junction: Junction): Signal {
  const names = series === '7-series' ? ['gtrefclk_bufg', 'userclk2'] : ['independent_clock_bufg'];
  return junction.signal(names.find((name) => junction.has(name)) ?? '');
}

/** Each input rests on a wire of its own, where a user can take it over. */
function restControls(
  m: ModuleBuilder,
  parts: Parts,
  core: InstanceBuilder,
  junction: Junction,
): void {
  const { options, frontEnd } = parts;
  const controls = {
    ...drpPorts(''),
    ...(options.transceiverControl && controlPorts(options)),
    ...NATIVE_CHAIN,
    dummy_port_in: false,
  };
  for (const { name, role, width } of openPortsOf(core)) {
    if (role !== 'input' || !(name in controls)) continue;
    const resting = literal(width, frontEnd.restingInputs?.[name] ?? 0);
    core.connect({
      [name]: name.includes('drpclk') ? drpClockOf(options, junction) : m.wire(name, resting),
    });
  }
}

/** `freeClock` is on global routing, and absent if the top takes none. */
export function surround(
  m: ModuleBuilder,
  parts: Parts,
  { reset, freeClock }: { readonly reset: Signal; readonly freeClock: Signal | undefined },
): Surrounded {
  const { options, frontEnd } = parts;
  const junction = new Junction();
  const { p, n } = referenceClockPins(
    m,
    frontEnd.reference,
    options.circuit === 'LVDS' ? 'LVDS' : undefined,
  );
  constrain(m, 'The reference clock.', period(p, periodOf(frontEnd.reference)));
  for (const pin of [p, n]) junction.offer(pin);
  if (freeClock !== undefined) junction.offer(freeClock, 'independent_clock_bufg');

  const forwards = featuresOf(options).simulationParameter;
  const parameter =
    forwards || simulatesOutside(parts)
      ? m.parameter(SIMULATION_PARAMETER, SIMULATION_DOC, Number(options.exampleSimulation))
      : undefined;
  const simulating =
    simulatesOutside(parts) && parameter !== undefined ? m.isSet(SIMULATING, parameter) : undefined;
  if (simulating !== undefined) junction.offer(simulating);

  const shared = options.sharedLogic
    ? undefined
    : m.instance(SHARED_INSTANCE, frontEnd.sharedLogic, { reset });
  const forward = {
    ...(forwards && parameter !== undefined && { [SIMULATION_PARAMETER]: parameter }),
  };
  const core = m.instance(CORE_INSTANCE, vivadoTopModule(options, frontEnd), {}, { forward });
  for (const [name, { direction, shape }] of membersOf(SERIAL))
    core.connect({ [name + laneSuffix(options)]: m[direction](name, shape) });

  if (shared === undefined) {
    core.connect({ reset });
    junction.feed(core);
    junction.offerOutputs(core);
  } else {
    // The core's outputs are offered last, or mdio_t would be taken for the source of mdio_t_in.
    junction.offerOutputs(shared);
    core.connect({ reset: junction.signal(frontEnd.reset) });
    junction.feed(core);
    junction.offerOutputs(core);
    junction.feed(shared);
  }
  restControls(m, parts, core, junction);
  return { core, clock: junction.signal(clockPortOf(options)), simulating };
}
