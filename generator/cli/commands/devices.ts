import { Command } from 'commander';
import { BOARDS } from '../../devices/boards.js';
import { FAMILIES, type Family } from '../../devices/index.js';
import { vivadoOnlyCircuitsOf } from '../../options/circuit.js';
import { toolchainOf } from '../../project/toolchains/index.js';
import { examples, JSON_FLAG, report, type ReportFlags } from '../report.js';

function exampleDesignsOf(family: Family): string {
  const { hasTbiPads, exampleParts, transceivers } = family;
  const vivadoLines = vivadoOnlyCircuitsOf(family);
  const designs = [
    ...(hasTbiPads ? [`TBI (${String(exampleParts[0]?.device)})`] : []),
    ...transceivers.map(({ name, exampleDevice }) => `${name} (${exampleDevice})`),
    ...(vivadoLines.length > 0 ? [`${vivadoLines.join(', ')} (Vivado top only)`] : []),
  ];
  return designs.length === 0 ? 'none: the portable core only' : designs.join(', ');
}

function inColumns(table: readonly (readonly string[])[]): string {
  const widthOf = (column: number): number =>
    Math.max(...table.map((row) => row[column]?.length ?? 0));
  const lines = table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
  );
  return lines.join('\n');
}

function listDevices(flags: ReportFlags): void {
  const families = FAMILIES.map((family) => ({
    name: family.name,
    aliases: family.aliases,
    title: family.title,
    exampleDesign: family.hasExampleDesign,
    exampleParts: family.exampleParts.map(({ device, package: pack, speedGrade }) => ({
      device,
      package: pack,
      speedGrade,
    })),
    transceivers: family.transceivers.map(({ name, exampleDevice }) => ({ name, exampleDevice })),
    vivadoTopOnly: vivadoOnlyCircuitsOf(family),
    constraints: toolchainOf(family).format,
    netlist: family.yosysFamily !== undefined,
  }));
  const designs = new Map(FAMILIES.map((family) => [family.name, exampleDesignsOf(family)]));
  const header = ['--family', 'Name', 'Example design (example device)', 'Constraints', 'Netlist'];
  const rows = families.map((family) => [
    family.name,
    family.title,
    designs.get(family.name) ?? '',
    family.constraints.toUpperCase(),
    family.netlist ? 'yes' : 'no',
  ]);
  const boards = BOARDS.map(({ name, part, links }) => ({
    name,
    ...part,
    links: links.map(({ to, through }) => `${to} (${through.replace('RocketIO', 'Transceiver')})`),
  }));
  const boardRows = boards.map(({ name, device, package: pack, speedGrade, links }) => [
    name,
    `${device}-${pack}${speedGrade}`,
    links.join(', '),
  ]);
  const tables = [
    [header, ...rows],
    [['--board', 'Part', 'Links'], ...boardRows],
  ];
  report(flags, { ok: true, families, boards }, tables.map(inColumns).join('\n\n'));
}

export function devicesCommand(): Command {
  return new Command('devices')
    .description('list the device families, what is generated for each, and the boards')
    .option(...JSON_FLAG)
    .addHelpText('after', examples([['pcsgen devices --json', 'the list, for a script']]))
    .action(listDevices);
}
