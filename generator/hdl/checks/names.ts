import { DesignError, type Origin } from '../errors.js';
import type { Module } from '../ir.js';
import { declarationsOf, instancesOf } from '../queries.js';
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

  const taken = new Map<string, string>();
  for (const { name, origin } of declarationsOf(module)) {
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

  // VHDL declares primitives and attributes in the same scope as signals.
  const fixed = [
    ...instancesOf(module).flatMap(({ target, origin }) =>
      target.kind === 'primitive' ? { what: 'primitive', name: target.name, origin } : [],
    ),
    ...module.nets.flatMap(({ attributes, origin }) =>
      Object.keys(attributes).map((name) => ({ what: 'attribute', name, origin })),
    ),
  ];
  for (const { what, name, origin } of fixed) {
    checkLegal(name, origin, IDENTIFIER);
    const other = taken.get(name.toLowerCase());
    if (other === undefined) continue;
    throw new DesignError({
      rule: 'name',
      path,
      origin,
      cause: `'${other}' is also the name of ${what} ${name}, which VHDL forbids`,
      fix: `rename '${other}'`,
    });
  }
}
