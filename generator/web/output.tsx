/** The three views of the generated core. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { BlockDiagramView } from './block-diagram-view.js';
import { FileBrowser } from './file-browser.js';
import type { Results } from './jobs.js';
import { Markdown } from './markdown.js';
import { SymbolView } from './symbol-view.js';
import { Tabs } from './tabs.js';

interface Props {
  readonly drawings: Results['drawings'] | undefined;
  readonly files: Results['files'] | undefined;
  /** They are those of the last options that could be built. */
  readonly isOutdated: boolean;
}

const VIEWS = ['Symbol and blocks', 'Data sheet', 'Files'];

function viewOf(
  view: number,
  { name, symbol, diagram }: Results['drawings'],
  files: Props['files'],
): VNode {
  const blocks = <BlockDiagramView diagram={diagram} />;
  if (view === 0) {
    return (
      <div class="drawings">
        <SymbolView name={name} groups={symbol} />
        {blocks}
      </div>
    );
  }
  const sheet = files?.get(`${name}/README.md`);
  if (files === undefined || (view === 1 && sheet === undefined))
    return <p class="muted">Generating…</p>;
  if (view === 2) return <FileBrowser files={files} />;
  return <Markdown text={sheet ?? ''} diagram={blocks} />;
}

export function Output({ drawings, files, isOutdated }: Props): VNode | null {
  const [view, setView] = useState(0);
  // A key press then renders none of this again.
  const content = useMemo(
    () => (drawings === undefined ? undefined : viewOf(view, drawings, files)),
    [view, drawings, files],
  );
  if (content === undefined) return null;
  return (
    <>
      <Tabs name="View" titles={VIEWS} chosen={view} onChoose={setView} />
      {isOutdated && <p class="outdated">This is the last core that could be built.</p>}
      <div class={isOutdated ? 'view faded' : 'view'}>{content}</div>
    </>
  );
}
