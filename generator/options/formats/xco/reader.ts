/** The syntax of XCO and project files. What the keys and values mean is in `schema.ts`. */
import { bytesOf, linesOf, type Content } from '../../decode.js';
import { InputError, nearest, quote } from '../../errors.js';
import { parseAssignment, type Layer, type Section, type Setting } from '../../setting.js';
import { isOurCore, VIVADO_CORE } from '../core-names.js';
import type { Format } from '../format.js';

export const CORE_TITLE = 'Ethernet_1000BASE-X_PCS/PMA_or_SGMII';

const LARGEST_FILE = 1024 * 1024;

/** The word that opens the lines of each scope. */
export const COMMAND_OF = {
  project: 'SET',
  core: 'CSET',
  remark: 'MISC',
  version: 'SELECT',
} as const satisfies Record<Section['scope'], string>;

const ASSIGNING = ['project', 'core', 'remark'] as const;
const WITHOUT_EFFECT = ['NEWPROJECT', 'SETPROJECT', 'GENERATE'];
const COMMANDS = [...Object.values(COMMAND_OF), ...WITHOUT_EFFECT];

const sectionOf = (scope: Section['scope']): Section => ({
  scope,
  misplaced: (key, proper) => [
    `${key} does not belong on a ${COMMAND_OF[scope]} line`,
    proper === 'version'
      ? 'put the version on the SELECT line, or use --pinout'
      : `start the line with ${COMMAND_OF[proper]}`,
  ],
});

/** Takes `TITLE family VENDOR VERSION` and `TITLE VENDOR:LIBRARY:ID:VERSION`. */
function readSelect(text: string, location: string): Setting {
  const words = text.split(/\s+/);
  const [title = ''] = words;
  const identity = (words.at(-1) ?? '').split(':');
  const id = identity.at(-2);
  const isOurs =
    id === undefined ? title.toLowerCase() === CORE_TITLE.toLowerCase() : isOurCore(id);
  if (!isOurs) {
    throw new InputError(
      location,
      `this file is for another core, ${quote(title)}${id === undefined ? '' : ` (${quote(id)})`}`,
      `give the XCO file of an ${CORE_TITLE} core, or write one with 'pcsgen init'`,
    );
  }
  const value = identity.at(-1) ?? '';
  const namesIseCore = id?.toLowerCase() !== VIVADO_CORE;
  return { section: sectionOf('version'), key: 'pinout', value, location, namesIseCore };
}

function readLine(line: string, location: string): Setting | undefined {
  const comment = line.search(/(?<=^|[\s=])#/);
  // The value of a SET line may be a path, in which '#' starts no comment.
  const isPath = /^\s*SET\s[^#]*[\\/]/i.test(line);
  const text = (comment < 0 || isPath ? line : line.slice(0, comment)).trim();
  const [word = ''] = text.split(/\s/, 1);
  const rest = text.slice(word.length).trim();
  const keyword = word.toUpperCase();
  if (text === '' || WITHOUT_EFFECT.includes(keyword)) return undefined;
  if (keyword === 'SELECT') return readSelect(rest, location);

  const scope = ASSIGNING.find((candidate) => COMMAND_OF[candidate] === keyword);
  if (scope === undefined) {
    throw new InputError(
      location,
      `unknown command ${quote(word)}`,
      word.includes('=') || rest.startsWith('=')
        ? "write a core option as 'CSET key=value', and a project option as 'SET key = value'"
        : `did you mean '${nearest(word, COMMANDS)}'? A comment starts with '#'`,
    );
  }
  const assignment = parseAssignment(rest);
  if (assignment === undefined) {
    throw new InputError(
      location,
      `${quote(text)} is not an assignment`,
      `write '${keyword} key=value'`,
    );
  }
  return { section: sectionOf(scope), location, ...assignment };
}

function readSettings(content: Content, file: string): Layer {
  if (bytesOf(content).length > LARGEST_FILE) {
    throw new InputError(
      file,
      'the file is larger than 1 MiB',
      'check the path: an XCO or project file is a few kilobytes of text',
    );
  }
  return linesOf(content, file).flatMap((line, index) => {
    return readLine(line, `${file}:${index + 1}`) ?? [];
  });
}

/** The settings of an XCO file. `file` is the name that errors give it. */
export function readXco(content: Content, file: string): Layer {
  const settings = readSettings(content, file);
  if (settings.length === 0) {
    throw new InputError(
      file,
      'the file holds no options',
      "check the path, or write an XCO file with 'pcsgen init'",
    );
  }
  return settings;
}

/** The settings of a project file, such as `coregen.cgp`. */
export function readProject(content: Content, file: string): Layer {
  const settings = readSettings(content, file);
  const stray = settings.find(
    ({ section }) => section?.scope === 'core' || section?.scope === 'version',
  );
  if (stray !== undefined) {
    throw new InputError(
      stray.location,
      'a project file holds only SET lines',
      'give an XCO file as the argument, and the project file after -p',
    );
  }
  // This one says where CORE Generator kept its scratch files, and has no place in an XCO file.
  return settings.filter(({ key }) => key !== 'workingdirectory');
}

/** Whether a line starts with a command that Tcl does not have. */
export const hasXcoCommand = (text: string): boolean => /^[ \t]*(?:CSET|SELECT)[ \t]/im.test(text);

export const xco: Format = {
  largestFile: LARGEST_FILE,
  // No line is required of an XCO file, so it is whatever no other format recognises.
  recognises: () => true,
  read: (content, file) => [{ location: file, settings: readXco(content, file) }],
};
