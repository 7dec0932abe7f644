/** The questions of UG155 chapter 3, in an order in which each depends only on earlier answers. */
import { checkBuildable, checkPart } from './buildable.js';
import { isVivadoCore, valuesOf } from './configuration.js';
import { InputError } from './errors.js';
import { ISE_CORE } from './formats/core-names.js';
import type { QuestionState } from './option.js';
import { resolveLayers } from './resolve.js';
import type { Resolved } from './resolved.js';
import { applies, contextOf } from './rules.js';
import { keysIn, optionOf, USUAL_VIVADO_NAME, type Key } from './schema.js';
import type { Layer } from './setting.js';

export interface Question {
  readonly key: Key;
  readonly title: string;
  /** Absent if the answer is free text. */
  readonly choices?: readonly { readonly value: string; readonly meaning: string | undefined }[];
  /** Absent if the answer may be left empty. */
  readonly default?: string | undefined;
  /** How to mend an answer that cannot be taken. */
  readonly objection: (answer: string) => string | undefined;
}

const ORDER = (['project', 'version', 'core'] as const).flatMap(keysIn);

/** The name that CORE Generator offers, such as `gig_eth_pcs_pma_v11_5`. */
function usualName({ stated, configuration }: Resolved): string {
  if (isVivadoCore(configuration)) return USUAL_VIVADO_NAME;
  const version = stated.options.get('pinout')?.value ?? configuration.pinout;
  return `${ISE_CORE}_v${version.replace('.', '_')}`;
}

function stateOf(key: Key, resolved: Resolved): QuestionState {
  return {
    value: valuesOf(resolved.configuration)[key],
    statesDevice: resolved.stated.options.has('device'),
    usualName: usualName(resolved),
  };
}

function isOpen(key: Key, resolved: Resolved): boolean {
  const { field, question } = optionOf(key);
  if (field === undefined || resolved.stated.options.has(key)) return false;
  const context = contextOf(resolved.configuration, resolved.target);
  return applies(key, context) && (question?.when?.(context, stateOf(key, resolved)) ?? true);
}

/** The values that are worth offering, whether or not they can be built. */
export function offeredChoices(key: Key): Question['choices'] {
  const { question, type, meanings } = optionOf(key);
  return (
    question?.choices?.map(([value, meaning]) => ({ value, meaning })) ??
    type.choices?.map((value) => ({ value, meaning: meanings?.[value] }))
  );
}

function questionOn(key: Key, settings: Layer): Question {
  const option = optionOf(key);
  const objection = (value: string): string | undefined => {
    try {
      const resolved = resolveLayers([[...settings, { key, value, location: option.title }]]);
      if (key === 'pinout') checkPart(resolved);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error.fix;
      throw error;
    }
  };
  const { question } = option;
  const choices = offeredChoices(key)?.filter(({ value }) => objection(value) === undefined);
  const soFar = resolveLayers([settings]);
  const state = stateOf(key, soFar);
  const usual =
    question?.offer === undefined
      ? state.value
      : question.offer(state, contextOf(soFar.configuration, soFar.target));
  // One of Vivado's defaults may be what cannot be built.
  const isOutOfReach =
    usual !== undefined && choices !== undefined && objection(usual) !== undefined;
  return {
    key,
    title: option.title,
    default: isOutOfReach ? choices[0]?.value : usual,
    objection,
    ...(choices === undefined ? {} : { choices }),
  };
}

/** `given`, and for the rest what the questions would offer. */
export function withoutQuestions(given: Layer): Resolved {
  const name = usualName(resolveLayers([given]));
  const resolved = resolveLayers([
    given,
    [{ key: 'component_name', value: name, location: 'init' }],
  ]);
  checkBuildable(resolved);
  return resolved;
}

/** Asks what `given` leaves open. An empty answer leaves the option unstated. */
export async function interview(
  given: Layer,
  ask: (question: Question) => Promise<string>,
): Promise<Resolved> {
  const settings = [...given];
  for (const key of ORDER) {
    if (!isOpen(key, resolveLayers([settings]))) continue;
    const value = await ask(questionOn(key, [...settings]));
    if (value !== '') settings.push({ key, value, location: optionOf(key).title });
  }
  return withoutQuestions(settings);
}
