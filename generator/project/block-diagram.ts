/** The blocks between the MAC and the line, and the clocks of each, read from the elaborated design. */
import { Scope } from '../hdl/hierarchy.js';
import type { Instance, Module } from '../hdl/ir.js';
import { instancesOf, portsOf } from '../hdl/queries.js';
import { ADAPTER_INSTANCE } from '../link/client.js';
import { isVivadoTop, type Project } from './design.js';
import { clockArrows, jobOf, primitivesUnder } from './top-sheet.js';

export interface ClockFeed {
  /** The block that they come from. Undefined if they come from the ports. */
  readonly from: string | undefined;
  readonly clocks: readonly string[];
}

export interface Block {
  readonly name: string;
  readonly job: string;
  readonly primitives: readonly string[];
  readonly feeds: readonly ClockFeed[];
}

export interface BlockDiagram {
  /** The module that holds the blocks. */
  readonly name: string;
  /** What is at the two ends of the data path. */
  readonly client: string;
  readonly line: string;
  /** From the MAC to the line. A stage has a block for each lane, or one for all. */
  readonly stages: readonly (readonly Block[])[];
  /** The blocks that carry no frames. */
  readonly others: readonly Block[];
}

const isClock = (port: string): boolean => /clk(?:in|\d*m?)$/.test(port);

const fromPorts = (clocks: readonly string[]): ClockFeed[] =>
  clocks.length === 0 ? [] : [{ from: undefined, clocks: [...new Set(clocks)] }];

/** Only a Vivado top knows the rates of its clocks. Elsewhere they go by the names of their nets. */
function feedsIn(project: Project, holder: Module): (instance: Instance) => ClockFeed[] {
  if (isVivadoTop(project)) {
    const arrows = clockArrows(project);
    return ({ name }) =>
      arrows
        .filter(({ to }) => to === name)
        .map(({ from, clocks }) => ({ from: from === 'outside' ? undefined : from, clocks }));
  }
  const scope = new Scope(holder);
  return (instance) =>
    fromPorts(
      portsOf(instance.target)
        .filter(({ name, direction }) => direction === 'input' && isClock(name))
        .flatMap(({ name }) => scope.connectedTo(instance, name))
        .map(({ net }) => net.name),
    );
}

export function blockDiagramOf(project: Project): BlockDiagram {
  const { link, core, design, configuration } = project;
  const isTbi = configuration.physicalInterface === 'TBI';
  const client = 'Your MAC, on the GMII';
  const serdes = 'A SERDES, on the ten-bit interface';
  if (link === undefined) {
    const feeds = fromPorts(core.nets.flatMap(({ clock }) => clock ?? []));
    const stages = [[{ name: core.name, job: jobOf(project, 'pcs') ?? '', primitives: [], feeds }]];
    return {
      name: core.name,
      client,
      line: isTbi ? serdes : 'Your transceiver',
      stages,
      others: [],
    };
  }

  const holder =
    design.modules.find(({ name }) => name === `${core.name}_${link.names.module}`) ?? core;
  const feedsOf = feedsIn(project, holder);
  const instances = instancesOf(holder);
  const blocksOf = (belongs: (name: string) => boolean, job?: string): Block[] =>
    instances
      .filter(({ name, target }) => target.kind === 'module' && belongs(name))
      .map((instance) => ({
        name: instance.name,
        job: jobOf(project, instance.name) ?? jobOf(project, job ?? '') ?? '',
        primitives: [...new Set(primitivesUnder(instance))],
        feeds: feedsOf(instance),
      }));
  const loose = instances.filter(({ target }) => target.kind === 'primitive');
  const primitives = [...new Set(loose.flatMap(primitivesUnder))];
  const stages = [
    blocksOf((name) => name.startsWith(ADAPTER_INSTANCE), ADAPTER_INSTANCE),
    blocksOf((name) => link.phy.lanes.map(link.names.pcsInstance).includes(name), 'pcs'),
    link.phy.instance === undefined
      ? [{ name: '', job: isTbi ? 'I/O logic' : 'Transceiver', primitives, feeds: [] }]
      : blocksOf((name) => name === link.phy.instance, 'transceiver'),
  ].filter((stage) => stage.length > 0);
  return {
    name: holder.name,
    client,
    line: isTbi ? serdes : `The line, ${configuration.lineRate.text}`,
    stages,
    others: blocksOf((name) => !stages.flat().some((block) => block.name === name)),
  };
}
