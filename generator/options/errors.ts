/** Something that the user gave cannot be used. The message names the place, cause and fix. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `location` is `file:line`, a file or a flag. `cause` and `fix` have no final full stop. */
  constructor(
    readonly location: string,
    cause: string,
    readonly fix: string,
  ) {
    super(`${location}: ${cause}\n  fix: ${fix}`);
  }
}
