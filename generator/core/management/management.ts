/** Where the core's settings come from: the registers behind MDIO, or the configuration ports. */
import {
  allOf,
  anyOf,
  bit,
  flag,
  literal,
  LOW,
  membersOf,
  output,
  required,
  signalsOf,
  synchronize,
  when,
  type InstanceOf,
  type Value,
} from '../../hdl/index.js';
import { MDIO } from '../../interfaces/mdio.js';
import { hasNextPages } from '../negotiation/pages.js';
import type { PcsContext } from '../pcs-context.js';
import type { CorePorts } from '../ports.js';
import { physicalOf } from '../physical/index.js';
import { mdio, REGISTER_BUS } from './mdio.js';
import { registerFile, wordOf } from './register-file.js';
import { LOADS } from './register-sources.js';
import {
  isStored,
  registerMaps,
  widthOfField,
  type Field,
  type RegisterMap,
} from './register-table.js';

type Setting = 'loopback' | 'isolate' | 'power_down' | 'an_enable' | 'unidirectional' | 'sgmii';

/** Ports of the core that are also ports of the register file. */
const DIRECT = { ...LOADS, an_interrupt: output() };

/** Each is a function, so that a setting which the core does not use leaves no logic. */
export interface Management {
  readonly setting: (name: Setting) => Value;
  readonly softReset: () => Value;
  readonly restart: () => Value;
  readonly advertisement: (standard: RegisterMap['standard']) => Value;
  readonly nextPage: () => Value;
  /** Absent without MDIO. */
  readonly registers: InstanceOf<typeof registerFile> | undefined;
}

const constantOf = (field: Field): Value =>
  literal(widthOfField(field), field.kind === 'constant' ? field.reset : 0);

/** The fields of a register, whether or not this core has MDIO. */
function fieldsAt(
  { options }: PcsContext<CorePorts>,
  standard: RegisterMap['standard'],
  address: number,
): readonly Field[] {
  const map = registerMaps({ ...options, managementInterface: true }).find(
    (each) => each.standard === standard,
  );
  return map?.registers.find((register) => register.address === address)?.fields ?? [];
}

/** A core without next pages must not send the next page bit, or negotiation would never end. */
const isUnsent = ({ name }: Field, { options }: PcsContext<CorePorts>): boolean =>
  name === 'adv_next_page' && !hasNextPages(options);

function restartEdge({ m, clk, io }: PcsContext<CorePorts>): Value {
  const port = io.an_restart_config;
  if (port === undefined) return LOW;
  const before = m.reg('an_restart_config_before', bit);
  clk.always('A rising edge restarts negotiation.', before.set(port));
  return allOf(port, before.not());
}

function throughMdio(context: PcsContext<CorePorts>): Management {
  const { m, clk, io, options } = context;
  const slave = m.instance('mdio_slave', mdio, {
    ...clk.ports,
    ...signalsOf(io, MDIO),
    phyad: required(io, 'phyad'),
  });
  const registers = m.instance('registers', registerFile(options), clk.ports);
  slave.end(REGISTER_BUS).join(registers.end(REGISTER_BUS), (member) => `mdio_${member}`);
  registers.end(registers.present(DIRECT)).connect(io);
  m.unused(
    'advertisement',
    'The MAC side of SGMII always advertises the same word.',
    ...membersOf(DIRECT).flatMap(([name]) => (registers.has(name) ? [] : (io[name] ?? []))),
  );

  const unsent = fieldsAt(context, '1000BASEX', 4).filter((field) => isUnsent(field, context));
  m.unused(
    'next_page',
    'The core has no next pages, so it asks for none.',
    ...unsent.map(({ name }) => registers.untyped.out(name)),
  );

  const word = (standard: RegisterMap['standard'], address: number): Value =>
    wordOf(fieldsAt(context, standard, address), (field) =>
      isStored(field) && !isUnsent(field, context)
        ? registers.untyped.out(field.name)
        : constantOf(field),
    );
  return {
    registers,
    setting: (name) => registers.out(name),
    softReset: () => registers.out('soft_reset'),
    restart: () => anyOf(registers.out('restart_an'), restartEdge(context)),
    advertisement: (standard) => word(standard, 4),
    nextPage: () => word('1000BASEX', 7),
  };
}

function throughPorts(context: PcsContext<CorePorts>): Management {
  const { m, clk, io, options } = context;
  const vector = required(io, 'configuration_vector');
  const wanted: Setting[] = ['loopback', 'isolate'];
  if (physicalOf(options).powersDown) wanted.push('power_down');
  if (options.autoNegotiation) wanted.push('an_enable', 'unidirectional');
  const settings = new Map<Setting, Value>();
  const unused: Value[] = [];
  for (const { name, vectorBit } of fieldsAt(
    context,
    options.standard === 'SGMII' ? 'SGMII' : '1000BASEX',
    0,
  )) {
    if (vectorBit === undefined || vectorBit >= vector.width) continue;
    const setting = wanted.find((each) => each === name);
    if (setting === undefined) unused.push(vector.bit(vectorBit));
    else settings.set(setting, synchronize(m, clk, name, vector.bit(vectorBit)));
  }

  const powerDown = settings.get('power_down');
  if (powerDown !== undefined && !options.behaviours.vectorEndsPowerDown) {
    const held = m.reg('power_down', flag);
    clk.always('Only a reset ends power-down.', when(powerDown, held.set(1)));
    settings.set('power_down', held);
  }

  const standard = io.basex_or_sgmii;
  if (standard !== undefined && options.autoNegotiation)
    settings.set('sgmii', synchronize(m, clk, 'sgmii', standard));
  else if (standard !== undefined) unused.push(standard);

  const page = io.an_adv_config_vector;
  const fromPort = (field: Field): boolean => isStored(field) && !isUnsent(field, context);
  const pageFields = (['1000BASEX', 'SGMII'] as const)
    .flatMap((each) => fieldsAt(context, each, 4))
    .filter(fromPort);
  for (let index = 15; page !== undefined && index >= 0; index--) {
    if (!pageFields.some(({ high, low }) => low <= index && index <= high))
      unused.push(page.bit(index));
  }
  m.unused('configuration', 'This configuration does not use these bits.', ...unused);

  return {
    registers: undefined,
    setting: (name) => settings.get(name) ?? LOW,
    softReset: () => LOW,
    restart: () => restartEdge(context),
    advertisement: (each) =>
      wordOf(fieldsAt(context, each, 4), (field) =>
        page !== undefined && fromPort(field)
          ? page.slice(field.high, field.low)
          : constantOf(field),
      ),
    nextPage: () => literal(16, 0),
  };
}

export function wireManagement(context: PcsContext<CorePorts>): Management {
  return context.options.managementInterface ? throughMdio(context) : throughPorts(context);
}
