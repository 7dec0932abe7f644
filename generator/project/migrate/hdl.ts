/** Where a project's HDL instantiates the core, or a module that came with the vendor's. */
import { posix } from 'pathe';
import { modulesIn } from '../name-clash.js';
import { isVendorOutput, type Core } from './cores.js';
import type { Finding } from './findings.js';
import { escapeRegExp, lineAt, nearest, pathsOf, textIn, type Tree } from './tree.js';

export interface Use {
  /** In lower case, as VHDL ignores it. */
  readonly module: string;
  readonly instance: string;
  /** The module that holds the instance. */
  readonly holder: string;
  readonly file: string;
  readonly line: number;
}

export interface Usage {
  readonly uses: Use[];
  /** The modules that the project defines, in lower case. */
  readonly defined: Map<string, { readonly file: string; readonly line: number }>;
}

/** What follows the core's name in the names of the vendor's modules. */
const VENDOR_MODULE =
  /^_(?:support|clocking|resets|gt_common|common_reset|clock_reset|block|transceiver|sgmii_\w+|(?:sync_block|reset_sync)(?:_ex)?|[rt]x_elastic_buffer|[rt]x_rate_adapt|clk_gen|johnson_cntr|reset_wtd_timer|cpll_railing|idelayctrl|lvds_transceiver\w*|gt|\w*wizard\w*)$/;

const DEFINITION =
  /^[ \t]*(?:module\s+(\w+)|entity\s+(\w+)\s+is\b|architecture\s+\w+\s+of\s+(\w+))/gim;

/** Finds the modules whose names start with `name`, by the look of the text around them. */
function scan(file: string, source: string, name: string): Usage {
  const isVhdl = /\.vhdl?$/i.test(file);
  const text = source.replace(isVhdl ? /--.*/g : /\/\/.*|\/\*[^]*?\*\//g, (comment) =>
    comment.replace(/.+/g, ''),
  );
  const module = `(?<module>${escapeRegExp(name)}\\w*)`;
  const instantiation = isVhdl
    ? `\\b(?<instance>\\w+)\\s*:\\s*(?:component\\s+|entity\\s+)?(?:\\w+\\.)?${module}\\s*(?:\\(\\w+\\)\\s*)?(?:generic|port)\\s+map`
    : `(?<![\\w.$]|module\\s+)${module}(?:\\s*#\\s*\\([^;]*?\\)\\s*|\\s+)(?<instance>\\w+)\\s*(?:\\[[^\\]]*\\]\\s*)?\\(`;
  const definitions = [...text.matchAll(DEFINITION)].map((match) => ({
    name: (match[1] ?? match[2] ?? match[3] ?? '').toLowerCase(),
    index: match.index,
  }));
  const uses = [...text.matchAll(new RegExp(instantiation, isVhdl ? 'gi' : 'g'))].map(
    ({ groups, index }) => ({
      module: groups?.['module']?.toLowerCase() ?? '',
      instance: groups?.['instance'] ?? '',
      holder: definitions.findLast((each) => each.index < index)?.name ?? '',
      file,
      line: lineAt(text, index),
    }),
  );
  const places = definitions
    .filter((each) => each.name.startsWith(name.toLowerCase()))
    .map((each) => [each.name, { file, line: lineAt(text, each.index) }] as const);
  return { uses, defined: new Map(places.reverse()) };
}

export function usagesOf(tree: Tree, cores: readonly Core[]): Map<Core, Usage> {
  const usages = new Map(
    cores.map((core): [Core, Usage] => [core, { uses: [], defined: new Map() }]),
  );
  const anyName = new RegExp(cores.map(({ name }) => escapeRegExp(name)).join('|'), 'i');
  for (const path of pathsOf(tree, 'hdl')) {
    const text = textIn(tree, path);
    if (!anyName.test(text) || cores.some((core) => isVendorOutput(core, path))) continue;
    for (const core of nearest(cores, path)) {
      const { uses, defined } = scan(path, text, core.name);
      usages.get(core)?.uses.push(...uses);
      for (const [module, place] of defined) usages.get(core)?.defined.set(module, place);
    }
  }
  return usages;
}

/** The generated file that defines a module. The core's own language comes first. */
function supplierOf({ name, built }: Core, module: string): [string, string] | undefined {
  return [...(built?.files ?? [])].find(
    ([path, text]) =>
      /\.(?:v|vhd)$/.test(path) &&
      !/^(?:simulation|implement|ip)\//.test(posix.relative(`/${name}`, `/${path}`)) &&
      modulesIn(text).some((each) => each.toLowerCase() === module),
  );
}

/** The generated files that an instance of `module` needs, apart from the core's and the user's own. */
export function filesFor(core: Core, { defined }: Usage, module: string): string[] {
  const modules = new Set([module]);
  const paths = new Set<string>();
  for (const each of modules) {
    const [path, text = ''] = defined.has(each) ? [] : (supplierOf(core, each) ?? []);
    if (path === undefined || !path.includes('/')) continue;
    paths.add(path);
    for (const use of scan(path, text, core.name).uses) modules.add(use.module);
  }
  return [...paths];
}

/** `shown` turns a generated path into one for the user. `isListed` tells if the project builds it. */
export function hdlFindings(
  core: Core,
  usage: Usage,
  shown: (path: string) => string,
  isListed: (path: string) => boolean,
): Finding[] {
  const { name } = core;
  const own = usage.defined.get(name.toLowerCase());
  const clash = `This file defines ${name} too. Take it out of the sources.`;
  const missing = usage.uses.flatMap(({ module, file, line }): Finding[] => {
    const ending = module.slice(name.length);
    if (usage.defined.has(module) || !VENDOR_MODULE.test(ending)) return [];
    const [supplier] = supplierOf(core, module) ?? [];
    const files = filesFor(core, usage, module);
    if (supplier !== undefined && files.length > 0 && files.every(isListed)) return [];
    const advice =
      supplier === undefined
        ? "pcsgen has no such module: keep a copy of the vendor's file among your sources, or remove the instance"
        : files.length === 0
          ? `${shown(supplier)} has a module of that name, for its own use: compare the ports`
          : `Add to your sources: ${files.map(shown).join(' ')}`;
    const message = `${name}${ending} came with the vendor's core. ${advice}`;
    return [{ file, line, kind: 'action', message }];
  });
  return own === undefined ? missing : [{ ...own, kind: 'action', message: clash }, ...missing];
}
