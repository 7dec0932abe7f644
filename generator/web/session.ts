/** All that the user has given the page. */
import { LARGEST_ARCHIVE } from '../options/formats/limits.js';

export interface OpenFile {
  readonly name: string;
  readonly content: Uint8Array;
}

export interface Session {
  readonly file?: OpenFile | undefined;
  /** CORE Generator's project file. */
  readonly project?: OpenFile | undefined;
  /** What was entered in the form, by key. It overrides the files, as flags do. */
  readonly entries: ReadonlyMap<string, string>;
  /** Which of the file's cores is shown. */
  readonly core: number;
}

export const EMPTY: Session = { entries: new Map(), core: 0 };

/** An undefined `value` removes the entry. */
export function withEntry(session: Session, key: string, value: string | undefined): Session {
  const entries = new Map(session.entries);
  if (value === undefined) entries.delete(key);
  else entries.set(key, value);
  return { ...session, entries };
}

/** Reads just past the limit, so that the generator refuses a huge file for its size. */
const read = async (file: File): Promise<OpenFile> => ({
  name: file.name,
  content: new Uint8Array(await file.slice(0, LARGEST_ARCHIVE + 1).arrayBuffer()),
});

/** A core's file starts a new session. A project file alone joins the present one. */
export async function withFiles(session: Session, files: readonly File[]): Promise<Session> {
  const projects = files.filter(({ name }) => /\.cgp$/i.test(name));
  const cores = files.filter((file) => !projects.includes(file));
  if (cores.length > 1 || projects.length > 1)
    throw new RangeError('open one file at a time, or one with its .cgp project file');
  const [[file], [project]] = await Promise.all([
    Promise.all(cores.map(read)),
    Promise.all(projects.map(read)),
  ]);
  return file === undefined ? { ...session, project } : { ...EMPTY, file, project };
}
