/** One `key=value` as the user wrote it, not yet checked. */
export interface Setting {
  /** In lower case. */
  readonly key: string;
  readonly value: string;
  /** `file:line`, or the flag. */
  readonly location: string;
  /** The word that opened its line, if it came from a file. */
  readonly command?: 'SET' | 'CSET' | 'MISC' | 'SELECT';
}

/** The settings of one source: the flags, an XCO file or a project file. */
export type Layer = readonly Setting[];

/** Splits `key = value`. Undefined if there is no key or no `=`. */
export function parseAssignment(text: string): Pick<Setting, 'key' | 'value'> | undefined {
  const equals = text.indexOf('=');
  const key = text.slice(0, Math.max(equals, 0)).trim().toLowerCase();
  return key === '' ? undefined : { key, value: text.slice(equals + 1).trim() };
}
