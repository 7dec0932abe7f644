/** The component's ports by interface and clock, for a drawing of its symbol. */
import type { Net } from '../hdl/ir.js';
import { isPort } from '../hdl/queries.js';
import { LANE } from '../interfaces/lane.js';
import { isVivadoTop, type Project } from './design.js';

export interface Pin {
  /** With its range, if it is a vector. */
  readonly name: string;
  readonly isInput: boolean;
  readonly doc: string;
}

export interface PinGroup {
  readonly title: string;
  /** The clock of its pins, `asynchronous`, or empty for clocks, pads and constants. */
  readonly timing: string;
  readonly pins: readonly Pin[];
}

const CLOCKS = 'Clocks and resets';
const TRANSCEIVER = 'Transceiver';
const CONTROL = 'Transceiver control';
const STATUS = 'Configuration and status';
const SPARE = "Only for the vendor's circuit";

/** The interfaces that the vendor's names for the ports tell. The first match holds. */
const BY_NAME: readonly (readonly [title: string, names: RegExp])[] = [
  ['GMII', /^gmii_/],
  ['SGMII speed', /^(?:sgmii_clk|speed_is)/],
  ['Line', /^(?:[rt]x[pn]|signal_detect)(?:_?\d)?$/],
  ['Ten-bit interface', /code_group|^(?:pma_[rt]x_clk|loc_ref|ewrap|en_cdet)/],
  ['MDIO', /^(?:ext_)?(?:mdc|mdio)|^phyad/],
  ['Auto-negotiation', /^(?:an_|link_timer)/],
  [CLOCKS, /clk|clock|reset|rst|lock|powergood|_rdy/],
];

const ORDER = [...BY_NAME.map(([title]) => title).slice(0, -1), TRANSCEIVER, STATUS];

function interfaceOf(project: Project, port: string): string {
  const link = isVivadoTop(project) ? project.link : undefined;
  const row = link?.ports.rows.find(({ name }) => name === port);
  if (link?.phy.controls?.[port] !== undefined) return CONTROL;
  if (row !== undefined && 'spare' in row) return SPARE;
  if (port in LANE) return TRANSCEIVER;
  return BY_NAME.find(([, names]) => names.test(port))?.[0] ?? STATUS;
}

const pinOf = ({ name, width, vector, role, doc = '' }: Net): Pin => ({
  name: width === 1 && vector !== true ? name : `${name}[${width - 1}:0]`,
  isInput: role === 'input',
  doc,
});

/** Every port once. The groups of one interface follow each other, and that without timing is first. */
export function symbolOf(project: Project): PinGroup[] {
  const ports = project.core.nets.filter(isPort).map((net) => ({
    title: interfaceOf(project, net.name),
    timing: net.asynchronous === true ? 'asynchronous' : (net.clock ?? ''),
    pin: pinOf(net),
  }));
  return [CLOCKS, ...ORDER, CONTROL, SPARE].flatMap((title) => {
    const own = ports.filter((port) => port.title === title);
    return [...new Set(own.map(({ timing }) => timing))].sort().map((timing) => ({
      title,
      timing,
      pins: own.filter((port) => port.timing === timing).map(({ pin }) => pin),
    }));
  });
}
