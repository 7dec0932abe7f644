/** One option: its control, its meaning, and what is wrong with it. */
import type { VNode } from 'preact';
import type { Problem } from '../options/draft.js';
import type { Choice, Field } from '../options/form.js';
import { ProblemText } from './problem-text.js';

interface Props {
  readonly field: Field;
  /** What the user entered, which shows before the generator has seen it. */
  readonly entry: string | undefined;
  readonly problem: Problem | undefined;
  readonly onEnter: (value: string | undefined) => void;
}

/** More choices than this go into a drop-down list. */
const MOST_RADIO_BUTTONS = 4;

export const idOf = ({ key }: Field): string => `option-${key}`;

const attributesOf = ({ field, problem }: Props): object => ({
  id: idOf(field),
  'aria-labelledby': `${idOf(field)}-title`,
  'aria-describedby': `${idOf(field)}-about`,
  'aria-invalid': problem !== undefined,
});

/** An address may spell a choice in another way. The generator's value is then the one to show. */
const chosenIn = ({ field, entry }: Props): string =>
  field.choices.find(({ value }) => value === entry)?.value ?? field.value;

// A choice that is ruled out can still be taken: the next change may be the one that allows it.
function RuledOut({ choice, lead }: { choice: Choice | undefined; lead: string }): VNode | null {
  if (choice?.ruledOut === undefined) return null;
  return (
    <small class="ruled-out">
      <span>{lead}:</span> {choice.ruledOut}
    </small>
  );
}

/** A value that nobody stated is only a placeholder. */
function TextBox(props: Props): VNode {
  const { field, entry, problem, onEnter } = props;
  const list = field.choices.length > 0 ? `${idOf(field)}-list` : undefined;
  return (
    <>
      <input
        {...attributesOf(props)}
        type="text"
        list={list}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={entry ?? (field.location === undefined ? '' : field.value)}
        placeholder={problem === undefined ? field.value : ''}
        onInput={({ currentTarget }) => {
          onEnter(currentTarget.value);
        }}
      />
      {list !== undefined && (
        <datalist id={list}>
          {field.choices.map(({ value }) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
    </>
  );
}

function CheckBox(props: Props): VNode {
  const [off, on] = props.field.choices;
  const isOn = chosenIn(props) === on?.value;
  return (
    <label class="choice">
      <input
        {...attributesOf(props)}
        type="checkbox"
        checked={isOn}
        onChange={({ currentTarget }) => {
          props.onEnter((currentTarget.checked ? on : off)?.value);
        }}
      />
      <span>
        <span class="meaning">{props.field.meaning}</span>
        <RuledOut choice={isOn ? off : on} lead={`Cannot be ${isOn ? 'off' : 'on'}`} />
      </span>
    </label>
  );
}

function RadioButtons(props: Props): VNode {
  const { field, onEnter } = props;
  return (
    <div {...attributesOf(props)} role="radiogroup" tabIndex={-1}>
      {field.choices.map((choice) => (
        <label class="choice" key={choice.value}>
          <input
            type="radio"
            name={field.key}
            value={choice.value}
            checked={choice.value === chosenIn(props)}
            onChange={() => {
              onEnter(choice.value);
            }}
          />
          <span class={choice.ruledOut === undefined ? '' : 'muted'}>
            <span class="label">
              {choice.label.split(/(?<=_)/).flatMap((word) => [word, <wbr />])}
            </span>{' '}
            <span class="meaning">{choice.meaning}</span>
            <RuledOut choice={choice} lead="Ruled out" />
          </span>
        </label>
      ))}
    </div>
  );
}

function DropDown(props: Props): VNode {
  const { choices } = props.field;
  const item = ({ value, label, meaning, ruledOut }: Choice): VNode => (
    <option key={value} value={value}>
      {[label, ruledOut === undefined ? (meaning ?? []) : `ruled out: ${ruledOut}`]
        .flat()
        .join(' – ')}
    </option>
  );
  return (
    <select
      {...attributesOf(props)}
      value={chosenIn(props)}
      onChange={({ currentTarget }) => {
        props.onEnter(currentTarget.value);
      }}
    >
      {choices.map(item)}
    </select>
  );
}

function controlOf({ kind, choices }: Field): (props: Props) => VNode {
  if (kind === 'text') return TextBox;
  if (kind === 'switch') return CheckBox;
  return choices.length > MOST_RADIO_BUTTONS ? DropDown : RadioButtons;
}

export function FieldRow(props: Props): VNode {
  const { field, entry, problem, onEnter } = props;
  const Control = controlOf(field);
  const id = idOf(field);
  return (
    <div class={entry === undefined ? 'field' : 'field entered'} data-key={field.key}>
      <div class="title">
        <label id={`${id}-title`} for={id}>
          {field.title}
        </label>
        <code>{field.name}</code>
      </div>
      <div class="control">
        <Control {...props} />
        <div id={`${id}-about`}>
          {field.kind !== 'switch' && field.meaning !== '' && (
            <p class="meaning">{field.meaning}</p>
          )}
          {problem !== undefined && <ProblemText problem={problem} title={field.title} />}
        </div>
      </div>
      {entry !== undefined && (
        <button
          type="button"
          class="quiet"
          aria-label={`Reset ${field.title}`}
          title="Back to the file's value, or the default"
          onClick={() => {
            onEnter(undefined);
            document.getElementById(id)?.focus();
          }}
        >
          ↺
        </button>
      )}
    </div>
  );
}
