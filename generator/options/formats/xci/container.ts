/** An .xcix file: a zip archive, whose `cc.xml` names the .xci within. Nothing is unpacked to disk. */
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { linesOf } from '../../decode.js';
import { InputError, quote } from '../../errors.js';
import { checkSize } from '../limits.js';
import { readElements } from './xml.js';

const INDEX = 'cc.xml';

/** A chunk grows about a thousandfold at most, which bounds what a false size can cost. */
const CHUNK = 4096;

export interface Member {
  /** What messages call it. */
  readonly name: string;
  readonly content: Uint8Array;
}

const placeOf = (file: string, member: string): string =>
  `${file}/${member.slice(0, 200).replace(/[^ -~]/g, '?')}`;

const tidy = (path: string): string =>
  path.replaceAll('\\', '/').replace(/^\.\//, '').toLowerCase();

function namesIn(archive: Uint8Array): string[] {
  const names: string[] = [];
  unzipSync(archive, {
    filter: ({ name }) => {
      names.push(name);
      return false;
    },
  });
  return names;
}

/** Counts what comes out, since the size that the archive states may be untrue. */
function unpack(archive: Uint8Array, file: string, member: string): Member {
  const name = placeOf(file, member);
  const pieces: Uint8Array[] = [];
  const progress = { bytes: 0, isDone: false };
  const unzip = new Unzip((entry) => {
    if (entry.name !== member || progress.isDone) return;
    entry.ondata = (error, piece, isLast) => {
      if (error !== null) throw error;
      checkSize((progress.bytes += piece.length), name);
      pieces.push(piece);
      progress.isDone = isLast;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < archive.length && !progress.isDone; start += CHUNK)
    unzip.push(archive.subarray(start, start + CHUNK), start + CHUNK >= archive.length);
  if (!progress.isDone) throw new RangeError(`${member} does not end`);
  const content = new Uint8Array(progress.bytes);
  let offset = 0;
  for (const piece of pieces) {
    content.set(piece, offset);
    offset += piece.length;
  }
  return { name, content };
}

function coreFileOf(archive: Uint8Array, file: string): Member {
  const names = namesIn(archive);
  const find = (path: string): string | undefined =>
    names.find((name) => tidy(name) === tidy(path));
  const fix = "give an .xcix file as Vivado wrote it, or the core's .xci file";
  const index = find(INDEX);
  if (index === undefined)
    throw new InputError(file, `this is a zip archive, but no .xcix file: it has no ${INDEX}`, fix);

  const { name, content } = unpack(archive, file, index);
  let named = { text: '', location: name };
  readElements(linesOf(content, name).join('\n'), name, (element) => {
    if (element.name === 'corefile') named = element;
  });
  const member = find(named.text.trim());
  if (member === undefined)
    throw new InputError(
      named.location,
      `the archive lacks its CoreFile, ${quote(named.text)}`,
      fix,
    );
  return unpack(archive, file, member);
}

/** The .xci file in the archive. */
export function openContainer(archive: Uint8Array, file: string): Member {
  try {
    return coreFileOf(archive, file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      file,
      'the zip archive is damaged, or packed in a way that Vivado does not use',
      'copy the file again: a transfer as text, which changes line ends, breaks it',
    );
  }
}
