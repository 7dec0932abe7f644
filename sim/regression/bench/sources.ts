/** The Verilog files of one bench: the core, the fabric buffer if it has one, and the wiring. */
import { emitVerilog } from '../../../generator/emit/verilog/index.js';
import { fabricRxBuffer } from '../../../generator/blocks/elastic-buffers/fabric-rx-buffer.js';
import { Scope } from '../../../generator/hdl/hierarchy.js';
import { elaborate } from '../../../generator/hdl/index.js';
import type { Design, Module, Net } from '../../../generator/hdl/ir.js';
import { portsOf } from '../../../generator/hdl/queries.js';
import { render } from '../../../generator/project/templates.js';
import { POWER_UP } from './protocol.js';
import {
  fieldsOf,
  FLAGS,
  HELD_FIELDS,
  HELD_INPUTS,
  LINE_WORD,
  TRANSCEIVER_WORD,
  type Field,
} from './signals.js';

/** How many octets the fabric buffer in front of a RocketIO core takes each clock. */
export type FabricWidth = 1 | 2;

export interface StateRegister {
  /** The value of `upset_register` that strikes it. */
  readonly number: number;
  readonly path: string;
  readonly net: Net;
}

export function stateRegistersOf(core: Module): StateRegister[] {
  return new Scope(core)
    .all()
    .flatMap(({ module, instances }) =>
      module.nets
        .filter((net) => net.states !== undefined && net.role !== 'input' && net.role !== 'wire')
        .map((net) => ({ net, path: [...instances, net.name].join('.') })),
    )
    .map((register, index) => ({ ...register, number: index + 1 }));
}

function withRange<Name extends string>(
  field: Field<Name>,
): Field<Name> & Record<'top' | 'high', number> {
  return { ...field, top: field.width - 1, high: field.low + field.width - 1 };
}

export function benchSources(core: Design, fabricWidth?: FabricWidth): Map<string, string> {
  const fabric =
    fabricWidth === undefined
      ? undefined
      : elaborate(fabricRxBuffer({ octetsPerClock: fabricWidth, writeReset: 'reset' }));
  const ports = portsOf(core.top);
  const widthOf = (name: string): number | undefined =>
    ports.find((port) => port.name === name)?.width;
  const lineFields = fieldsOf(LINE_WORD).map(withRange);
  const heldInputs = HELD_FIELDS.map(withRange);
  const bench = render('regression/bench.v', {
    powerUp: POWER_UP,
    coreName: core.top.name,
    corePorts: ports.map(({ name, width }) => ({
      name,
      // These are narrower in the earlier pinouts, or at 1G.
      value: /^(?:configuration_vector|link_timer_value)$/.test(name)
        ? `${name}[${width - 1}:0]`
        : name,
    })),
    tbi: widthOf('tx_code_group') !== undefined,
    heldInputs: heldInputs.map((field) => ({ ...field, initial: HELD_INPUTS[field.name][1] })),
    heldInputNames: heldInputs.map(({ name }) => name).reverse(),
    heldInputsTop: heldInputs.at(-1)?.high,
    outputs: [
      ...ports.filter(({ name, direction }) => direction === 'output' && !(name in FLAGS)),
      ...fieldsOf(FLAGS),
    ].map(({ name, width }) => ({ name, top: width - 1, absent: widthOf(name) === undefined })),
    flagNames: Object.keys(FLAGS).reverse(),
    lineFields,
    lineWordTop: lineFields.at(-1)?.high,
    transceiverFields: lineFields.filter(({ name }) => name in TRANSCEIVER_WORD),
    fabric: fabric !== undefined && { name: fabric.top.name, wide: fabricWidth === 2 },
    stateRegisters: stateRegistersOf(core.top).map((state) => ({
      ...state,
      top: state.net.width - 1,
    })),
  });
  return new Map([
    ['bench.v', bench],
    ['core.v', emitVerilog([...core.modules, ...(fabric?.modules ?? [])])],
  ]);
}
