/** The groups of options. */
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Problem } from '../options/draft.js';
import type { Field, Group } from '../options/form.js';
import { FieldRow } from './field-row.js';

interface Props {
  readonly groups: readonly Group[];
  readonly entries: ReadonlyMap<string, string>;
  readonly problems: readonly Problem[];
  /** An undefined `value` takes the entry back. */
  readonly onEnter: (key: string, value: string | undefined) => void;
}

/** The field that a problem is shown beside. */
export function fieldOf({ key, location }: Problem, groups: readonly Group[]): Field | undefined {
  const found = groups
    .flatMap(({ fields }) => fields)
    .filter((field) => (key === undefined ? field.location === location : field.key === key));
  return found.length === 1 ? found[0] : undefined;
}

function GroupSection({
  group,
  groups,
  entries,
  problems,
  onEnter,
}: Props & { group: Group }): VNode {
  const problemAt = (field: Field): Problem | undefined =>
    problems.find((problem) => fieldOf(problem, groups) === field);
  const [isOpen, setOpen] = useState(!group.isAdvanced);
  const needsLook = group.fields.some(
    (field) => entries.has(field.key) || problemAt(field) !== undefined,
  );
  useLayoutEffect(() => {
    if (needsLook) setOpen(true);
  }, [needsLook]);
  return (
    <details
      open={isOpen}
      onToggle={({ currentTarget }) => {
        setOpen(currentTarget.open);
      }}
    >
      <summary>{group.title}</summary>
      {group.fields.map((field) => (
        <FieldRow
          key={field.key}
          field={field}
          entry={entries.get(field.key)}
          problem={problemAt(field)}
          onEnter={(value) => {
            onEnter(field.key, value);
          }}
        />
      ))}
    </details>
  );
}

export function OptionsForm(props: Props): VNode {
  const { groups, entries, onEnter } = props;
  const shown = new Set<string>(groups.flatMap(({ fields }) => fields.map(({ key }) => key)));
  const kept = [...entries].filter(([key, text]) => !shown.has(key) && text !== '');
  return (
    <section class="options" aria-label="Options">
      {groups.map((group) => (
        <GroupSection key={group.title} group={group} {...props} />
      ))}
      {kept.length > 0 && (
        <details open>
          <summary>Kept, but not applying here</summary>
          {kept.map(([key, text]) => (
            <p class="kept" key={key}>
              <code>
                {key}={text}
              </code>
              <button
                type="button"
                class="quiet"
                aria-label={`Remove ${key}`}
                onClick={() => {
                  onEnter(key, undefined);
                }}
              >
                Remove
              </button>
            </p>
          ))}
        </details>
      )}
    </section>
  );
}
