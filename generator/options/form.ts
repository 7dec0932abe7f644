/** The schema as a form: the options that apply, their values, and why a choice is ruled out. */
import { DEVICES } from '../devices/parts.js';
import { spell, valuesOf } from './configuration.js';
import { attempt, draftOf, objectionTo, problemOf, type Draft, type Problem } from './draft.js';
import { InputError } from './errors.js';
import { commandFor } from './flags.js';
import type { CoreSettings } from './formats/format.js';
import { readCores, readProject } from './formats/index.js';
import { resolveInputs, type Inputs } from './inputs.js';
import { offeredChoices } from './interview.js';
import { applies, contextOf } from './rules.js';
import { findKey, optionOf, type Key } from './schema.js';
import { SCREENS } from './screens.js';
import type { Layer } from './setting.js';
import { summaryOf } from './summary.js';
import { VERSIONS } from './versions.js';

export interface Choice {
  readonly value: string;
  /** As the core's version spells it. */
  readonly label: string;
  readonly meaning: string | undefined;
  /** Why it cannot be built with the other options as they are. */
  readonly ruledOut: string | undefined;
}

export interface Field {
  readonly key: Key;
  /** The key as the core's version spells it. */
  readonly name: string;
  readonly title: string;
  readonly meaning: string;
  /** The choices of a switch are off, then on. Those of a text are only suggestions. */
  readonly kind: 'switch' | 'choice' | 'text';
  readonly choices: readonly Choice[];
  readonly value: string;
  /** Where the value was stated, unless it is a default. */
  readonly location: string | undefined;
}

export interface Group {
  readonly title: string;
  readonly isAdvanced: boolean;
  readonly fields: readonly Field[];
}

export interface Form {
  /** Every core of the file. The groups are those of the one at `chosen`. */
  readonly cores: readonly { readonly name: string; readonly summary: string }[];
  readonly chosen: number;
  readonly groups: readonly Group[];
  /** Empty only if every core can be built. */
  readonly problems: readonly Problem[];
  readonly notices: readonly string[];
  readonly command: string;
}

/** What was entered in a form, by key. An empty text states nothing. */
export function layerOfEntries(entries: Iterable<readonly [string, string]>): Layer {
  return [...entries].flatMap(([name, text]) => {
    const key = findKey(name);
    const location = key === undefined ? 'options' : optionOf(key).title;
    return text.trim() === '' ? [] : { key: name, value: text.trim(), location };
  });
}

const SWITCHES = [
  ['false', 'true'],
  ['0', '1'],
];

/** A list has room for more than a question in a terminal offers. */
function valuesToOffer(key: Key): readonly string[] {
  if (key === 'pinout') return VERSIONS.toSorted((a, b) => Number(a) - Number(b));
  if (key === 'device') return [...DEVICES.keys()];
  return offeredChoices(key)?.map(({ value }) => value) ?? [];
}

function valueOf(key: Key, { refused, resolved }: Draft): Pick<Field, 'value' | 'location'> {
  const { field, type } = optionOf(key);
  const wrong = refused.find((setting) => findKey(setting.key) === key);
  if (wrong !== undefined) {
    const parsed = type.parse(wrong.value);
    const value = typeof parsed === 'string' ? parsed : wrong.value;
    return { value: wrong.hangsOn === undefined ? value : '', location: wrong.location };
  }
  const stated = resolved.stated.options.get(key);
  const built = valuesOf(resolved.configuration)[key];
  const value = field === undefined ? (stated?.value ?? built) : built;
  const unset = type.choices?.includes('none') === true ? 'none' : '';
  return { value: value ?? unset, location: stated?.location };
}

function fieldOf(key: Key, meaning: string, draft: Draft): Field {
  const { title, type } = optionOf(key);
  const { configuration } = draft.resolved;
  const { value, location } = valueOf(key, draft);
  const offered = valuesToOffer(key);
  const isText = type.choices === undefined && key !== 'pinout';
  // A value that the user gave stays in the list, even a wrong one.
  const values = isText || offered.includes(value) ? offered : [...offered, value];
  const positions = SWITCHES.find((pair) => pair.join() === values.toSorted().join());
  const meanings = new Map(offeredChoices(key)?.map((each) => [each.value, each.meaning]));
  // What already stands in the way is no reason against one choice in particular.
  const isNew = ({ cause }: Problem): boolean =>
    draft.problems.every((known) => known.key === key || known.cause !== cause);
  const choices = (positions ?? values).map((each) => {
    const objection =
      isText || each === value
        ? undefined
        : objectionTo({ key, value: each, location: title }, draft.layers);
    return {
      value: each,
      label: each === '' ? 'not set' : spell(key, each, configuration)[1],
      meaning: meanings.get(each),
      // Further lines are about other options.
      ruledOut:
        objection !== undefined && isNew(objection) ? objection.cause.split('\n')[0] : undefined,
    };
  });
  const kind = isText ? 'text' : positions === undefined ? 'choice' : 'switch';
  const [name] = spell(key, value, configuration);
  return { key, name, title, meaning, kind, choices, value, location };
}

function groupsOf(draft: Draft): Group[] {
  const context = contextOf(draft.resolved.configuration, draft.resolved.target);
  const isShown = (key: Key): boolean => {
    const { field, refuse } = optionOf(key);
    const hasEffect = field !== undefined || refuse !== undefined;
    return (hasEffect && applies(key, context)) || draft.problems.some((each) => each.key === key);
  };
  return SCREENS.map(({ title, isAdvanced = false, options }) => ({
    title,
    isAdvanced,
    fields: (Object.entries(options) as [Key, string][])
      .filter(([key]) => isShown(key))
      .map(([key, meaning]) => fieldOf(key, meaning, draft)),
  })).filter(({ fields }) => fields.length > 0);
}

/** A file that cannot be read gives no settings. `resolveInputs` says what is wrong with it. */
function draftsOf({ file, project, overrides }: Inputs): [Draft, ...Draft[]] {
  const read = file === undefined ? undefined : attempt(() => readCores(file.content, file.name));
  const shared =
    project === undefined ? [] : attempt(() => readProject(project.content, project.name));
  const [first, ...others] = read === undefined || read instanceof InputError ? [] : read.cores;
  const draft = (core: CoreSettings | undefined): Draft =>
    draftOf(
      [overrides, core?.settings ?? [], shared instanceof InputError ? [] : shared],
      core?.location,
    );
  return [draft(first), ...others.map(draft)];
}

/** The form of the core at index `wanted`. Wrong input is among its problems, and is never thrown. */
export function formOf(inputs: Inputs, wanted = 0): Form {
  const drafts = draftsOf(inputs);
  const chosen = wanted in drafts ? wanted : 0;
  const draft = drafts[chosen] ?? drafts[0];
  const outcome = attempt(() => resolveInputs(inputs));
  const isRefused = outcome instanceof InputError;
  // The cores of a file are resolved together where they can be, as one may bear on another.
  const resolved = isRefused ? drafts.map((each) => each.resolved) : outcome;
  // An unreadable file, another core's fault, or two cores of one name.
  const general = (isRefused ? [problemOf(outcome)] : []).filter(({ cause }) =>
    draft.problems.every((known) => known.cause !== cause),
  );
  return {
    cores: resolved.map(({ configuration, target }) => ({
      name: configuration.componentName,
      summary: summaryOf(configuration, target),
    })),
    chosen,
    groups: groupsOf({ ...draft, resolved: resolved[chosen] ?? draft.resolved }),
    problems: [...general, ...draft.problems],
    notices: isRefused ? [] : [...new Set(outcome.flatMap(({ notices }) => notices))],
    command: commandFor(inputs),
  };
}
