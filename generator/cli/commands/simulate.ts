import { join } from 'node:path';
import { Command } from 'commander';
import { circuitOf } from '../../options/circuit.js';
import { summaryOf } from '../../options/summary.js';
import { WAVES_FILE } from '../../project/demo-bench.js';
import { simulationFolder } from '../../project/simulation-files.js';
import { VIEW_FILE } from '../../project/wave-view.js';
import { requireSimulator } from '../../tools/icarus.js';
import { chooseModels, runBench } from '../../tools/simulate.js';
import { VendorLibrary, type ModelChoice } from '../../tools/vendor-models.js';
import { CaptureFile } from '../capture-file.js';
import { loadRequests, withCoreOptions, type CoreFlags, type Request } from '../core-options.js';
import { writeOutputs } from '../output.js';
import { withFolderLock } from '../output/lock.js';
import { examples, folderName, reportCores, type CoreReport } from '../report.js';

interface SimulateFlags extends CoreFlags {
  readonly waves?: boolean;
  readonly unisims?: string;
  readonly pcap?: string;
}

/** A model that objects to something may do so on every clock. */
const MOST_MESSAGES = 20;

/** Says exactly what goes into the simulator. */
function subjectOf(
  { configuration, target }: Request,
  folder: string,
  models: readonly ModelChoice[] | undefined,
): string {
  const { componentName, language } = configuration;
  const whose = models === undefined ? "pcsgen's own" : 'these';
  const design =
    circuitOf(configuration, target) !== undefined
      ? `Icarus Verilog runs ${componentName}_example_design, with ${whose} models of the primitives.`
      : `Icarus Verilog runs the core ${componentName} alone, since this part and interface have no example design.`;
  const lines = [
    design,
    ...(models ?? []).map(
      ({ primitive, files: [file], reason = '' }) =>
        `  ${primitive.padEnd(14)} ${file ?? `pcsgen's, since ${reason}`}`,
    ),
  ];
  if (models?.length === 0)
    lines.push("The design has no primitives, so the vendor's models are not used.");
  if (language !== 'verilog')
    lines.push(
      `The VHDL files are not run: it runs the Verilog in ${join(folder, 'verilog')}, which is emitted from the same description.`,
    );
  return lines.join('\n');
}

async function simulateCore(
  request: Request,
  library: VendorLibrary | undefined,
  capture: CaptureFile | undefined,
  flags: SimulateFlags,
  onCompiled: () => void,
): Promise<CoreReport> {
  const { configuration, target, directory } = request;
  const name = configuration.componentName;
  const folder = join(directory, simulationFolder(name));
  const models = library === undefined ? undefined : await chooseModels(directory, name, library);
  const ran = subjectOf(request, folder, models);
  const print = (text: string): void => {
    if (flags.json !== true) process.stdout.write(`${text}\n`);
  };
  print(
    `Generated ${name} in ${folderName(directory)}: ${summaryOf(configuration, target)}.\n${ran}`,
  );

  const wantsWaves = flags.waves === true;
  const {
    ok,
    checks,
    failure,
    messages: all,
    frames,
  } = await runBench(directory, name, {
    waves: wantsWaves,
    captures: capture !== undefined,
    models,
    onCompiled,
    onCheck: (check) => {
      print(`  ok  ${check}`);
    },
  });
  capture?.add(name, frames);
  const pcap = capture?.path;
  const waves = wantsWaves ? join(folder, WAVES_FILE) : undefined;
  const view = wantsWaves ? join(folder, VIEW_FILE) : undefined;
  const messages = [...new Set(all)].slice(0, MOST_MESSAGES);
  const text = messages
    .filter((line) => failure?.includes(line.trim()) !== true)
    .map((line) => `      ${line}`);
  text.push(failure === undefined ? `PASS: ${checks.length} checks.` : `FAIL: ${failure}`);
  if (wantsWaves) text.push(`Waves: ${String(waves)}`, `View for GTKWave: ${String(view)}`);
  else if (!ok) text.push('Run it again with --waves to see the signals.');
  if (pcap !== undefined) text.push(`Capture: ${frames.length} frames in ${pcap}`);
  print(text.join('\n'));
  return {
    result: {
      ok,
      configuration,
      directory,
      ran,
      checks,
      failure,
      waves,
      view,
      pcap,
      models,
      messages,
    },
    text: '',
  };
}

async function simulate(file: string | undefined, flags: SimulateFlags): Promise<void> {
  const requests = loadRequests(file, flags);
  const library = flags.unisims === undefined ? undefined : new VendorLibrary(flags.unisims);
  const capture = flags.pcap === undefined ? undefined : new CaptureFile(flags.pcap);
  await requireSimulator();
  const reports: CoreReport[] = [];
  await withFolderLock(requests[0]?.directory ?? '', async (release) => {
    writeOutputs(requests.map((request) => ({ request })));
    for (const request of requests) {
      // Other runs may go on once the last bench is compiled, unless it writes a waveform there.
      const onCompiled = (): void => {
        if (request === requests.at(-1) && flags.waves !== true) release();
      };
      reports.push(await simulateCore(request, library, capture, flags, onCompiled));
    }
  });
  const failed = reports.filter(({ result }) => !result.ok).length;
  // Each core's lines are printed as it runs, so a failure may have scrolled away.
  const total = `${failed === 0 ? 'PASS' : 'FAIL'}: ${reports.length - failed} of ${reports.length} cores passed.`;
  if (reports.length > 1 && flags.json !== true) process.stdout.write(`${total}\n`);
  reportCores(flags, reports);
}

export function simulateCommand(): Command {
  const command = new Command('simulate').description(
    'generate, then run the self-checking bench in Icarus Verilog',
  );
  return withCoreOptions(command)
    .option('--waves', `write ${WAVES_FILE} beside the bench, for the GTKWave view ${VIEW_FILE}`)
    .option('--pcap <file>', 'write the frames that cross the line, for Wireshark')
    .option(
      '--unisims <dir>',
      "use the vendor's Verilog models in this folder, wherever one can run",
    )
    .addHelpText(
      'after',
      examples([
        ['pcsgen simulate core.xco', 'negotiate with a link partner, and pass frames both ways'],
        [
          'pcsgen simulate --set standard=SGMII --set physical_interface=RocketIO --waves',
          'SGMII through a transceiver at all three speeds, with a waveform',
        ],
        [
          'pcsgen simulate core.xco --unisims "$XILINX/verilog/src/unisims"',
          "with ISE's models of the primitives",
        ],
      ]),
    )
    .action(simulate);
}
