/** What the board gives a top: the LVDS reference clock, and the pins of Vivado's board flow. */
import { lvdsReferencePins } from '../../../devices/clock-pin.js';
import { tclComment } from '../../../emit/constraints/tcl.js';
import { paragraphs } from '../../../emit/layout.js';
import { boardInterfacesOf, type BoardInterface } from '../../../options/board-flow.js';
import type { Configuration } from '../../../options/configuration.js';
import { bannerAfter } from '../../banner.js';
import { render } from '../../templates.js';
import type { Files } from '../toolchain.js';

/** Defines the reference clock unless it is defined already. Empty where the vendor's IP does not. */
export function referenceClock(configuration: Configuration): string {
  const { physicalInterface, sharedLogic, lvdsReferenceMhz: megahertz } = configuration;
  if (physicalInterface !== 'LVDS' || !sharedLogic) return '';
  const { name, complement } = lvdsReferencePins(megahertz);
  const period = 1000 / megahertz;
  return render('constraints/reference_clock.xdc', { name, complement, megahertz, period }).trim();
}

function pinLines({ setting, ports, places }: BoardInterface): string[] {
  if (places === undefined) return [];
  const commands = places.flatMap(({ at, standard, terminated }, index) =>
    [
      `PACKAGE_PIN ${at}`,
      ...(standard === undefined ? [] : [`IOSTANDARD ${standard}`]),
      ...(terminated === true ? ['DIFF_TERM_ADV TERM_100'] : []),
    ].map((property) => `set_property ${property} [get_ports ${String(ports[index])}]`),
  );
  return [...tclComment(setting), ...commands];
}

export const boardXdcPath = (name: string): string => `${name}/${name}_board.xdc`;

/** No file, if there is nothing to put in it. */
export function boardXdc(configuration: Configuration): Files {
  const { componentName: top } = configuration;
  const clock = referenceClock(configuration);
  const pins = paragraphs(boardInterfacesOf(configuration).map(pinLines)).join('\n');
  if (clock === '' && pins === '') return new Map();
  const text = render('constraints/scoped_board.xdc', {
    banner: bannerAfter('#'),
    top,
    clock,
    pins,
  });
  return new Map([[boardXdcPath(top), text]]);
}
