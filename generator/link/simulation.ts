/** The HDL parameters that shorten the waits of start-up and negotiation in a simulation. */
import { literal, type ModuleBuilder, type ModuleParameter, type Signal } from '../hdl/index.js';
import type { Configuration } from '../options/configuration.js';
import type { Simulation } from '../phy/phy.js';

export const SIMULATION_PARAMETER = 'EXAMPLE_SIMULATION';
export const SIMULATION_DOC = 'Not 0 shortens start-up and the link timer, for simulation only';
/** The wire that is high while waits are short. */
export const SIMULATING_WIRE = 'simulating';

type Docs = Readonly<Record<string, string>>;
type Stated = Pick<Configuration, 'exampleSimulation'>;

/** Calls `make` the first time only, so that what it declares is declared once, and only if needed. */
export function once<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => (made ??= make());
}

const declareEach = (
  docs: Docs,
  declare: (name: string, doc: string) => ModuleParameter,
): Simulation['parameters'] =>
  Object.fromEntries(Object.entries(docs).map(([name, doc]) => [name, declare(name, doc)]));

interface LinkSimulation extends Simulation {
  /** Tells linters if nothing reads the vendor's parameter. `passedOn` has those that the PHY takes. */
  finish(passedOn?: Docs): void;
}

/** Where the vendor's version has no parameter, the option of that name is built in. */
export function linkSimulation(m: ModuleBuilder, docs: Docs, stated: Stated): LinkSimulation {
  let wire: Signal | undefined;
  const level = Number(stated.exampleSimulation);
  const parameters = declareEach(docs, (name, doc) => m.parameter(name, doc, level));
  const parameter = parameters[SIMULATION_PARAMETER];
  const simulating = (): Signal =>
    parameter === undefined
      ? m.wire(
          SIMULATING_WIRE,
          literal(1, level),
          `The option ${SIMULATION_PARAMETER}. ${SIMULATION_DOC}.`,
        )
      : m.isSet(SIMULATING_WIRE, parameter);
  return {
    parameters,
    simulating: () => (wire ??= simulating()),
    finish(passedOn = {}) {
      if (parameter !== undefined && wire === undefined && !(SIMULATION_PARAMETER in passedOn))
        m.unused(SIMULATING_WIRE, 'This core has no long wait to shorten.', simulating());
    },
  };
}

/** An example design has the parameters of its link. With `asOne`, EXAMPLE_SIMULATION sets them all. */
export function exampleSimulation(
  m: ModuleBuilder,
  docs: Docs,
  stated: Stated,
  asOne: boolean,
): Simulation {
  const level = Number(stated.exampleSimulation);
  const doc = docs[SIMULATION_PARAMETER] ?? SIMULATION_DOC;
  const own = once(() => m.parameter(SIMULATION_PARAMETER, doc, level));
  return {
    parameters: declareEach(docs, (name, text) =>
      asOne || name === SIMULATION_PARAMETER ? own() : m.parameter(name, text, level),
    ),
    simulating: once(() => m.isSet(SIMULATING_WIRE, own())),
  };
}
