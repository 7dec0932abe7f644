/** Vivado's description of one core: an .xci file in XML or JSON, or an .xcix file that holds one. */
import { bytesToHex } from '@noble/hashes/utils';
import { bytesOf, linesOf, textOf, type Content } from '../../decode.js';
import type { CoreSettings, Format } from '../format.js';
import { LARGEST_ARCHIVE, LARGEST_VIVADO_FILE } from '../limits.js';
import { openContainer } from './container.js';
import { notAnXci, settingsOf } from './instance.js';
import { readJsonInstance } from './json.js';
import { readXmlInstance } from './xml.js';

/** An archive starts with its first member or, if it is empty, with its end. */
const ZIP_MARKS = ['504b0304', '504b0506'];

const startOf = (content: Content): string => textOf(content.slice(0, 4096)).trimStart();

function readXci(content: Content, file: string): [CoreSettings] {
  const text = linesOf(content, file)
    .join('\n')
    .replace(/^\ufeff/, '');
  const start = startOf(text);
  if (!/^[<{[]/.test(start)) throw notAnXci(file, 'text');
  const read = start.startsWith('<') ? readXmlInstance : readJsonInstance;
  return [settingsOf(read(text, file), file)];
}

export const xci: Format = {
  largestFile: LARGEST_VIVADO_FILE,
  // The marks of a merge conflict, in a file of any kind, are no XML.
  recognises: (content) => /^(?:<(?!<)|\{|\[\s*[[{"])/.test(startOf(content)),
  read: readXci,
};

export const xcix: Format = {
  largestFile: LARGEST_ARCHIVE,
  recognises: (content) => ZIP_MARKS.includes(bytesToHex(bytesOf(content.slice(0, 4)))),
  read: (content, file) => {
    const member = openContainer(bytesOf(content), file);
    return readXci(member.content, member.name);
  },
};
