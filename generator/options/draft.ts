/** Settings that are still being edited: what is wrong with them, and what the rest amount to. */
import { checkBuildable } from './buildable.js';
import { InputError } from './errors.js';
import { resolveLayers } from './resolve.js';
import type { Resolved } from './resolved.js';
import { findKey, optionOf, type Key } from './schema.js';
import type { Layer, Setting } from './setting.js';

/** An `InputError` as plain data. */
export interface Problem {
  readonly location: string;
  readonly cause: string;
  readonly fix: string;
  /** The option to change, if that is known. */
  readonly key?: Key | undefined;
}

export interface Draft {
  readonly problems: readonly Problem[];
  /** The settings that had to be left out. */
  readonly refused: readonly Setting[];
  /** The layers without them, and their outcome. */
  readonly layers: readonly Layer[];
  readonly resolved: Resolved;
}

export function problemOf({ location, message, fix }: InputError, key?: Key): Problem {
  const cause = message.slice(`${location}: `.length, -`\n  fix: ${fix}`.length);
  return { location, cause, fix, key };
}

/** The result of `work`, or the `InputError` that it throws. */
export function attempt<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const without = (layers: readonly Layer[], setting: Setting): Layer[] =>
  layers.map((layer) => layer.filter((each) => each !== setting));

/** One line of a file can hold many settings. The culprit is the one that the error goes away with. */
function culpritOf(error: InputError, layers: readonly Layer[]): Setting | undefined {
  const suspects = layers.flat().filter(({ location }) => location === error.location);
  const mends = (setting: Setting): boolean => {
    const outcome = attempt(() => resolveLayers(without(layers, setting)));
    return !(outcome instanceof InputError) || outcome.message !== error.message;
  };
  // Leaving out the part or the version changes most errors, so they are suspected last.
  const [ofCore, others] = [suspects.filter(isOfCore), suspects.filter((each) => !isOfCore(each))];
  return [...ofCore, ...others].find(mends) ?? suspects[0];
}

function isOfCore(setting: Setting): boolean {
  const key = findKey(setting.key);
  return key === undefined || optionOf(key).scope === 'core';
}

function unbuildable(resolved: Resolved, place: string | undefined): Problem[] {
  const error = attempt(() => {
    checkBuildable(resolved, place);
    return undefined;
  });
  if (error === undefined) return [];
  const { options } = resolved.stated;
  if (!options.has('device') && error.fix.includes('--device')) return [problemOf(error, 'device')];
  const [key] = [...options].find(([, { location }]) => location === error.location) ?? [];
  return [problemOf(error, key)];
}

/** Leaves out one refused setting after another, until the rest resolve. `place` is the core's in its file. */
export function draftOf(given: readonly Layer[], place?: string): Draft {
  const problems: Problem[] = [];
  const refused: Setting[] = [];
  for (let layers = given; ;) {
    const outcome = attempt(() => resolveLayers(layers));
    if (!(outcome instanceof InputError)) {
      if (problems.length === 0) problems.push(...unbuildable(outcome, place));
      return { problems, refused, layers, resolved: outcome };
    }
    const culprit = culpritOf(outcome, layers);
    // With the part or the version left out, further errors may not be the user's.
    if (refused.every(isOfCore)) problems.push(problemOf(outcome, findKey(culprit?.key ?? '')));
    if (culprit !== undefined) refused.push(culprit);
    layers = culprit === undefined ? [] : without(layers, culprit);
  }
}

/** Why `setting`, in place of the strongest layer's own for its key, cannot be built. */
export function objectionTo(setting: Setting, layers: readonly Layer[]): Problem | undefined {
  const [strongest = [], ...weaker] = layers;
  const others = strongest.filter(({ key }) => findKey(key) !== setting.key);
  const error = attempt(() => {
    checkBuildable(resolveLayers([[...others, setting], ...weaker]));
    return undefined;
  });
  return error === undefined ? undefined : problemOf(error);
}
