/** The choice of `lvds_clocks` for the cores of one file, and the MMCMs that they take. */
import { mmcmCountOf } from '../devices/mmcm-counts.js';
import type { Configuration } from './configuration.js';
import type { Resolved } from './resolved.js';
import type { Layer } from './setting.js';

const takesClocks = ({ nativeLvds, sharedLogic }: Configuration): boolean =>
  nativeLvds && !sharedLogic;

const holdsMmcm = (core: Configuration): boolean =>
  core.physicalInterface === 'LVDS' &&
  (core.sharedLogic || (takesClocks(core) && core.lvdsClocks === 'mmcm'));

function mmcmNotices(cores: readonly Configuration[], core: Configuration): string[] {
  if (!holdsMmcm(core)) return [];
  const { componentName, device } = core;
  const available = mmcmCountOf(device);
  const needed = cores.filter((each) => each.device === device && holdsMmcm(each)).length;
  const fix = takesClocks(core)
    ? ' If a pcsgen core with shared logic feeds it, --set lvds_clocks=shared takes none.'
    : '';
  const part = available === undefined ? '' : `, of which the ${String(device)} has ${available}`;
  return [
    ...(takesClocks(core) ? [`Each instance of ${componentName} takes an MMCM${part}.${fix}`] : []),
    ...(available !== undefined && needed > available
      ? [
          `The LVDS cores of this file need ${needed} MMCMs, and the ${String(device)} has only ${available}, so they do not fit in one design. Give one core the shared logic, and the others lvds_clocks=shared.`,
        ]
      : []),
  ];
}

/**
 * Where the file also has a native-mode core with shared logic, those without take its clocks,
 * unless the user has chosen. `resolveWith` resolves a core again, with one more layer.
 */
export function withLvdsClocks<Core extends Resolved>(
  cores: readonly Core[],
  resolveWith: (core: Core, layer: Layer) => Resolved,
): Core[] {
  const feeder = cores.find(({ configuration: each }) => each.nativeLvds && each.sharedLogic);
  const chosen = cores.map((core) => {
    const isOpen = takesClocks(core.configuration) && !core.stated.options.has('lvds_clocks');
    if (feeder === undefined || !isOpen) return core;
    const name = feeder.configuration.componentName;
    const layer = [{ key: 'lvds_clocks', value: 'shared', location: name }];
    const notice = `${core.configuration.componentName} has lvds_clocks=shared: it takes no MMCM, and its rx_pll_clk must come from a pcsgen core with shared logic, such as ${name}. If anything else feeds it, add --set lvds_clocks=mmcm.`;
    return { ...core, ...resolveWith(core, layer), notices: [...core.notices, notice] };
  });
  const all = chosen.map(({ configuration }) => configuration);
  return chosen.map((core) => ({
    ...core,
    notices: [...core.notices, ...mmcmNotices(all, core.configuration)],
  }));
}
