import { Command } from 'commander';
import { readAsset } from '#assets';
import { reportFailure, surviveFailedOutput } from './failure.js';
import { examples } from './report.js';

export type Commands = Readonly<Record<string, () => Command | Promise<Command>>>;

async function parse(commands: Commands, given: readonly string[]): Promise<void> {
  const isCommand = (word = ''): boolean => Object.hasOwn(commands, word);
  // ISE's tools take long flags with one dash.
  const words = given.map((word) => (word === '-intstyle' ? '--intstyle' : word));
  const args = words.includes('-b') && !isCommand(words[0]) ? ['generate', ...words] : words;
  const { version } = JSON.parse(readAsset('package.json')) as { version: string };
  const program = new Command('pcsgen')
    .description(
      'Generates the Ethernet 1000BASE-X PCS/PMA or SGMII core from an XCO, XCI or Tcl file.',
    )
    .usage('<command> [options]\n       pcsgen -b FILE.xco [-p coregen.cgp] [-r] [-intstyle STYLE]')
    .version(version)
    .exitOverride()
    .showHelpAfterError('(--help shows the usage)')
    .addHelpText(
      'after',
      examples([
        ['pcsgen init', 'answer questions, and get an XCO file'],
        ['pcsgen generate core.xco', 'write the core to out/'],
        ['pcsgen generate core.xci', "the same for Vivado's core"],
        ['pcsgen simulate core.xco', 'generate it, then check it in Icarus Verilog'],
        [
          'pcsgen -b core.xco -p coregen.cgp',
          "as CORE Generator's batch mode: write beside coregen.cgp",
        ],
      ]),
    )
    .addHelpText('after', '\nExit codes: 0 done, 1 a check failed, 2 bad input or a missing tool.');
  for (const [name, load] of Object.entries(commands)) {
    if (name === args[0] || !isCommand(args[0])) {
      program.addCommand((await load()).copyInheritedSettings(program));
    }
  }
  await program.parseAsync(args, { from: 'user' });
}

/** Runs the command that the process's arguments name, and sets the exit code. */
export async function runProgram(commands: Commands): Promise<void> {
  const args = process.argv.slice(2);
  surviveFailedOutput(args[0] === 'devices' || args.includes('--json') || args.includes('--list'));
  await parse(commands, args).catch((error: unknown) => {
    reportFailure(error, { json: args.includes('--json') });
  });
}
