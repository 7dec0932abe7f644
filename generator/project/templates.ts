import type { HelperOptions } from 'handlebars';
import { compileTemplate } from '#assets';

const helpers = {
  eq: (left: unknown, right: unknown): boolean => left === right,
  join: (items: readonly string[], separator: string): string => items.join(separator),
};

const compiled = new Map<string, ReturnType<typeof compileTemplate>>();

/** Turns the filled text between `{{#name}}` and `{{/name}}` into what is written. */
type Filters = Readonly<Record<string, (block: string) => string>>;

/** Fills `templates/<path>.hbs`. Nothing is escaped, and a name missing from `data` is an error. */
export function render(path: string, data: object, filters: Filters = {}): string {
  const template = compiled.get(path) ?? compileTemplate(path);
  compiled.set(path, template);
  const blocks = Object.entries(filters).map(([name, filter]) => {
    function helper(this: unknown, { fn }: HelperOptions): string {
      return filter(fn(this));
    }
    return [name, helper] as const;
  });
  return template(data, { helpers: { ...helpers, ...Object.fromEntries(blocks) } });
}
