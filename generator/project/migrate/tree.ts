/** The files of a user's project: which kinds matter, and which core a file belongs with. */
import { posix } from 'pathe';
import { textOf } from '../../options/decode.js';
import { GENERATED_MARK } from '../banner.js';

export interface Tree {
  /** From the project's folder, with forward slashes. */
  readonly paths: readonly string[];
  /** Undefined for a file that cannot be read. */
  readonly read: (path: string) => Uint8Array | undefined;
}

const KINDS = {
  configuration: /\.(?:xcix?|xco|bd)$/i,
  tcl: /\.(?:tcl|xdc|sdc)(?:\.(?:in|j2|jinja2?))?$/i,
  ucf: /\.[uxn]cf$/i,
  hdl: /\.(?:s?vh?|vhdl?)$/i,
  netlist: /\.(?:edi?f|edn|dcp|ngc)$/i,
  build:
    /(?:^|\/)(?:(?:gnu)?makefile[^/]*|cmakelists\.txt)$|\.(?:mk|make?|cmake|dep|xpr|xise|ppr|prj|core|f|ya?ml|toml|py|sh|bat|src|list)$/i,
  cgp: /\.cgp$/i,
} as const;

export type Kind = keyof typeof KINDS;

export const isWanted = (path: string): boolean =>
  Object.values(KINDS).some((kind) => kind.test(path));

export const pathsOf = ({ paths }: Tree, ...kinds: Kind[]): string[] =>
  paths.filter((path) => kinds.some((kind) => KINDS[kind].test(path)));

/** Empty for a file that pcsgen wrote, such as the output of an earlier run. */
export function textIn(tree: Tree, path: string): string {
  const text = textOf(tree.read(path) ?? '').replace(/\r\n?/g, '\n');
  return text.slice(0, 400).includes(GENERATED_MARK) ? '' : text;
}

export const withoutComments = (text: string): string => text.replace(/^[ \t]*#.*/gm, '');

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split('\n').length;

/** Folders of version control, and those in which Vivado and ISE keep copies. */
export function isToolFolder(name: string, siblings: readonly string[]): boolean {
  return (
    /^(?:\.git|\.svn|\.hg|\.Xil|\.pcsgen-.*|node_modules|_ngo|_xmsgs|_cg|ipshared)$/.test(name) ||
    /\.(?:cache|gen|runs|ip_user_files|sim|hw)$/.test(name) ||
    (/^(?:ip|hw_handoff|synth|sim)$/.test(name) && siblings.some((each) => each.endsWith('.bd')))
  );
}

export const isWithin = (folder: string, path: string): boolean =>
  folder === '.' || path.startsWith(`${folder}/`);

/** The innermost folder that holds both files. */
export function commonFolder(one: string, other: string): string {
  let folder = posix.dirname(one);
  while (!isWithin(folder, other)) folder = posix.dirname(folder);
  return folder;
}

/** A repository may hold several boards, each with its own core of one name. The nearest counts. */
export function nearest<Core extends { readonly name: string; readonly file: string }>(
  cores: readonly Core[],
  path: string,
): Core[] {
  const depths = cores.map(({ file }) => commonFolder(file, path).replace(/^\.$/, '').length);
  return cores.filter(({ name }, own) =>
    cores.every(
      (other, index) => other.name !== name || Number(depths[index]) <= Number(depths[own]),
    ),
  );
}

export const escapeRegExp = (text: string): string => text.replace(/[^\w/]/g, '\\$&');
