/** The flags that set options, and the command line that a set of inputs amounts to. */
import type { Inputs } from './inputs.js';

/** The flags that are short for `--set`, and the key of each. */
export const SHORTHANDS = {
  family: 'devicefamily',
  device: 'device',
  board: 'board',
  language: 'designentry',
  pinout: 'pinout',
} as const;

/** One word for a POSIX shell. */
const quoted = (word: string): string =>
  /^[\w.,:=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const asPath = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

/** The command that writes the files of `inputs`, run in the folder of the files that they name. */
export function commandFor({ file, project, overrides }: Inputs): string {
  const flags = overrides.flatMap(({ key, value }) => {
    const [flag] = Object.entries(SHORTHANDS).find(([, short]) => short === key) ?? [];
    return flag === undefined ? ['--set', `${key}=${value}`] : [`--${flag}`, value];
  });
  const paths = [
    ...(file === undefined ? [] : [asPath(file.name)]),
    ...(project === undefined ? [] : ['-p', asPath(project.name)]),
  ];
  return ['pcsgen', 'generate', ...paths, ...flags].map(quoted).join(' ');
}
