/** What makes XST's black box of the core and the EDIF that fills it name their pins alike. */
import { posix } from 'pathe';
import { targetOf } from '../../../devices/target.js';
import { busStyleOf, xstBusStyleOf } from '../../../emit/constraints/bus-format.js';
import type { Configuration } from '../../../options/configuration.js';

/** The EDIF that the implement scripts read. It is a second one if ISE cannot take the first. */
export function iseNetlistPath(configuration: Configuration): string {
  const { componentName: name, busFormat } = configuration;
  const isForIse = targetOf(configuration).toolchain === 'ise';
  const matches = busStyleOf(busFormat).brackets === xstBusStyleOf(busFormat).brackets;
  return isForIse && matches ? `${name}.edf` : `${name}/implement/${name}.edf`;
}

/** For the templates of `implement/`. */
export function iseNetlistData(configuration: Configuration): Record<string, string> {
  const folder = `/${configuration.componentName}/implement`;
  const netlist = posix.relative(folder, `/${iseNetlistPath(configuration)}`);
  return {
    busDelimiter: xstBusStyleOf(configuration.busFormat).brackets,
    netlist,
    netlistOnWindows: netlist.replaceAll('/', '\\'),
  };
}
