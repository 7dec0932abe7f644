import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../options/errors.js';
import { interview, withoutQuestions } from '../../options/interview.js';
import { summaryOf } from '../../options/summary.js';
import { writeXco } from '../../options/formats/xco/writer.js';
import { matchesChecksum, withChecksum, withUnixLineEnds } from '../../project/checksum.js';
import { atPath } from '../../tools/file-errors.js';
import { flagSettings, withSettingOptions, type SettingFlags } from '../core-options.js';
import { textAt } from '../output/folder.js';
import { withFolderLock } from '../output/lock.js';
import { examples, JSON_FLAG, notice, noticeCopies, report, type ReportFlags } from '../report.js';
import { writeAllOrNothing, type SavedCopy } from '../transaction.js';

interface InitFlags extends SettingFlags, ReportFlags {
  readonly yes?: boolean;
  readonly force?: boolean;
}

const WITHOUT_QUESTIONS = 'pcsgen init core.xco --yes --family virtex5 --set standard=SGMII';

const HEADER =
  '# Written by pcsgen. Edit the settings freely: pcsgen generates the core from them.';

/** No component has this name, so `generate` takes the file for the user's own. */
const OWNER = '';

/** Keeps a copy of the file at `path`, unless it is as `init` or `generate` wrote it. */
async function replace(path: string, text: string): Promise<SavedCopy[]> {
  const old = textAt('', path);
  if (old === undefined && existsSync(path)) {
    // A pipe or a device, such as /dev/stdout, has no content to keep.
    atPath(path, 'write', () => {
      writeFileSync(path, text);
    });
    return [];
  }
  const target = old === undefined ? path : realpathSync(path);
  const [folder, name] = [dirname(target), basename(target)];
  const saved = await withFolderLock(folder, () => {
    // Read again, as another run may have written it during the wait.
    const present = textAt(folder, name);
    const isUnedited =
      present === undefined ||
      withUnixLineEnds(present) === text ||
      [OWNER, basename(name, '.xco')].some((owner) => matchesChecksum(present, owner));
    return writeAllOrNothing(folder, new Map([[name, text]]), isUnedited ? [] : [name]);
  });
  noticeCopies(folder, saved);
  return saved;
}

async function init(file: string | undefined, flags: InitFlags): Promise<void> {
  const given = flagSettings(flags);
  if (flags.yes !== true && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new InputError(
      'init',
      'there is no terminal to ask the questions in',
      `add --yes, and answer with --set key=value, --family, --device, --language and --pinout, as in\n       ${WITHOUT_QUESTIONS}`,
    );
  }
  const prompts = flags.yes === true ? undefined : await import('../prompts.js');
  const { configuration, target, stated, notices } =
    prompts === undefined ? withoutQuestions(given) : await interview(given, prompts.ask);
  notices.forEach(notice);

  const path = file ?? `${configuration.componentName}.xco`;
  const mayWrite =
    flags.force === true ||
    !existsSync(path) ||
    (await prompts?.askYesOrNo(`${path} exists. Replace it?`, false)) === true;
  if (!mayWrite) {
    throw new InputError(path, 'the file exists', 'name another file, or replace it with --force');
  }
  const saved = await replace(
    path,
    withChecksum(`${HEADER}\n${writeXco(configuration, stated, target)}`, OWNER),
  );
  const argument = /^[\w./-]+$/.test(path) ? path : JSON.stringify(path);
  const text = `Wrote ${path}: ${summaryOf(configuration, target)}.\nNext: pcsgen generate ${argument}`;
  report(flags, { ok: true, file: path, configuration, saved }, text);
}

export function initCommand(): Command {
  const command = new Command('init')
    .description('ask for the options in the terminal, and write an XCO file')
    .argument('[file]', 'the file to write (default: the component name, with .xco)');
  return withSettingOptions(command)
    .option('-y, --yes', 'ask nothing: take the flags, and the defaults for the rest')
    .option('--force', 'replace the file if it exists; an edited one is kept as a copy')
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      examples([
        ['pcsgen init', 'answer every question'],
        ['pcsgen init core.xco --device xc5vfx70t', 'answer those that the flags leave open'],
        [WITHOUT_QUESTIONS, 'in a script'],
      ]),
    )
    .action(init);
}
