import { join, relative, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../options/errors.js';
import { resolveLayers } from '../../options/resolve.js';
import { summaryOf } from '../../options/summary.js';
import type { Core } from '../../project/migrate/cores.js';
import type { Finding } from '../../project/migrate/findings.js';
import { planMigration } from '../../project/migrate/index.js';
import { flagSettings } from '../core-options.js';
import { walk } from '../migrate/walk.js';
import { PATCH, writeMigration } from '../migrate/write.js';
import { withFolderLock } from '../output/lock.js';
import { examples, folderName, JSON_FLAG, report, type ReportFlags } from '../report.js';

interface MigrateFlags extends ReportFlags {
  readonly output?: string;
  readonly device?: string;
}

const HEADINGS: Readonly<Record<Finding['kind'], string>> = {
  note: 'Notes',
  patched: 'The patch changes',
  action: 'You must act on',
};

/** A file's name or text may hold characters that a terminal would obey. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

function progress(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

function coreLine({ name, file, line, built }: Core, output: string): string {
  const outcome =
    built === undefined
      ? 'not generated'
      : `${summaryOf(built.configuration, built.target)}; in ${folderName(join(output, built.folder))}`;
  return `  ${file}:${line}: ${name}: ${outcome}`;
}

function findingLines(findings: readonly Finding[]): string[] {
  return Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const lines = findings
      .filter((each) => each.kind === kind)
      .map(({ file, line, message }) => `  ${file}:${line}: ${message.replaceAll('\n', '\n    ')}`);
    return lines.length === 0 ? [] : ['', `${heading}:`, ...lines];
  });
}

async function migrate(directory: string, flags: MigrateFlags): Promise<void> {
  const { output = 'out' } = flags;
  const fromProject = relative(resolve(directory), resolve(output)).replaceAll(sep, '/');
  if (output === '' || fromProject === '')
    throw new InputError(
      '-o',
      'the output needs a folder of its own',
      `give one such as ${join(directory, 'pcsgen')}`,
    );
  const device = flagSettings(flags);
  // A wrong part is a fault of the command line, and not of each core.
  if (device.length > 0) resolveLayers([device]);

  const tree = walk(directory, progress);
  const migration = planMigration(tree, { output: fromProject, device, progress });
  await withFolderLock(output, () => {
    writeMigration(output, migration);
  });

  const { cores } = migration;
  const findings = [...migration.findings, ...tree.skipped];
  const hasPatch = migration.patch.length > 0;
  const actions = findings.filter(({ kind }) => kind === 'action').length;
  const patch = join(output, PATCH);
  const text = [
    cores.length === 0
      ? `No configuration of the vendor's core is in ${folderName(directory)}.`
      : 'Cores:',
    ...cores.map((core) => coreLine(core, output)),
    ...findingLines(findings),
    '',
    hasPatch
      ? `Read ${patch}, and apply it in ${folderName(directory)} with: patch -p1 -i ${JSON.stringify(`${fromProject}/${PATCH}`)}`
      : 'There is nothing to patch.',
    ...(actions === 0
      ? []
      : [`${actions} ${actions === 1 ? 'place needs' : 'places need'} a person.`]),
  ];
  const result = {
    ok: actions === 0,
    patch: hasPatch ? patch : null,
    cores: cores.map(({ name, file, line, built }) => ({
      ...{ name, file, line, ok: built !== undefined },
      ...(built !== undefined && {
        directory: join(output, built.folder),
        configuration: built.configuration,
      }),
    })),
    findings: findings.map(({ file, line, kind, message }) => ({ file, line, kind, message })),
  };
  report(flags, result, printable(text.join('\n')));
}

export function migrateCommand(): Command {
  return new Command('migrate')
    .description("generate each of a project's cores, and write a patch that swaps them in")
    .argument('<dir>', "the project's folder; none of its files is changed")
    .option('-o, --output <dir>', `folder for the cores and ${PATCH} (default: out)`)
    .option('--device <part>', 'the part, for cores whose files name none')
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      `${examples([
        ['pcsgen migrate . -o pcsgen', 'write the cores and the patch into pcsgen/'],
        ['git apply pcsgen/migrate.patch', 'then swap them in'],
      ])}\n\nExit codes: 0 the patch is all there is to do, 1 a person must act, 2 bad input.`,
    )
    .action(migrate);
}
