import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { zipOf } from '../project/archive.js';

interface Props {
  readonly name: string;
  /** Undefined until they are those of the present options. */
  readonly files: ReadonlyMap<string, string> | undefined;
  readonly isRefused: boolean;
}

/** Long enough for the browser to have read the blob. */
const KEEP_MS = 60_000;

function save(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: 'application/zip' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, KEEP_MS);
}

/** A click during generation waits for it, so that the zip is never one of earlier options. */
export function DownloadButton({ name, files, isRefused }: Props): VNode {
  const [isWanted, setWanted] = useState(false);
  useEffect(() => {
    if (!isWanted || (files === undefined && !isRefused)) return;
    setWanted(false);
    if (files !== undefined) save(name, zipOf(files));
  }, [isWanted, files, isRefused, name]);
  return (
    <button
      type="button"
      class="primary"
      disabled={isRefused}
      onClick={() => {
        setWanted(true);
      }}
    >
      Download zip
    </button>
  );
}
