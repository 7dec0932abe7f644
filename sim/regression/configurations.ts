/** The cores that the regression can run on. */
import { valuesOf, type CoreOptions } from '../../generator/options/configuration.js';
import { InputError } from '../../generator/options/errors.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { isGigabit } from '../../generator/options/line-rate.js';
import { KEYS, optionOf, type Key } from '../../generator/options/schema.js';
import { DISTINCT_VERSIONS, featuresOf, versionOf } from '../../generator/options/versions.js';

/** The default comes first. */
function choicesOf(key: Key): readonly string[] {
  const { scope, type, default: usual } = optionOf(key);
  if (scope === 'version') return DISTINCT_VERSIONS;
  return (type.choices ?? []).toSorted((a, b) => Number(b === usual) - Number(a === usual));
}

const VARIED = KEYS.filter((key) => optionOf(key).shapesPcs === true && choicesOf(key).length > 0);

const isVivado = (version: string): boolean =>
  featuresOf({ version: versionOf(version) }).vivadoTop;

/** A family that can have every option of a version. */
const familyOf = (version: string): string => (isVivado(version) ? 'kintex7' : 'virtex2p');

export function settingsOf(core: CoreOptions): Record<string, string> {
  const values = valuesOf(core);
  return Object.fromEntries(VARIED.map((key) => [key, String(values[key])]));
}

/** The flags of pcsgen that give this core. */
export function flagsOf(core: CoreOptions): string {
  const family = familyOf(core.version);
  const defaults = settingsOf(resolveConfiguration({ devicefamily: family }));
  const rate = isGigabit(core.lineRate) ? {} : { maxdatarate: '2_5G' };
  const changed = Object.entries({ ...settingsOf(core), ...rate }).filter(
    ([key, value]) => value !== defaults[key],
  );
  return [`--family ${family}`, ...changed.map(([key, value]) => `--set ${key}=${value}`)].join(
    ' ',
  );
}

/** A short name, such as `v9.1-basex-tbi-mdio-an`. */
export function labelOf(core: CoreOptions): string {
  const features = {
    '2.5g': !isGigabit(core.lineRate),
    mdio: core.managementInterface,
    an: core.autoNegotiation,
    crc: core.mgtCrcEnabled,
    phy: core.sgmiiPhyMode,
    rxclk: core.recoveredRxClock,
  };
  const present = Object.entries(features).flatMap(([name, on]) => (on ? name : []));
  const standard = core.standard.replace('1000', '');
  return [`v${core.version}`, standard, core.physicalInterface, ...present].join('-').toLowerCase();
}

/** Every core that the option rules allow, each once. */
export function everyCore(): CoreOptions[] {
  const combinations = VARIED.reduce<Record<string, string>[]>(
    (partial, key) =>
      partial.flatMap((rest) => choicesOf(key).map((value) => ({ ...rest, [key]: value }))),
    [{}],
  );
  const cores = combinations.flatMap((settings) => {
    const { pinout = '', physical_interface: physical } = settings;
    // Every Vivado top has the PCS of a transceiver, whatever drives its line.
    if (isVivado(pinout) ? physical !== 'RocketIO' : !['TBI', 'RocketIO'].includes(physical ?? ''))
      return [];
    try {
      return resolveConfiguration({ ...settings, devicefamily: familyOf(pinout) });
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return [...new Map(cores.map((core) => [JSON.stringify(settingsOf(core)), core])).values()];
}

/**
 * The cores that the regression builds. The Vivado versions differ in a few bits, so of all but
 * the newest it takes only the core that has everything. So it does with the recovered clock, which
 * also gets a 1000BASE-X core without MDIO.
 */
export function legalCores(): CoreOptions[] {
  const newest = DISTINCT_VERSIONS.at(-1);
  return everyCore().filter((core) =>
    core.recoveredRxClock
      ? core.version === newest &&
        /(?:both-rocketio-mdio-an|basex-rocketio-an)-rxclk$/.test(labelOf(core))
      : !isVivado(core.version) ||
        core.version === newest ||
        labelOf(core).endsWith('both-rocketio-mdio-an'),
  );
}

function pairsOf(core: CoreOptions): string[] {
  const values = Object.entries(settingsOf(core)).map((entry) => entry.join('='));
  return values.flatMap((first, index) =>
    values.slice(index + 1).map((second) => `${first} ${second}`),
  );
}

/** Few of `cores`, which between them have every pair of option values that any of them has. */
export function pairwise(cores: readonly CoreOptions[]): CoreOptions[] {
  const missing = new Set(cores.flatMap(pairsOf));
  const gain = (core: CoreOptions): number =>
    pairsOf(core).filter((pair) => missing.has(pair)).length;
  const chosen: CoreOptions[] = [];
  while (missing.size > 0) {
    const best = cores.reduce((leader, core) => (gain(core) > gain(leader) ? core : leader));
    for (const pair of pairsOf(best)) missing.delete(pair);
    chosen.push(best);
  }
  return chosen;
}
