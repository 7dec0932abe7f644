import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../options/errors.js';
import { examples, JSON_FLAG, notice, report, type ReportFlags } from '../report.js';

/** A program that is still running after this long is taken to be the browser itself. */
const PATIENCE_MS = 1000;

/** The program that opens a file in the user's browser. Undefined if there is no screen. */
function opener(): string | undefined {
  const { BROWSER = '', DISPLAY = '', WAYLAND_DISPLAY = '' } = process.env;
  if (BROWSER !== '') return BROWSER;
  if (process.platform === 'darwin') return 'open';
  if (process.platform === 'win32') return 'explorer.exe';
  return DISPLAY === '' && WAYLAND_DISPLAY === '' ? undefined : 'xdg-open';
}

function opens(program: string, path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const child = spawn(program, [path], { detached: true, stdio: 'ignore' });
    const timer = setTimeout(resolve, PATIENCE_MS, true);
    const end = (isOpen: boolean): void => {
      clearTimeout(timer);
      resolve(isOpen);
    };
    child.on('error', () => {
      end(false);
    });
    child.on('exit', (code) => {
      // Windows Explorer exits with 1 even when it succeeds.
      end(code === 0 || program === 'explorer.exe');
    });
    child.unref();
  });
}

async function gui(flags: ReportFlags): Promise<void> {
  const root = dirname(createRequire(import.meta.url).resolve('pcsgen/package.json'));
  const file = join(root, 'dist', 'pcsgen.html');
  if (!existsSync(file))
    throw new InputError(file, 'the page is missing', "run 'npm run build' in the clone");
  const program = opener();
  const opened = program !== undefined && (await opens(program, file));
  if (!opened) {
    const cause = program === undefined ? 'There is no display' : `${program} did not open it`;
    notice(`${cause}. Open this file in a browser, here or on any other machine.`);
  }
  report(flags, { ok: true, file, opened }, file);
}

export function guiCommand(): Command {
  return new Command('gui')
    .description('open the configuration page in a browser, and print its path')
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      examples([
        ['pcsgen gui', 'in the default browser'],
        ['BROWSER=firefox pcsgen gui', 'in another one'],
      ]),
    )
    .action(gui);
}
