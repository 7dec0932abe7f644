/** What the options amount to: the cores, the errors or notes, and the command. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../options/draft.js';
import type { Form } from '../options/form.js';
import { idOf } from './field-row.js';
import { fieldOf } from './options-form.js';
import { ProblemText } from './problem-text.js';
import { Tabs } from './tabs.js';

interface Props {
  readonly form: Form | undefined;
  readonly problems: readonly Problem[];
  readonly isRefused: boolean;
  /** The address cannot hold the session. */
  readonly isUnsaved: boolean;
  readonly core: number;
  readonly onCore: (index: number) => void;
}

function CommandLine({ command }: { command: string }): VNode {
  const [copied, setCopied] = useState('');
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(command);
    setCopied(command);
  };
  return (
    <div class="command">
      <code id="command">
        {/* A line breaks before a flag, and not within one. */}
        {command.split(/(?<= )(?=--)/).map((part, index) => (
          <span key={index}>{part}</span>
        ))}
      </code>
      <button
        type="button"
        aria-label="Copy the command"
        onClick={() => {
          // Without leave to use the clipboard, the text is selected for the user to copy.
          copy().catch(() =>
            getSelection()?.selectAllChildren(document.getElementById('command') ?? document.body),
          );
        }}
      >
        {copied === command ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}

/** A problem that has a field is shown there in full, and here as the way to it. */
function ProblemLine({ problem, form }: { problem: Problem; form: Form | undefined }): VNode {
  const field = fieldOf(problem, form?.groups ?? []);
  if (field === undefined) return <ProblemText problem={problem} />;
  return (
    <p class="problem">
      <button
        type="button"
        class="link"
        onClick={() => document.getElementById(idOf(field))?.focus()}
      >
        {field.title}
      </button>
      : {problem.cause.split('\n')[0]}
    </p>
  );
}

export function Overview({ form, problems, isRefused, isUnsaved, core, onCore }: Props): VNode {
  const names = form?.cores.map(({ name }) => name) ?? [];
  const notes = [
    ...(names.length > 1 ? ['A change here applies to every core, as a flag does.'] : []),
    ...(isUnsaved ? ['The file is too large for the address: a reload will close it.'] : []),
    ...(form?.notices ?? []),
  ];
  const shown = form?.cores[form.chosen];
  return (
    <div class="overview">
      {names.length > 1 ? (
        <Tabs name="Core" titles={names} chosen={core} onChoose={onCore} />
      ) : (
        <h2>{isRefused ? 'Cannot be built yet' : (shown?.name ?? 'Starting…')}</h2>
      )}
      {!isRefused && <p class="summary">{shown?.summary}</p>}
      <div role="alert">
        {problems.map((problem, index) => (
          <ProblemLine key={index} problem={problem} form={form} />
        ))}
      </div>
      {form !== undefined && <CommandLine command={form.command} />}
      <ul class="notes" aria-label="Notes">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </div>
  );
}
