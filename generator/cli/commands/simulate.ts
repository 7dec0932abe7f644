import { join } from 'node:path';
import { Command } from 'commander';
import { familyNamed } from '../../devices/index.js';
import type { Configuration } from '../../options/configuration.js';
import { summaryOf } from '../../options/summary.js';
import { WAVES_FILE } from '../../project/demo-bench.js';
import { simulationFolder } from '../../project/simulation-files.js';
import { requireSimulator } from '../../tools/icarus.js';
import { runBench } from '../../tools/simulate.js';
import { loadRequest, withCoreOptions, type CoreFlags } from '../core-options.js';
import { writeOutput } from '../output.js';
import { examples, report } from '../report.js';

interface SimulateFlags extends CoreFlags {
  readonly waves?: boolean;
}

/** Says exactly what goes into the simulator. */
function subjectOf({ componentName, family, language }: Configuration, folder: string): string {
  const design = familyNamed(family).hasExampleDesign
    ? `Icarus Verilog runs ${componentName}_example_design, with pcsgen's own models of the primitives.`
    : `Icarus Verilog runs the core ${componentName} alone, since this family has no example design.`;
  return language === 'verilog'
    ? design
    : `${design}\nThe VHDL files are not run: it runs the Verilog in ${join(folder, 'verilog')}, which is emitted from the same description.`;
}

async function simulate(file: string | undefined, flags: SimulateFlags): Promise<void> {
  const request = loadRequest(file, flags);
  const { configuration, directory } = request;
  const name = configuration.componentName;
  await requireSimulator();
  writeOutput(request);

  const folder = join(directory, simulationFolder(name));
  const ran = subjectOf(configuration, folder);
  const print = (text: string): void => {
    if (flags.json !== true) process.stdout.write(`${text}\n`);
  };
  print(`Generated ${name} in ${directory}: ${summaryOf(configuration)}.\n${ran}`);

  const wantsWaves = flags.waves === true;
  const { ok, checks, failure } = await runBench(directory, name, {
    waves: wantsWaves,
    onCheck: (check) => {
      print(`  ok  ${check}`);
    },
  });
  const waves = wantsWaves ? join(folder, WAVES_FILE) : undefined;
  const text = [failure === undefined ? `PASS: ${checks.length} checks.` : `FAIL: ${failure}`];
  if (waves !== undefined) text.push(`Waves: ${waves}`);
  else if (!ok) text.push('Run it again with --waves to see the signals.');
  report(flags, { ok, configuration, directory, ran, checks, failure, waves }, text.join('\n'));
}

export function simulateCommand(): Command {
  const command = new Command('simulate').description(
    'generate, then run the self-checking bench in Icarus Verilog',
  );
  return withCoreOptions(command)
    .option('--waves', `write ${WAVES_FILE} beside the bench`)
    .addHelpText(
      'after',
      examples([
        ['pcsgen simulate core.xco', 'negotiate with a link partner, and pass frames both ways'],
        [
          'pcsgen simulate --set standard=SGMII --set physical_interface=RocketIO --waves',
          'SGMII through a transceiver at all three speeds, with a waveform',
        ],
      ]),
    )
    .action(simulate);
}
