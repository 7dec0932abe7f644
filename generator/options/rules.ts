/** Evaluates the rules that the schema's entries state. */
import type { Target } from '../devices/target.js';
import { valuesOf, type Configuration } from './configuration.js';
import { InputError, quote } from './errors.js';
import type { Merged } from './merge.js';
import type { Context } from './option.js';
import { findKey, isVivadoKey, KEYS, optionOf, type Key } from './schema.js';
import { featuresOf } from './versions.js';

export function contextOf(configuration: Configuration, target: Target): Context {
  const values = valuesOf(configuration);
  const is = (name: string, value: string): boolean => {
    const key = findKey(name);
    if (key === undefined || optionOf(key).type.choices?.includes(value) === false)
      throw new RangeError(`There is no setting ${name}=${value}`);
    return values[key] === value;
  };
  const { version, lineRate } = configuration;
  return { version, features: featuresOf(configuration), target, lineRate, is };
}

export function applies(key: Key, context: Context): boolean {
  const { feature, applies: rule } = optionOf(key);
  return (feature === undefined || context.features[feature]) && (rule?.when?.(context) ?? true);
}

/** A core from Vivado gets all its refusals at once, so that its owner need not mend one in vain. */
function refuseStated({ options }: Merged, context: Context): void {
  const [first, ...others] = KEYS.flatMap((key) => {
    const given = options.get(key);
    const refusal = given === undefined ? undefined : optionOf(key).refuse?.(given.value, context);
    return given === undefined || refusal === undefined ? [] : { ...given, refusal };
  });
  if (first === undefined) return;
  const further = context.features.vivadoTop ? others : [];
  const causes = further.map(({ location, refusal: [cause] }) => `\n  also ${location}: ${cause}`);
  const fixes = [first, ...further].map(({ refusal: [, fix] }) => fix);
  throw new InputError(first.location, first.refusal[0] + causes.join(''), fixes.join('; '));
}

/** The notices for options that were asked for in vain. Throws if one cannot be built. */
export function checkRules(stated: Merged, context: Context): string[] {
  refuseStated(stated, context);
  return KEYS.flatMap((key) => {
    const given = stated.options.get(key);
    if (given === undefined) return [];
    const { applies: rule, default: usual, written = key } = optionOf(key);
    if (rule === undefined || applies(key, context)) return [];
    // The vendor's tools write every key, so only what is turned on or changed deserves a word.
    const isAskedFor = isVivadoKey(key)
      ? ![usual, rule.otherwise?.(context)].includes(given.value) && rule.isLeftOver !== true
      : given.value === 'true';
    return isAskedFor
      ? [`${given.location}: ignoring ${written}=${given.value}, which needs ${rule.text}.`]
      : [];
  });
}

const FLAG_OF: Partial<Record<Key, string>> = {
  pinout: '--pinout VERSION',
  device: '--device PART',
  designentry: '--language verilog or vhdl',
};

/** Vivado's spelling, which for the older options follows a pattern. */
const vivadoKeyOf = (key: Key): string =>
  optionOf(key).written ??
  key.replace(/sgmii|phy(?=_)|(?<=^|_)[a-z]/g, (letters) => letters.toUpperCase());

/** Throws if a value that a script leaves unknown would shape the core. Returns notices for the others. */
export function checkUnknowns({ unknown }: Merged, context: Context): string[] {
  return KEYS.flatMap((key) => {
    const { location, hangsOn } = unknown?.get(key) ?? {};
    if (location === undefined || hangsOn === undefined) return [];
    const { field, refuse, type } = optionOf(key);
    const name = vivadoKeyOf(key);
    const subject =
      { pinout: 'the version', device: 'the part', designentry: 'the language' }[key as string] ??
      name;
    const origin = hangsOn.location === location ? '' : ` at ${hangsOn.location}`;
    const cause = `${subject} depends on ${quote(hangsOn.what)}${origin}`;
    if ((field === undefined && refuse === undefined) || !applies(key, context))
      return `${location}: ${cause}, but has no effect on this core.`;
    const choices =
      type.choices === undefined
        ? ''
        : `, where VALUE is ${type.choices.join(' or ').replace('RocketIO', 'Transceiver')}`;
    const flag = FLAG_OF[key] ?? `--set ${name}=VALUE${choices}`;
    throw new InputError(
      location,
      `${cause}, and the script is read, not run`,
      `give it with ${flag}`,
    );
  });
}
