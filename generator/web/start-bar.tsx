/** The top of the page: the ways to start, and the files that are open. */
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Form } from '../options/form.js';
import { EMPTY, withEntry } from './session.js';
import type { SessionControl } from './use-session.js';

interface Props {
  readonly control: SessionControl;
  readonly form: Form | undefined;
  readonly children: ComponentChildren;
}

/** Takes files that are dropped anywhere on the page. True while one is held over it. */
function useDrop(open: SessionControl['open']): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const kinds = ['dragover', 'dragleave', 'drop'] as const;
    const onDrag = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes('Files') !== true) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') open([...event.dataTransfer.files]);
    };
    for (const kind of kinds) addEventListener(kind, onDrag);
    return () => {
      for (const kind of kinds) removeEventListener(kind, onDrag);
    };
  }, [open]);
  return isOver;
}

export function StartBar({ control, form, children }: Props): VNode {
  const { session, start, open } = control;
  const picker = useRef<HTMLInputElement>(null);
  const isOver = useDrop(open);
  const boards = form?.groups.flatMap(({ fields }) => fields).find(({ key }) => key === 'board');
  const opened = [session.file?.name ?? [], session.project?.name ?? []].flat();
  return (
    <header>
      <h1>
        pcsgen <span>1000BASE-X PCS/PMA or SGMII</span>
      </h1>
      <div class="start" role="group" aria-label="Start from">
        <button type="button" onClick={() => picker.current?.click()}>
          Open file…
        </button>
        <input
          type="file"
          multiple
          hidden
          ref={picker}
          onChange={({ currentTarget }) => {
            open([...(currentTarget.files ?? [])]);
            // Otherwise the same file could not be opened again after an edit.
            currentTarget.value = '';
          }}
        />
        <select
          aria-label="Start from a board"
          value={session.file === undefined ? (session.entries.get('board') ?? 'none') : 'none'}
          onChange={({ currentTarget: { value } }) => {
            start(withEntry(EMPTY, 'board', value === 'none' ? undefined : value));
          }}
        >
          <option value="none">From a board…</option>
          {boards?.choices
            .filter(({ value }) => value !== 'none')
            .map(({ value }) => (
              <option key={value}>{value}</option>
            ))}
        </select>
        <button
          type="button"
          onClick={() => {
            start(EMPTY);
          }}
        >
          New
        </button>
      </div>
      <p class="opened">
        {opened.length > 0 ? (
          <code>{opened.join(', ')}</code>
        ) : (
          'or drop an .xco, .xci, .xcix, .bd or Tcl file'
        )}
      </p>
      {children}
      {isOver && <div class="drop">Drop the file to open it</div>}
    </header>
  );
}
