import { existsSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../../options/errors.js';
import { interview } from '../../options/interview.js';
import { resolveLayers } from '../../options/resolve.js';
import { summaryOf } from '../../options/summary.js';
import { writeXco } from '../../options/xco-writer.js';
import { flagSettings, withSettingOptions, type SettingFlags } from '../core-options.js';
import { atPath } from '../failure.js';
import { examples, JSON_FLAG, notice, report, type ReportFlags } from '../report.js';

interface InitFlags extends SettingFlags, ReportFlags {
  readonly yes?: boolean;
  readonly force?: boolean;
}

const WITHOUT_QUESTIONS = 'pcsgen init core.xco --yes --family virtex5 --set standard=SGMII';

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
  const { configuration, stated, notices } =
    prompts === undefined ? resolveLayers([given]) : await interview(given, prompts.ask);
  notices.forEach(notice);

  const path = file ?? `${configuration.componentName}.xco`;
  const mayWrite =
    flags.force === true ||
    !existsSync(path) ||
    (await prompts?.askYesOrNo(`${path} exists. Replace it?`, false)) === true;
  if (!mayWrite) {
    throw new InputError(path, 'the file exists', 'name another file, or replace it with --force');
  }
  atPath(path, 'write', () => {
    writeFileSync(path, writeXco(configuration, stated));
  });
  const argument = /^[\w./-]+$/.test(path) ? path : JSON.stringify(path);
  const text = `Wrote ${path}: ${summaryOf(configuration)}.\nNext: pcsgen generate ${argument}`;
  report(flags, { ok: true, file: path, configuration }, text);
}

export function initCommand(): Command {
  const command = new Command('init')
    .description('ask for the options in the terminal, and write an XCO file')
    .argument('[file]', 'the file to write (default: the component name, with .xco)');
  return withSettingOptions(command)
    .option('-y, --yes', 'ask nothing: take the flags, and the defaults for the rest')
    .option('--force', 'replace the file if it exists')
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
