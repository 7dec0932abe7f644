/** Compiles templates on demand. The build replaces this module with precompiled templates. */
import Handlebars from 'handlebars';
import { readAsset } from './assets.js';

export const COMPILE_OPTIONS = { noEscape: true, strict: true } as const;

export function compileTemplate(path: string): Handlebars.TemplateDelegate {
  return Handlebars.compile(readAsset(`templates/${path}.hbs`), { ...COMPILE_OPTIONS });
}
