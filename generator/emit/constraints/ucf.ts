/** Constraints to the statements of a UCF. */
import type { Constraint } from '../../hdl/constraints.js';
import type { Node, Scope } from '../../hdl/hierarchy.js';
import type { Net, Parameter } from '../../hdl/ir.js';
import { commentLines, paragraphs } from '../layout.js';
import { ClockNames } from './clock-names.js';
import type { PlacedGroup } from './placed.js';
import { sourceOf, type Crossing, type Timing } from './timing.js';
import {
  flipFlopPatterns,
  instanceNames,
  netName,
  padNames,
  padPattern,
  type Language,
} from './xst-names.js';

export interface UcfOptions {
  readonly language: Language;
  /** XST's, such as `<>`. */
  readonly busDelimiter: string;
  /** The time allowed for a path between two clocks, in nanoseconds. */
  readonly crossingLimit: number;
  /** Starts each name that the file defines, so that it can join other UCFs. */
  readonly prefix: string;
}

/** The text of each part of the file; empty if the design needs none. */
export type UcfSections = Record<
  'periods' | 'domains' | 'related' | 'unrelated' | 'inputs' | 'io' | 'cells',
  string
>;

const SECTION_OF: Readonly<Record<Constraint['kind'], keyof UcfSections>> = {
  period: 'periods',
  ioStandard: 'io',
  slew: 'io',
  inputWindow: 'inputs',
  pins: 'io',
  iob: 'io',
  site: 'cells',
  region: 'cells',
  adjustable: 'cells',
  caseAnalysis: 'cells',
  multiplexedClocks: 'cells',
  delayGroup: 'cells',
  termination: 'cells',
};

function valueText(value: Parameter): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'object') return String(value);
  return 'real' in value ? String(value.real) : value.value.toString(2).padStart(value.width, '0');
}

/** To the picosecond, which is ISE's resolution. */
const nanoseconds = (time: number): string => `${Number(time.toFixed(3))} ns`;

class UcfWriter {
  private readonly clockNames: ClockNames;

  constructor(
    private readonly timing: Timing,
    private readonly options: UcfOptions,
  ) {
    this.clockNames = new ClockNames(options.prefix);
  }

  sections(): UcfSections {
    const domains = [...this.timing.domains.keys()].filter((root) =>
      this.timing.crossings.some(({ from, to }) => root === from || root === to),
    );
    const section = (name: keyof UcfSections): string =>
      paragraphs(this.timing.groups.map((group) => this.groupLines(group, name))).join('\n');
    const crossings = (related: boolean): string =>
      this.timing.crossings
        .filter((crossing) => crossing.related === related)
        .map((crossing) => this.crossingLine(crossing))
        .join('\n');
    return {
      periods: section('periods'),
      domains: domains.flatMap((root) => this.domainLines(root)).join('\n'),
      related: crossings(true),
      unrelated: crossings(false),
      inputs: section('inputs'),
      io: section('io'),
      cells: section('cells'),
    };
  }

  private groupLines(
    { scope, doc, constraints }: PlacedGroup,
    section: keyof UcfSections,
  ): string[] {
    const lines = constraints
      .filter(({ kind }) => SECTION_OF[kind] === section)
      .flatMap((constraint) => this.statements(scope, constraint));
    return lines.length === 0 ? [] : [...commentLines('#', doc, 0), ...lines];
  }

  private statements(scope: Scope, constraint: Constraint): string[] {
    const { language, busDelimiter, prefix } = this.options;
    const pads = (ports: readonly Net[]): string[] =>
      ports.map((port) => padPattern(port, busDelimiter));
    switch (constraint.kind) {
      case 'period': {
        const source = sourceOf(scope.node(constraint.clock.name));
        const group = this.clockNames.of(source);
        return [
          `NET "${netName(source)}" TNM_NET = "${group}";`,
          `TIMESPEC "TS_${group}" = PERIOD "${group}" ${constraint.nanoseconds} ns HIGH 50 %;`,
        ];
      }
      case 'ioStandard':
        return pads(constraint.ports).map(
          (name) => `NET "${name}" IOSTANDARD = ${constraint.standard};`,
        );
      case 'slew':
        return pads(constraint.ports).map((name) => `NET "${name}" SLEW = ${constraint.rate};`);
      case 'inputWindow': {
        const { ports, clock, setup, hold, edges, lag } = constraint;
        // A group for each clock, since two clocks may sample one pad.
        const group = `${prefix}${ports[0]?.name ?? ''}_at_${clock.name}`;
        const window = `${nanoseconds(setup - lag)} VALID ${nanoseconds(setup + hold)}`;
        return [
          ...pads(ports).map((name) => `INST "${name}" TNM = "${group}";`),
          ...edges.map(
            (edge) =>
              `TIMEGRP "${group}" OFFSET = IN ${window} BEFORE "${clock.name}" ${edge.toUpperCase()};`,
          ),
        ];
      }
      case 'pins':
        return padNames(constraint.port, busDelimiter).map(
          (name, index) =>
            `NET "${name}" LOC = "${constraint.pins[index] ?? constraint.pins.join()}";`,
        );
      case 'iob':
        return constraint.registers
          .flatMap((register) => flipFlopPatterns(scope, register, language))
          .map((name) => `INST "${name}" IOB = TRUE;`);
      case 'site': {
        const { target, site } = constraint;
        const names =
          'kind' in target
            ? instanceNames(scope, target)
            : flipFlopPatterns(scope, target, language);
        return names.map((name) => `INST "${name}" LOC = "${site}";`);
      }
      case 'region': {
        const source = sourceOf(scope.node(constraint.clock.name));
        const group = `${this.clockNames.of(source)}_local`;
        return [
          `NET "${netName(source)}" TNM_NET = "${group}";`,
          `TIMEGRP "${group}" AREA_GROUP = "AG_${group}";`,
          ...constraint.ranges.map((range) => `AREA_GROUP "AG_${group}" RANGE = ${range};`),
        ];
      }
      case 'caseAnalysis':
      case 'multiplexedClocks':
      case 'delayGroup':
      case 'termination':
        return [];
      case 'adjustable': {
        const { instance, names } = constraint;
        const settings = Object.entries(instance.parameters).filter(([key]) => names.includes(key));
        return instanceNames(scope, instance).flatMap((name) =>
          settings.map(([key, value]) => `INST "${name}" ${key} = "${valueText(value)}";`),
        );
      }
    }
  }

  private crossingLine({ from, to, related }: Crossing): string {
    const name = `TS_${this.clockNames.of(from)}_to_${this.clockNames.of(to).slice(this.options.prefix.length)}`;
    const limit = `${this.options.crossingLimit} ns${related ? '' : ' DATAPATHONLY'}`;
    return `TIMESPEC "${name}" = FROM "${this.domainName(from)}" TO "${this.domainName(to)}" ${limit};`;
  }

  private domainLines(root: Node): string[] {
    if (this.periodCoversJust(root)) return [];
    return [...(this.timing.domains.get(root) ?? [])].map(
      (source) => `NET "${netName(source)}" TNM_NET = "${this.domainName(root)}";`,
    );
  }

  private domainName(root: Node): string {
    return `${this.clockNames.of(root)}${this.periodCoversJust(root) ? '' : '_domain'}`;
  }

  /** The net with the period goes straight to the clock pins, so its group can serve twice. */
  private periodCoversJust(root: Node): boolean {
    return [...(this.timing.domains.get(root) ?? [])].every((source) => source === root);
  }
}

export function emitUcf(timing: Timing, options: UcfOptions): UcfSections {
  return new UcfWriter(timing, options).sections();
}
