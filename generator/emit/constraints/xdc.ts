/** Constraints to the commands of an XDC. They use no `if`, `foreach` or `proc`, which it forbids. */
import type { Constraint } from '../../hdl/constraints.js';
import { DesignError } from '../../hdl/errors.js';
import type { Node, Scope } from '../../hdl/hierarchy.js';
import type { Net, Parameter } from '../../hdl/ir.js';
import { portsOf } from '../../hdl/queries.js';
import { paragraphs } from '../layout.js';
import { ClockNames } from './clock-names.js';
import type { PlacedGroup } from './placed.js';
import { tclCommand, tclComment, tclList, tclWord } from './tcl.js';
import { sourceOf, type Timing } from './timing.js';
import {
  allBitsOf,
  cellsOf,
  driverQuery,
  eachBitOf,
  flipFlopsOf,
  isTopPort,
  query,
} from './vivado-names.js';
import { beforeBuffers, clocksQuery, isDerived, periodAt } from './xdc-clocks.js';
import { CrossingWriter, type CrossingSection, type XdcOptions } from './xdc-crossings.js';
import { multiplexedClockCommands } from './xdc-multiplexer.js';

type GroupSection = 'portClocks' | 'innerClocks' | 'inputs' | 'io' | 'cells';

/** The text of each part of the file; empty if the design needs none. */
export type XdcSections = Record<GroupSection | CrossingSection, string>;

type Window = Constraint & { readonly kind: 'inputWindow' };

function valueText(value: Parameter): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'object') return String(value);
  if ('real' in value) return String(value.real);
  return `${value.width}'b${value.value.toString(2).padStart(value.width, '0')}`;
}

/** To the picosecond, which is Vivado's resolution. */
const nanoseconds = (time: number): number => Number(time.toFixed(3));

const portsQuery = (ports: readonly Net[]): string => query('ports', ports.map(allBitsOf));

const property = (key: string, value: string, objects: string): string =>
  tclCommand(`set_property ${tclWord(key)} ${tclWord(value)}`, objects);

class XdcWriter {
  private readonly clockNames = new ClockNames('');

  constructor(
    private readonly timing: Timing,
    private readonly options: XdcOptions,
  ) {}

  sections(): Record<GroupSection, string> {
    const section = (name: GroupSection): string =>
      paragraphs(this.timing.groups.map((group) => this.groupLines(group, name))).join('\n');
    return {
      portClocks: section('portClocks'),
      innerClocks: section('innerClocks'),
      inputs: section('inputs'),
      io: section('io'),
      cells: section('cells'),
    };
  }

  private groupLines({ scope, doc, constraints }: PlacedGroup, section: GroupSection): string[] {
    const lines = constraints
      .filter((constraint) => this.sectionOf(scope, constraint) === section)
      .flatMap((constraint) => this.commands(scope, constraint));
    return lines.length === 0 ? [] : [...tclComment(doc), ...lines];
  }

  private sectionOf(scope: Scope, constraint: Constraint): GroupSection {
    switch (constraint.kind) {
      case 'period': {
        const origin = beforeBuffers(sourceOf(scope.node(constraint.clock.name)));
        return isTopPort(origin) ? 'portClocks' : 'innerClocks';
      }
      case 'multiplexedClocks':
        return 'innerClocks';
      case 'inputWindow':
        return 'inputs';
      case 'ioStandard':
      case 'termination':
      case 'slew':
      case 'pins':
      case 'iob':
        return 'io';
      case 'site':
      case 'region':
      case 'adjustable':
      case 'caseAnalysis':
      case 'delayGroup':
        return 'cells';
    }
  }

  private commands(scope: Scope, constraint: Constraint): string[] {
    const { language } = this.options;
    const flipFlops = (register: Net): string[] => flipFlopsOf(scope, register, language);
    switch (constraint.kind) {
      case 'period':
        if (constraint.derived === true) return [];
        return this.clock(sourceOf(scope.node(constraint.clock.name)), constraint.nanoseconds);
      case 'ioStandard':
        return constraint.ports.map((port) =>
          property('IOSTANDARD', constraint.standard, portsQuery([port])),
        );
      case 'slew':
        return constraint.ports.map((port) =>
          property('SLEW', constraint.rate, portsQuery([port])),
        );
      case 'termination':
        return [property('DIFF_TERM_ADV', 'TERM_100', portsQuery(constraint.ports))];
      case 'delayGroup':
        return constraint.clocks.map((clock) =>
          property(
            'CLOCK_DELAY_GROUP',
            scope.module.name,
            `[get_nets -of_objects ${driverQuery(sourceOf(scope.node(clock.name)), language)}]`,
          ),
        );
      case 'multiplexedClocks':
        return multiplexedClockCommands(scope, constraint, language);
      case 'inputWindow':
        return this.window(scope, constraint);
      case 'pins':
        return this.pins(constraint.port, constraint.pins);
      case 'iob':
        return constraint.registers.map((register) =>
          property('IOB', 'TRUE', query('cells', flipFlops(register))),
        );
      case 'site': {
        const { target, site } = constraint;
        const cells = 'kind' in target ? cellsOf(scope, target) : flipFlops(target);
        if (!this.options.scoped) return [property('LOC', site, query('cells', cells))];
        const unplaced = `[get_cells ${tclList(cells)} -filter {LOC == ""} -quiet] -quiet`;
        return [
          ...tclComment(
            'The site is a default. It yields to your own LOC, and of several instances only one gets it: place the others.',
          ),
          property('LOC', site, unplaced),
        ];
      }
      case 'region':
        return this.region(sourceOf(scope.node(constraint.clock.name)), constraint.ranges);
      case 'caseAnalysis': {
        const { instance, pin, value } = constraint;
        const bits = portsOf(instance.target)
          .filter(({ name }) => name === pin)
          .flatMap(eachBitOf);
        return bits.map((name, index) => {
          const pins = cellsOf(scope, instance).map((cell) => `${cell}/${name}`);
          return tclCommand(`set_case_analysis ${(value >> index) & 1}`, query('pins', pins));
        });
      }
      case 'adjustable': {
        const { instance, names } = constraint;
        const settings = Object.entries(instance.parameters).filter(([key]) => names.includes(key));
        return cellsOf(scope, instance).flatMap((cell) =>
          settings.map(([key, value]) => property(key, valueText(value), query('cells', [cell]))),
        );
      }
    }
  }

  private clock(source: Node, period: number): string[] {
    if (isDerived(source, this.timing)) return [];
    const { language, scoped } = this.options;
    const origin = beforeBuffers(source);
    // With a name, the clock of a second instance would replace that of the first.
    const name = scoped && !isTopPort(origin) ? '' : ` -name ${this.clockNames.of(origin)}`;
    const start = `create_clock${name} -period ${nanoseconds(period)}`;
    return [tclCommand(start, driverQuery(origin, language))];
  }

  private pins(port: Net, locations: readonly string[]): string[] {
    const bankOf = (location: string): string | undefined => /^BANK(\d+)$/.exec(location)?.[1];
    const names = locations.length === port.width ? eachBitOf(port) : [allBitsOf(port)];
    return names.flatMap((name, bit) => {
      const location = locations[bit] ?? '';
      const bank = bankOf(location);
      return bank === undefined
        ? property('PACKAGE_PIN', location, query('ports', [name]))
        : tclComment(`XDC cannot assign a bank: give ${name} a PACKAGE_PIN in bank ${bank}.`);
    });
  }

  private region(source: Node, ranges: readonly string[]): string[] {
    const name = `${this.clockNames.of(source)}_local`;
    const pblock = `[get_pblocks ${name}]`;
    const driver = driverQuery(source, this.options.language);
    return [
      `create_pblock ${name}`,
      tclCommand(
        `add_cells_to_pblock ${pblock}`,
        `[all_fanout -flat -endpoints_only -only_cells ${driver}]`,
      ),
      ...ranges.map((range) => `resize_pblock ${pblock} -add ${tclWord(range)}`),
    ];
  }

  /**
   * An input delay counts from the edge before the one that samples. The sender has a virtual
   * clock, so that no limit between two real clocks applies to its paths.
   */
  private window(scope: Scope, window: Window): string[] {
    const { ports, clock, setup, hold, edges, lag, origin } = window;
    const period = periodAt(scope.node(clock.name), this.timing);
    const refuse = (cause: string, fix: string): DesignError =>
      new DesignError({ rule: 'constraint', path: scope.path, origin, cause, fix });
    if (this.options.scoped)
      throw refuse(`'${clock.name}' is the user's clock`, 'put the window in the example design');
    if (period === undefined)
      throw refuse(`'${clock.name}' has no period at its pad`, 'give it one with period()');

    const sender = `${ports[0]?.name ?? ''}_at_${clock.name}`;
    const delays = { max: period / edges.length - setup + lag, min: hold + lag };
    const otherSamplers = this.timing.groups
      .flatMap(({ constraints }) => constraints.filter((each) => each.kind === 'inputWindow'))
      .filter((other) => other.clock !== clock && other.ports.some((pad) => ports.includes(pad)))
      .map((other) =>
        clocksQuery(scope.node(other.clock.name), this.timing, this.options.language),
      );
    return [
      `create_clock -name ${sender} -period ${nanoseconds(period)}`,
      ...edges.flatMap((edge) =>
        Object.entries(delays).map(([bound, delay]) =>
          tclCommand(
            `set_input_delay -clock ${sender}${edge === 'falling' ? ' -clock_fall' : ''} -add_delay -${bound} ${nanoseconds(delay)}`,
            portsQuery(ports),
          ),
        ),
      ),
      // A second clock on the same pads has a window of its own.
      ...otherSamplers.map((clocks) =>
        tclCommand('set_false_path', `-from [get_clocks ${sender}]`, `-to ${clocks}`),
      ),
    ];
  }
}

export function emitXdc(timing: Timing, options: XdcOptions): XdcSections {
  return {
    ...new XdcWriter(timing, options).sections(),
    ...new CrossingWriter(timing, options).sections(),
  };
}
