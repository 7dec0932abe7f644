/** A .bd file leaves out the options that follow from a board's interface. Vivado has those from the board's files. */
import { quote } from '../../errors.js';
import type { Setting } from '../../setting.js';

/** By the interface's name. These are the values in the .xci files of such cells for the KCU105 and a KU5P board. */
const IMPLIED = new Map<string, Readonly<Record<string, string>>>([
  ['sgmii_lvds', { Standard: 'SGMII', Physical_Interface: 'LVDS' }],
  ['sgmii_phyclk', { SupportLevel: 'Include_Shared_Logic_in_Core', LvdsRefClk: '625' }],
  ['mdio_mdc', { Ext_Management_Interface: 'true' }],
]);

export function withBoardOptions(options: readonly Setting[]): {
  options: Setting[];
  notices: string[];
} {
  const interfaces = options.filter(
    ({ key, value }) => key.endsWith('_board_interface') && !/^(?:custom)?$/i.test(value),
  );
  const implied = interfaces.flatMap(({ value: name, location }) =>
    Object.entries(IMPLIED.get(name.toLowerCase()) ?? {}).map(([key, value]) => ({
      key: key.toLowerCase(),
      value,
      location,
      notice: `${location}: the board's interface ${quote(name)} is taken to mean ${key}=${value}.`,
    })),
  );
  return {
    options: [
      ...options,
      ...implied.filter(({ key }) => options.every((given) => given.key !== key)),
    ],
    notices: interfaces
      .filter(({ value }) => !IMPLIED.has(value.toLowerCase()))
      .map(
        ({ value, location }) =>
          `${location}: the board's interface ${quote(value)} may set options that this file leaves out. The cell's .xci file has them all.`,
      ),
  };
}
