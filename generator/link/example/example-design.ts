/** The top level: clock management, and every port of the block on a pin. */
import type { InputTiming, IoLogic } from '../../devices/family.js';
import { inputBuffer, outputBuffer } from '../../phy/io/buffers.js';
import type { Target } from '../../devices/target.js';
import {
  module,
  synchronize,
  type InstanceBuilder,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
} from '../../hdl/index.js';
import { declareParameters } from '../../tops/block/parameters.js';
import { orderPorts } from '../../tops/block/port-order.js';
import { ExportedPorts, openPortsOf, portOf } from '../../tops/exported-ports.js';
import type { PhysicalLayer } from '../../tops/physical/description.js';
import type { ExternalGmii } from './external-gmii.js';
import { constrainPads } from './pad-constraints.js';

export const BLOCK_INSTANCE = 'core_wrapper';

export interface Example {
  readonly target: Target;
  readonly io: IoLogic;
  readonly layer: PhysicalLayer;
  readonly gmii: ExternalGmii;
  readonly block: ModuleDefinition;
}

/** Present if the design has input delays to calibrate. */
export function calibrationOf({ io, layer, gmii }: Example): InputTiming['calibration'] {
  return layer.samplesInputs || gmii.samplesInputs ? io.inputs.calibration : undefined;
}

/** Puts each port of the block that is still open on a pin, through a buffer. */
function bufferTheRest(
  m: ModuleBuilder,
  ports: ExportedPorts,
  block: InstanceBuilder,
  clock: Signal,
): void {
  for (const net of openPortsOf(block)) {
    const { name } = net;
    if (net.role === 'output') {
      outputBuffer(m, ports.like(net), block.out(name, `${name}_int`));
    } else if (net.clock !== undefined) {
      // The core takes it on its own clock, which the board does not have.
      const pad = ports.like(net, { clock: undefined, asynchronous: true });
      block.connect({ [name]: synchronize(m, m.domain(clock), name, inputBuffer(m, pad)) });
    } else {
      block.connect({ [name]: inputBuffer(m, ports.like(net)) });
    }
  }
}

function describeExample(m: ModuleBuilder, example: Example): void {
  const { target, io, layer, gmii } = example;
  const { resetPort, vendorBlock, lanes } = layer;
  const ports = new ExportedPorts(m);
  const forward = declareParameters(m, layer.parameters);
  const block = m.instance(BLOCK_INSTANCE, example.block, {}, { forward });
  const resetPin = (name: string): Signal => inputBuffer(m, ports.like(portOf(block, name)));

  // A pair of cores shares its clocks, so the reset of one core must leave them alone.
  const clockReset = resetPin(resetPort ?? `reset${lanes[0] ?? ''}`);
  if (resetPort !== undefined) block.connect({ [resetPort]: clockReset });
  const { clock, locked } = layer.connectPins(m, ports, block, clockReset);
  calibrationOf(example)?.build(m, clockReset);

  for (const lane of lanes) {
    const pin =
      resetPort === undefined && lane === lanes[0] ? clockReset : resetPin(`reset${lane}`);
    if (vendorBlock !== undefined) block.connect({ [vendorBlock.reset + lane]: pin });
    const reset =
      locked === undefined
        ? pin
        : m.wire(`core_reset${lane}`, pin.or(locked.not()), 'A DCM may glitch until it locks.');
    block.connect({ [`reset${lane}`]: reset });
    gmii.build(m, { ports, block, io, lane, clock, reset });
  }
  bufferTheRest(m, ports, block, clock);
  if (vendorBlock !== undefined) orderPorts(m, vendorBlock.order);
  constrainPads(m, target, layer);
}

export function exampleDesign(example: Example): ModuleDefinition {
  const doc =
    'A top level that can be simulated and implemented as it is: the block, its clocks, and its GMII on pins. In your design a MAC takes the place of the GMII pins.';
  return module('example_design', doc, (m) => {
    describeExample(m, example);
  });
}
