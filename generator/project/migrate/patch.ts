/** The edits as one patch. It works on bytes, so that every encoding and line end is kept. */
import { structuredPatch } from 'diff';
import { bytesOf, encodingOf } from '../../options/decode.js';
import { GENERATED_MARK } from '../banner.js';
import type { Edit, Finding } from './findings.js';
import type { Tree } from './tree.js';

/** A character for each byte. */
const binary = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

function encode(text: string, encoding: string): string {
  if (!encoding.startsWith('utf-16')) return binary(bytesOf(text));
  return text.replace(/[^]/g, (unit) => {
    const bytes = [unit.charCodeAt(0) & 0xff, unit.charCodeAt(0) >> 8];
    return String.fromCharCode(...(encoding === 'utf-16le' ? bytes : bytes.reverse()));
  });
}

function edited(content: Uint8Array, edits: readonly Edit[]): string {
  const encoding = encodingOf(content);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(content);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const byteAt = (offset: number): number => {
    let index = text.startsWith('\ufeff') ? 1 : 0;
    for (let count = 0; count < offset; count++) index += text.startsWith('\r\n', index) ? 2 : 1;
    return encoding === 'windows-1252' ? index : encode(text.slice(0, index), encoding).length;
  };
  return edits
    .toSorted((one, other) => one.start - other.start)
    .reduceRight(
      (bytes, edit) =>
        bytes.slice(0, byteAt(edit.start)) +
        encode(edit.text.replaceAll('\n', lineEnd), encoding) +
        bytes.slice(byteAt(edit.end)),
      binary(content),
    );
}

/** As Git writes it: a name with a space ends at a tab, and any other odd name is quoted. */
function headerName(path: string): string {
  const name = binary(bytesOf(path));
  const escaped = name.replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped === name ? name.replace(/.* .*/, '$&\t') : `"${escaped}"`;
}

/** For `git apply` or `patch -p1` in the project's folder. Empty if there is nothing to change. */
export function patchOf(tree: Tree, findings: readonly Finding[]): Uint8Array {
  const files = new Set(findings.flatMap(({ file, edits }) => (edits === undefined ? [] : file)));
  const lines = [...files].flatMap((path) => {
    const content = tree.read(path) ?? new Uint8Array();
    const edits = findings.flatMap(({ file, edits = [] }) => (file === path ? edits : []));
    const { hunks } = structuredPatch('', '', binary(content), edited(content, edits), '', '', {
      context: 3,
    });
    return [
      `--- ${headerName(`a/${path}`)}`,
      `+++ ${headerName(`b/${path}`)}`,
      ...hunks.flatMap((hunk) => [
        `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
        ...hunk.lines,
      ]),
    ];
  });
  const text = lines.length === 0 ? '' : [`${GENERATED_MARK}.`, '', ...lines, ''].join('\n');
  return Uint8Array.from(text, (byte) => byte.charCodeAt(0));
}
