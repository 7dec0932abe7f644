/** How Vivado's catalog knows the packaged IP, and where the package is. */
import type { Configuration } from '../options/configuration.js';

type Named = Pick<Configuration, 'componentName'>;

/**
 * The name is also that of the package's top module. Vivado names a cell's wrapper after the design
 * and the cell, with a number at the end, and a core from a block design already has that name.
 */
export const ipIdentityOf = ({ componentName }: Named) =>
  ({ vendor: 'pcsgen', library: 'ip', name: `${componentName}_ip`, version: '1.0' }) as const;

/** What `create_bd_cell -vlnv` takes. */
export function vlnvOf(configuration: Named): string {
  const { vendor, library, name, version } = ipIdentityOf(configuration);
  return [vendor, library, name, version].join(':');
}

/** The folder for `ip_repo_paths`, within the output folder. */
export const ipFolderOf = ({ componentName }: Named): string => `${componentName}/ip`;
