import { ModuleDefinition, type ModuleBuilder } from './builder.js';
import type { Bundle, Signals } from './bundle.js';
import { Origin } from './errors.js';
import type { InstanceBuilder } from './instance.js';

/** The ports of a module, or of the modules that a function of options returns. */
export type PortsOf<Recipe> =
  Recipe extends ModuleDefinition<infer Ports>
    ? Ports
    : Recipe extends (...options: never[]) => ModuleDefinition<infer Ports>
      ? Ports
      : never;

export type InstanceOf<Recipe> = InstanceBuilder<PortsOf<Recipe>>;

/** A module with `ports`, which TypeScript then knows in its description and on its instances. */
export function module<Ports extends Bundle>(
  name: string,
  doc: string,
  ports: Ports,
  describe: (m: ModuleBuilder, io: Signals<Ports>) => void,
): ModuleDefinition<Ports>;
/** A module whose description declares its ports. Their names are checked at elaboration. */
export function module(
  name: string,
  doc: string,
  describe: (m: ModuleBuilder) => void,
): ModuleDefinition;
export function module(
  name: string,
  doc: string,
  ...rest:
    | [describe: (m: ModuleBuilder) => void]
    | [ports: Bundle, describe: (m: ModuleBuilder, io: Signals<Bundle>) => void]
): ModuleDefinition {
  const origin = new Origin();
  if (rest.length === 1) return new ModuleDefinition(name, doc, rest[0], origin);
  const [ports, body] = rest;
  const describe = (m: ModuleBuilder): void => {
    body(m, m.ports(ports, origin));
  };
  return new ModuleDefinition(name, doc, describe, origin, undefined, ports);
}
