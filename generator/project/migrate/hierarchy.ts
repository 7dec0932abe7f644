/** The modules that a swap replaces, and which of them a constraint is about. */
import { posix } from 'pathe';
import { isVivadoCore } from '../../options/configuration.js';
import { supportModules } from '../../vendor/vivado/support/index.js';
import { elaborateProject } from '../design.js';
import type { Core } from './cores.js';
import { filesFor, type Usage } from './hdl.js';
import { doubtAbout, fateOf, type Fate, type Pattern, type Swapped } from './paths.js';
import { commonFolder, isWithin, nearest } from './tree.js';
import {
  LANDMARK,
  levelsAbove,
  OurNames,
  SHARED_LOGIC,
  VENDOR_LOGIC,
  CLOCKS_AND_PRIMITIVES,
} from './vendor-cells.js';

/** The vendor's instance of each support module in `N_support`. */
const SUPPORT_INSTANCES: Readonly<Record<string, string>> = {
  clocking: 'core_clocking_i',
  sgmii_phy_clk_gen: 'core_clocking_i',
  resets: 'core_resets_i',
  sgmii_phy_reset_gen: 'core_resets_i',
  gt_common: 'core_gt_common_i',
  clock_reset: 'clock_reset_i',
};

/** Names inside a support module are in no other, so they lead to it. */
const supportLevels = (instance: string) => (landmark: string) =>
  landmark === 'pma_reset_pipe' && instance === 'core_resets_i' ? [] : undefined;

function modulesOf(core: Core, usage: Usage): Swapped[] {
  const { name, built, isCell } = core;
  const instancesOf = (ending: string): string[] =>
    usage.uses.flatMap(({ module, instance }) =>
      module === `${name}${ending}`.toLowerCase() && !/^(?:inst|U0)$/.test(instance)
        ? instance
        : [],
    );
  const needed = usage.uses.flatMap(({ module }) => filesFor(core, usage, module));
  const isSupplied = (ending: string): boolean =>
    needed.some(
      (path) => posix.parse(path).name.toLowerCase() === `${name}${ending}`.toLowerCase(),
    );
  const isInSupport = instancesOf('_support').length > 0;
  const instances = [
    ...instancesOf(''),
    ...(isCell ? [name] : []),
    ...(isInSupport ? ['pcs_pma_i'] : []),
  ];
  const kept = { name, instances, ours: undefined, wrapper: '', isConstrained: true };
  if (built === undefined) return [{ ...kept, levelsAbove: (each) => levelsAbove(each, true) }];

  const { configuration } = built;
  const { language, sharedLogic } = configuration;
  const project = elaborateProject(configuration);
  const ours = new OurNames(project.core, language);
  if (!isVivadoCore(configuration)) {
    const pcs = {
      ...kept,
      ours,
      levelsAbove: (each: string) => (each === 'gpcs_pma_inst' ? ['*', 'inst'] : undefined),
    };
    const block = project.design.modules.find((module) => module.name === `${name}_block`);
    if (block === undefined || !isSupplied('_block')) return [pcs];
    const above = (each: string): string[] | undefined =>
      ({ transceiver_inst: [], rx_elastic_buffer_inst: ['transceiver_inst'] })[each];
    const names = new OurNames(block, language);
    return [
      pcs,
      {
        ...kept,
        name: block.name,
        instances: instancesOf('_block'),
        ours: names,
        levelsAbove: above,
      },
    ];
  }

  const top: Swapped = {
    ...kept,
    ours,
    wrapper: !isCell ? '' : language === 'vhdl' ? 'U0/' : 'inst/',
    levelsAbove: (each) =>
      sharedLogic || !SHARED_LOGIC.test(each) ? levelsAbove(each, sharedLogic) : undefined,
  };
  if (sharedLogic) return [top];
  const designs =
    project.link === undefined ? [] : supportModules(project.link, project.core, project.target);
  const supplied = new Map(designs.map((design) => [design.top.name.toLowerCase(), design.top]));
  const support = Object.entries(SUPPORT_INSTANCES).map(([ending, instance]): Swapped => {
    const module = isSupplied(`_${ending}`)
      ? supplied.get(`${name}_${ending}`.toLowerCase())
      : undefined;
    return {
      ...kept,
      name: module?.name ?? name,
      instances: [instance, ...instancesOf(`_${ending}`)],
      ours: module === undefined ? undefined : new OurNames(module, language),
      levelsAbove: supportLevels(instance),
      isConstrained: false,
    };
  });
  const isReplaced = ({ instances: [instance] }: Swapped): boolean =>
    support.some((other) => other.ours !== undefined && other.instances[0] === instance);
  return [top, ...support.filter((each) => each.ours !== undefined || !isReplaced(each))];
}

interface Placed {
  readonly name: string;
  readonly file: string;
  readonly modules: readonly Swapped[];
  /** The folder that holds the core's file and the HDL that uses it. */
  readonly home: string;
  /** The user's modules around the core. Their instances tend to be named after them. */
  readonly holders: readonly string[];
  /** The names that Vivado gave to clocks after the vendor's nets. */
  readonly clockNames: RegExp | undefined;
}

function placed(core: Core, usage: Usage): Placed {
  const homes = usage.uses.map(({ file }) => commonFolder(core.file, file));
  const [home = posix.dirname(posix.dirname(core.file))] = homes.sort(
    (one, other) => one.length - other.length,
  );
  const holders = usage.uses.map(({ holder }) => holder).filter((holder) => holder.length > 6);
  const modules = modulesOf(core, usage);
  const has = (name: string): boolean => modules[0]?.ours?.cellFor(name) !== undefined;
  const isUltraScale = has('GTHE4_CHANNEL_PRIM_INST') || has('GTYE4_CHANNEL_PRIM_INST');
  const clockNames = isUltraScale
    ? /[rt]xoutclk_out/
    : has('clk125_buf')
      ? /\bclk\d{3}_i\b|ClkOut\d/
      : undefined;
  return { ...core, modules, home, holders: [core.name.toLowerCase(), ...holders], clockNames };
}

export class Hierarchy {
  private readonly cores: Placed[];

  constructor(usages: ReadonlyMap<Core, Usage>) {
    this.cores = [...usages].map(([core, usage]) => placed(core, usage));
  }

  /** A quick test that spares most constraint files a closer look. */
  mayBearOn(text: string): boolean {
    const instances = this.cores.flatMap(({ modules }) =>
      modules.flatMap((each) => each.instances),
    );
    return (
      [LANDMARK, VENDOR_LOGIC, CLOCKS_AND_PRIMITIVES].some((names) => names.test(text)) ||
      instances.some((name) => text.includes(name))
    );
  }

  /** What becomes of a pattern in the constraint file at `path`. */
  fateOf(pattern: Pattern, path: string): Fate {
    const cores = nearest(this.cores, path);
    const claims = cores.flatMap(({ modules, home, file }) =>
      modules.flatMap((module) => {
        const claim = fateOf(pattern, module);
        if (claim === undefined) return [];
        // The vendor's first level before a support module's name shows that it is inside a core.
        const isInCore = /(?:^|\/)(?:inst|U0)\/[^/]*\/$/.test(pattern.text.slice(0, claim.from));
        if (!module.isConstrained && isInCore) return [];
        const isNamed = claim.isNamed && module.isConstrained;
        // A named instance counts for more than a constraint file that lies near the core.
        const isBeside = file.includes('/') && isWithin(posix.dirname(file), path);
        const rank = 4 * Number(isNamed) + Number(isWithin(home, path)) + Number(isBeside);
        return { ...claim, rank };
      }),
    );
    const [best, ...others] = claims.filter(({ rank }) =>
      claims.every((other) => other.rank <= rank),
    );
    if (best !== undefined) {
      if (others.every(({ fate }) => JSON.stringify(fate) === JSON.stringify(best.fate)))
        return best.fate;
      // Of cores with different transceivers, only some have the primitive that is named.
      const [sure, ...rivals] = [best, ...others].filter(({ fate }) => fate.kind !== 'unsure');
      return sure !== undefined &&
        rivals.every(({ fate }) => JSON.stringify(fate) === JSON.stringify(sure.fate))
        ? sure.fate
        : {
            kind: 'unsure',
            reason: 'it fits several cores or modules, which need different changes',
          };
    }
    const doubts = cores.flatMap(({ modules: [top], home, holders }) => {
      const levels = pattern.text.split('/');
      const holder = levels
        .slice(0, -1)
        .findLastIndex((level) => holders.some((name) => level.toLowerCase().includes(name)));
      const text = levels.slice(holder + 1).join('/');
      const isOpen = holder >= 0 || text.startsWith('*') || levels.length === 1;
      const isNear = isOpen && (holder >= 0 || isWithin(home, path));
      return (
        (isNear && top !== undefined ? doubtAbout({ ...pattern, text }, top) : undefined) ?? []
      );
    });
    return doubts[0] ?? { kind: 'stays' };
  }

  /** Whether text that is no plain pattern may be a path into a swapped core. */
  mayLeadIntoCore(text: string, path: string): boolean {
    const paths = text
      .split(/[\s"{}]+/)
      .filter((word) => word.includes('/') && LANDMARK.test(word));
    return paths.some((each) => {
      const pattern = { text: each.replaceAll('.*', '*'), of: 'cells', spansLevels: true } as const;
      return this.fateOf(pattern, path).kind !== 'stays';
    });
  }

  /** Whether a clock's name may be one that came from a net of the vendor's. */
  isVendorClock(name: string, path: string): boolean {
    return nearest(this.cores, path).some(
      ({ home, clockNames }) => isWithin(home, path) && clockNames?.test(name) === true,
    );
  }
}
