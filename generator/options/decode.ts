import { InputError } from './errors.js';

/** A file's bytes, or its text if the caller has decoded it. */
export type Content = Uint8Array | string;

export const bytesOf = (content: Content): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows as a zero beside the first character, which is ASCII.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  // Keys and values are ASCII, so the guess of a code page touches only comments and paths.
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text of a file, whichever encoding an editor gave it. Never throws. */
export const textOf = (content: Content): string =>
  typeof content === 'string' ? content : new TextDecoder(encodingOf(content)).decode(content);

/** The lines of a text file, whichever line ends it has. */
export function linesOf(content: Content, file: string): string[] {
  const text = textOf(content);
  if (text.includes('\0')) {
    throw new InputError(
      file,
      'the file is not text in UTF-8, UTF-16 or a Windows code page',
      'check the path, or save the file as UTF-8',
    );
  }
  // DOS tools end a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).split(/\r\n|\r|\n/);
}
