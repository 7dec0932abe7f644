/** Picks out the scripts, constraints and build files that a swap may bear on. */
import { posix } from 'pathe';
import { OUR_NAME } from '../../options/formats/tcl/vivado.js';
import { isVendorOutput, type Core } from './cores.js';
import { findingAt, type Finding, type TextFile } from './findings.js';
import type { Hierarchy } from './hierarchy.js';
import { mentionOf } from './scripts.js';
import { statementsOf, type Script } from './statements.js';
import { escapeRegExp, pathsOf, textIn, type Kind, type Tree } from './tree.js';
import { LANDMARK } from './vendor-cells.js';

export interface Sources {
  readonly scripts: readonly Script[];
  readonly buildFiles: readonly TextFile[];
  readonly ucfs: readonly TextFile[];
}

/** The vendor's constraints for a core go with it, also where a project keeps a copy. */
const isVendorConstraints = ({ path, text }: TextFile, { name }: Core): boolean =>
  new RegExp(`^${escapeRegExp(name)}(?:_\\w+)?\\.xdc$`).test(posix.basename(path)) &&
  /Copyright.*(?:Xilinx|Advanced Micro)|please do not relax/i.test(text);

export function sourcesOf(
  tree: Tree,
  cores: readonly Core[],
  hierarchy: Hierarchy,
): Sources & { unread: Finding[] } {
  const filesOf = (kind: Kind, isWanted: (text: string) => boolean): TextFile[] =>
    pathsOf(tree, kind).flatMap((path) => {
      const file = { path, text: textIn(tree, path) };
      const isVendors = (core: Core): boolean =>
        isVendorOutput(core, path) || isVendorConstraints(file, core);
      return isWanted(file.text) && !cores.some(isVendors) ? file : [];
    });
  const namesCore = (text: string): boolean =>
    OUR_NAME.test(text) || cores.some(({ name }) => text.includes(name));
  const mayMatter = (text: string): boolean => namesCore(text) || hierarchy.mayBearOn(text);

  const unread: Finding[] = [];
  const scripts = filesOf('tcl', mayMatter).flatMap((file) => {
    const statements = statementsOf(file);
    if (statements !== undefined) return { ...file, statements };
    const offsets = [LANDMARK, ...cores.map(({ name }) => mentionOf(name))]
      .map((each) => file.text.search(each))
      .filter((offset) => offset >= 0);
    const message =
      "This file is not valid Tcl, so check what it says of the vendor's core by hand.";
    if (offsets.length > 0) unread.push(findingAt(file, Math.min(...offsets), message));
    return [];
  });
  return {
    scripts,
    buildFiles: filesOf('build', namesCore),
    ucfs: filesOf('ucf', Boolean),
    unread,
  };
}

/** A netlist holds no options that can be read, so a core that is only there needs a person. */
export function netlistFindings(tree: Tree, cores: readonly Core[]): Finding[] {
  const holdsCore = (path: string): boolean =>
    /(?<!ten_)gig_eth(?:ernet)?_pcs_pma/.test(posix.basename(path)) ||
    (/\.ed\w+$/i.test(path) && /(?<!ten_)gig_eth\w*_pcs_pma_v\d/.test(textIn(tree, path)));
  const message =
    "This netlist holds the vendor's core, but not its options. Generate the core from its .xci, .xco or Tcl file, or with 'pcsgen init', and build it from source in place of the netlist.";
  return pathsOf(tree, 'netlist')
    .filter((path) => !cores.some(({ name }) => name === posix.parse(path).name) && holdsCore(path))
    .map((file) => ({ file, line: 1, kind: 'action', message }));
}
