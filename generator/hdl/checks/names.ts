import { DesignError, type Origin } from '../errors.js';
import type { Module } from '../ir.js';
import { namedConstantsOf } from '../queries.js';
import { reservedIn } from '../reserved-words.js';

// What both Verilog and VHDL accept.
const IDENTIFIER = /^[A-Za-z](_?[A-Za-z0-9])*$/;
// A module's name starts with the user's component name, which may hold any underscores.
const MODULE_NAME = /^[A-Za-z]\w*$/;

/** Names are legal in every target language, and distinct even where case is ignored. */
export function checkNames(module: Module): void {
  const { path } = module;
  const checkLegal = (name: string, origin: Origin, pattern: RegExp): void => {
    if (!pattern.test(name)) {
      throw new DesignError({
        rule: 'name',
        path,
        origin,
        cause: `'${name}' is not an identifier`,
        fix: 'start with a letter, and use letters, digits and single underscores between them',
      });
    }
    const language = reservedIn(name);
    if (language !== undefined) {
      throw new DesignError({
        rule: 'name',
        path,
        origin,
        cause: `'${name}' is a reserved word in ${language}`,
        fix: 'choose another name',
      });
    }
  };
  checkLegal(module.name, module.origin, MODULE_NAME);

  const declared = [
    ...module.nets,
    ...module.memories,
    ...module.items.flatMap((item) => ('name' in item ? [item] : [])),
    ...module.items.flatMap((item) =>
      item.kind === 'instance' && item.loop !== undefined
        ? [{ name: item.loop.label, origin: item.origin }]
        : [],
    ),
    ...namedConstantsOf(module).map(({ name }) => ({ name, origin: module.origin })),
  ];
  const taken = new Map<string, string>();
  for (const { name, origin } of declared) {
    checkLegal(name, origin, IDENTIFIER);
    const other = taken.get(name.toLowerCase());
    if (other !== undefined) {
      const cause =
        other === name
          ? `'${name}' is declared twice`
          : `'${name}' and '${other}' differ only in case, which VHDL ignores`;
      throw new DesignError({ rule: 'name', path, origin, cause, fix: 'rename one of them' });
    }
    taken.set(name.toLowerCase(), name);
  }
}
