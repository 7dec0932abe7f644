/** Checks the keys of each layer, lets the strongest layer win, and checks the winning values. */
import { distance } from 'fastest-levenshtein';
import { InputError, nearest, quote } from './errors.js';
import { KEYS, optionOf, OTHER_PROJECT_KEYS, RENAMED_KEYS, type Key } from './schema.js';
import type { Layer, Setting } from './setting.js';

/** A value that the user gave, in its canonical spelling. */
export interface Stated {
  readonly value: string;
  readonly location: string;
  /** Which layer it came from: 0 is the strongest. */
  readonly rank: number;
  /** The weakest layer that gives this same value. */
  readonly agreesTo: number;
}

export interface Merged {
  readonly options: ReadonlyMap<Key, Stated>;
  /** Settings that pcsgen only passes on, by the start of their line, such as `SET addpads`. */
  readonly others: ReadonlyMap<string, Stated>;
  readonly notices: readonly string[];
}

const keysOf = (command: string): Key[] => KEYS.filter((key) => optionOf(key).command === command);

const unquoted = (value: string): string => /^(["'])(.*)\1$/.exec(value)?.[2] ?? value;

/** The option that a setting is for, or undefined if the setting is only passed on. */
function optionKeyOf({ key, command, location }: Setting): Key | undefined {
  if (command === 'MISC') return undefined;
  const known = RENAMED_KEYS.get(key) ?? KEYS.find((candidate) => candidate === key);
  const isOther = OTHER_PROJECT_KEYS.includes(key);
  if (known === undefined && !isOther) {
    if (command === 'SET' && /^[\w.-]+$/.test(key)) return undefined;
    const candidates = command === undefined ? KEYS : keysOf(command);
    const renamed = command === 'SET' ? [] : RENAMED_KEYS.keys();
    const fix = `did you mean '${nearest(key, [...candidates, ...renamed])}'?`;
    throw new InputError(location, `unknown option ${quote(key)}`, fix);
  }
  const proper = known === undefined ? 'SET' : optionOf(known).command;
  if (command !== undefined && command !== proper) {
    throw new InputError(
      location,
      `${key} does not belong on a ${command} line`,
      proper === 'SELECT'
        ? 'put the version on the SELECT line, or use --pinout'
        : `start the line with ${proper}`,
    );
  }
  return known;
}

function checkedValue(key: Key, setting: Setting): string {
  const result = optionOf(key).parser.safeParse(unquoted(setting.value));
  if (result.success) return result.data;
  const subject = setting.command === 'SELECT' ? 'the version' : setting.key;
  const fix = result.error.issues[0]?.message ?? 'see docs/options.md';
  throw new InputError(
    setting.location,
    `${quote(setting.value)} is not valid for ${subject}`,
    fix,
  );
}

/** A value that is passed on must stay one line, and read back as it was written. */
function checkedOtherValue({ key, value, location, command }: Setting): string {
  if (!/[^\P{Cc}\t]/u.test(value) && (command !== undefined || /^\w+$/.test(value))) return value;
  throw new InputError(
    location,
    `${quote(value)} is not valid for ${quote(key)}`,
    command === undefined ? 'give one word' : 'remove the control characters',
  );
}

/** CORE Generator has more project options than are known here, so only a near miss is reported. */
function misspellingOf({ key, location, command }: Setting): string[] {
  const meant = nearest(key, keysOf('SET'));
  return command === 'SET' && key.length < 20 && distance(key, meant) <= 2
    ? [`${location}: ignoring the unknown option ${quote(key)}. Did you mean '${meant}'?`]
    : [];
}

/** `layers` come strongest first. */
export function mergeLayers(layers: readonly Layer[]): Merged {
  const options = new Map<Key, Stated>();
  const others = new Map<string, Stated>();
  const notices: string[] = [];

  const add = <Name>(
    into: Map<Name, Stated>,
    name: Name,
    setting: Setting,
    rank: number,
    read: () => string,
  ): void => {
    const earlier = into.get(name);
    // An overridden value is never read, so that a flag can mend a file that cannot be edited.
    if (earlier !== undefined && earlier.rank < rank) {
      const agrees = setting.value.toLowerCase() === earlier.value.toLowerCase();
      if (agrees) into.set(name, { ...earlier, agreesTo: rank });
      return;
    }
    const value = read();
    if (earlier === undefined) {
      into.set(name, { value, location: setting.location, rank, agreesTo: rank });
    } else if (earlier.value !== value) {
      throw new InputError(
        setting.location,
        `${quote(setting.key)} is ${quote(value)} here, but ${quote(earlier.value)} at ${earlier.location}`,
        'keep one of the two',
      );
    }
  };

  for (const [rank, layer] of layers.entries()) {
    for (const setting of layer) {
      const key = optionKeyOf(setting);
      if (key === undefined) {
        const name = `${setting.command ?? 'SET'} ${setting.key}`;
        add(others, name, setting, rank, () => checkedOtherValue(setting));
        notices.push(...misspellingOf(setting));
      } else {
        add(options, key, setting, rank, () => checkedValue(key, setting));
      }
    }
  }
  return { options, others, notices };
}
