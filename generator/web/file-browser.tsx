/** The list of generated files, and the text of one. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

export function FileBrowser({ files }: { files: ReadonlyMap<string, string> }): VNode {
  const [wanted, setWanted] = useState('');
  const [first = ''] = files.keys();
  const path = files.has(wanted) ? wanted : first;
  const text = files.get(path) ?? '';
  const paths = [...files.keys()].sort();
  const numbers = text
    .trimEnd()
    .split('\n')
    .map((_, index) => index + 1);
  return (
    <div class="files">
      <select
        size={12}
        aria-label="Generated files"
        value={path}
        onChange={({ currentTarget }) => {
          setWanted(currentTarget.value);
        }}
      >
        {[...new Set(paths.map(folderOf))].sort().map((folder) => (
          <optgroup key={folder} label={folder === '' ? './' : folder}>
            {paths
              .filter((each) => folderOf(each) === folder)
              .map((each) => (
                <option key={each} value={each} title={each}>
                  {each.slice(folder.length)}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
      <div class="reader">
        <p>
          <code>{path}</code>
          <span class="muted">
            {numbers.length} lines, one of {files.size} files
          </span>
        </p>
        <div class="source" key={path} tabIndex={0} role="region" aria-label="Text of the file">
          <pre aria-hidden="true">{numbers.join('\n')}</pre>
          <pre>{text}</pre>
        </div>
      </div>
    </div>
  );
}
