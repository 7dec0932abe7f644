/** A session as the fragment of the page's address, which a browser never sends to a server. */
import { gunzipSync, gzipSync } from 'fflate';
import { LARGEST_VIVADO_FILE } from '../options/formats/limits.js';
import type { OpenFile, Session } from './session.js';

const FILES = ['file', 'project'] as const;
const CORE = 'view.core';

/** In bytes. Longer addresses do not get through mail and chat programs. */
const LARGEST_PACKED = 48 * 1024;
/** A larger file would not pack that small, and packing it would hold up the page. */
const LARGEST_TO_PACK = 2 * 1024 * 1024;

const packedFiles = new WeakMap<OpenFile, string | undefined>();

/** In base64url. Undefined if the file is too large for an address. */
function packed(file: OpenFile): string | undefined {
  if (!packedFiles.has(file)) {
    const { content } = file;
    const bytes = content.length > LARGEST_TO_PACK ? undefined : gzipSync(content, { mtime: 0 });
    const text =
      bytes === undefined || bytes.length > LARGEST_PACKED
        ? undefined
        : btoa(String.fromCharCode(...bytes));
    packedFiles.set(file, text?.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''));
  }
  return packedFiles.get(file);
}

function unpacked(text: string): Uint8Array {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  // A gzip stream ends with its length. In one that was cut short, those bytes are something else.
  const length = new DataView(bytes.buffer).getUint32(bytes.length - 4, true);
  if (length > LARGEST_VIVADO_FILE) throw new RangeError('The length is wrong');
  const content = gunzipSync(bytes);
  if (content.length !== length) throw new RangeError('The length is wrong');
  return content;
}

/** Undefined if a file is too large for an address. */
export function fragmentOf(session: Session): string | undefined {
  const fields = new URLSearchParams([...session.entries].filter(([, text]) => text !== ''));
  if (session.core > 0) fields.set(CORE, String(session.core));
  for (const role of FILES) {
    const file = session[role];
    if (file === undefined) continue;
    const data = packed(file);
    if (data === undefined) return undefined;
    fields.set(`${role}.name`, file.name);
    fields.set(`${role}.data`, data);
  }
  return fields.toString();
}

/** Throws if a file in the fragment is damaged. */
export function sessionOf(fragment: string): Session {
  const entries = new Map(new URLSearchParams(fragment));
  const take = (key: string): string | undefined => {
    const text = entries.get(key);
    entries.delete(key);
    return text;
  };
  const [file, project] = FILES.map((role) => {
    const [name, data] = [take(`${role}.name`), take(`${role}.data`)];
    if (name === undefined && data === undefined) return undefined;
    return { name: name ?? role, content: unpacked(data ?? '') };
  });
  const core = Number(take(CORE) ?? 0);
  const lowered = [...entries].map(([key, text]) => [key.toLowerCase(), text] as const);
  return { file, project, core, entries: new Map(lowered) };
}
