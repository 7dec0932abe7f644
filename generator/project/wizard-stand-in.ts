/** What takes the place of the user's transceiver wizard in the bench. */
import { bannerAfter } from './banner.js';
import type { Project } from './design.js';
import { render } from './templates.js';

/** Undefined if the link holds its transceiver. */
export function wizardStandIn({
  link,
  configuration,
}: Project): { name: string; text: string } | undefined {
  const outside = link?.phy.line.outside;
  if (outside === undefined) return undefined;
  const { name, ports } = outside.cell;
  const { lineRate, referenceMhz } = configuration;
  const text = render('models/wizard.v', {
    banner: bannerAfter('//'),
    name,
    ports: ports.map((port) => ({ ...port, top: port.width - 1 })),
    ...outside.serialPorts,
    bit: 1e6 / lineRate.megabaud,
    multiplier: lineRate.megabaud / referenceMhz,
  });
  return { name, text };
}
