/** Recognises CORE Generator's output, also after pcsgen has replaced the core in it. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { extensionOf } from '../../emit/index.js';
import type { Configuration } from '../../options/configuration.js';
import { fileListPath, VENDOR_EXAMPLE_NOTE, xcoPath } from '../../project/generate.js';
import { entriesOf, hasBanner, textAt } from './folder.js';

export interface VendorFiles {
  /** The core's files, or the list of them, are still the vendor's. */
  readonly hasCore: boolean;
  readonly hasExample: boolean;
  /** CORE Generator has worked here, even if pcsgen has since replaced both. */
  readonly isVendorFolder: boolean;
}

const HDL = ['v', 'vhd'];

/** By the header that CORE Generator gives its files. A user's mention of Xilinx is not enough. */
function isVendors(text: string | undefined): boolean {
  const header = /(?:Copyright|Vendor|Author|owned and controlled by)\b.*\bXilinx/i;
  return !hasBanner(text) && header.test(text?.slice(0, 2000) ?? '');
}

export function vendorFilesIn(directory: string, configuration: Configuration): VendorFiles {
  const name = configuration.componentName;
  const list = textAt(directory, fileListPath(configuration)) ?? '';
  const hasVendorList = !hasBanner(list) && list.includes('Output products list');
  const { language } = configuration;
  const coreFiles = [extensionOf(language), language === 'vhdl' ? 'vho' : 'veo'];
  const hasCore =
    hasVendorList || coreFiles.some((end) => isVendors(textAt(directory, `${name}.${end}`)));

  const example = join(directory, name, 'example_design');
  const entries = entriesOf(example);
  // Projects often keep no file list, so the files themselves count too.
  const isVendorsByContent = (): boolean =>
    !HDL.some((end) => hasBanner(textAt(example, `${name}_block.${end}`))) &&
    (hasCore || entries.some((entry) => isVendors(textAt(example, entry))));
  const hasExample =
    entries.length > 0 &&
    (hasVendorList || list.includes(VENDOR_EXAMPLE_NOTE) || isVendorsByContent());
  const hasTraces =
    existsSync(join(directory, `${name}_xmdf.tcl`)) ||
    /^# Xilinx Core Generator/im.test(textAt(directory, xcoPath(configuration)) ?? '');
  return { hasCore, hasExample, isVendorFolder: hasCore || hasExample || hasTraces };
}

/** What the user has still to do for the new core to take the place of the vendor's. */
export function remainingSteps(
  directory: string,
  { componentName: name, language }: Configuration,
  paths: readonly string[],
): string[] {
  const at = (path: string): string => join(directory, path);
  const blackBox = at(`${name}/example_design/${name}_mod.v`);
  const netlist = at(`${name}.ngc`);
  const sources = [`${name}.xco`, ...(existsSync(blackBox) ? [`${name}_mod.v`] : [])];
  const constraints = paths.filter((path) => /\.(?:ucf|xdc|sdc)$/.test(path)).map(at);
  return [
    ...(existsSync(netlist)
      ? [`Delete ${netlist}: it is the vendor's core, and ISE may link it in place of the new one.`]
      : []),
    `In your project, replace ${sources.join(' and ')} by ${at(`${name}.${extensionOf(language)}`)}.`,
    `Replace your constraints on names inside the vendor's core by those in ${constraints.join(' and ')}.`,
  ];
}
