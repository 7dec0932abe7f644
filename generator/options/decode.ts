import { isUtf8 } from 'node:buffer';
import { InputError } from './errors.js';

export const LARGEST_FILE = 1024 * 1024;

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows as a zero beside the first character, which is ASCII.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  // Keys and values are ASCII, so the guess of a code page touches only comments and paths.
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The lines of a text file, whichever encoding and line ends an editor gave it. */
export function linesOf(content: Uint8Array | string, file: string): string[] {
  if (Buffer.byteLength(content) > LARGEST_FILE) {
    throw new InputError(
      file,
      'the file is larger than 1 MiB',
      'check the path: an XCO or project file is a few kilobytes of text',
    );
  }
  const text =
    typeof content === 'string' ? content : new TextDecoder(encodingOf(content)).decode(content);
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
