/**
 * `#assets` while developing: the templates and the Verilog that ships, read from disk. The build
 * puts their text into its bundles instead, so that the generator needs no file system.
 */
import { readdirSync, readFileSync } from 'node:fs';
import Handlebars from 'handlebars';

const ROOT = new URL('../', import.meta.url);

export const COMPILE_OPTIONS = { noEscape: true, strict: true } as const;

/** The text of a file, such as `sim/models/BUFG.v`. */
export function readAsset(path: string): string {
  // Git may check files out with CRLF, and the output must be the same bytes everywhere.
  return readFileSync(new URL(path, ROOT), 'utf8').replaceAll('\r\n', '\n');
}

export const listAssets = (folder: string): string[] => readdirSync(new URL(folder, ROOT)).sort();

export const compileTemplate = (path: string): Handlebars.TemplateDelegate =>
  Handlebars.compile(readAsset(`templates/${path}.hbs`), { ...COMPILE_OPTIONS });
