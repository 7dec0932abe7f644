import { compileTemplate } from './template-compiler.js';

const helpers = {
  eq: (left: unknown, right: unknown): boolean => left === right,
  join: (items: readonly string[], separator: string): string => items.join(separator),
};

const compiled = new Map<string, ReturnType<typeof compileTemplate>>();

/** Fills `templates/<path>.hbs`. Nothing is escaped, and a name missing from `data` is an error. */
export function render(path: string, data: object): string {
  const template = compiled.get(path) ?? compileTemplate(path);
  compiled.set(path, template);
  return template(data, { helpers });
}
