import { join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../options/errors.js';
import { synthesize } from '../../tools/netlist/index.js';
import { loadRequests, withCoreOptions, type CoreFlags } from '../core-options.js';
import { writeOutputs, type Order, type Written } from '../output.js';
import { withFolderLock } from '../output/lock.js';
import { examples, reportCores, type CoreReport } from '../report.js';

interface NetlistFlags extends CoreFlags {
  readonly yosys?: string;
}

interface Synthesised extends Order {
  readonly netlist: Awaited<ReturnType<typeof synthesize>>;
}

function reportNetlist({ request, netlist, ...output }: Synthesised & Written): CoreReport {
  const { configuration, directory } = request;
  const { files, counts, cells, tool } = netlist;
  const { title, lutSize } = request.target.family;
  const rows = [
    [counts.luts, `LUTs (up to ${lutSize ?? ''} inputs, with inverters)`],
    [counts.flipFlops, 'flip-flops'],
    [counts.lutRams, 'LUT RAM cells'],
    [counts.blockRams, 'block RAMs'],
  ] as const;
  const netlists = [...files.keys()];
  const text = [
    `Synthesised ${configuration.componentName} for ${title} with ${tool}:`,
    ...rows.map(([count, what]) => `${String(count).padStart(6)} ${what}`),
    `Wrote ${new Intl.ListFormat('en-GB').format(netlists.map((path) => join(directory, path)))}.`,
  ];
  const written = { files: [...output.files.keys()], saved: output.saved };
  return {
    result: { ok: true, configuration, directory, ...written, netlists, tool, counts, cells },
    text: text.join('\n'),
  };
}

async function netlist(file: string | undefined, flags: NetlistFlags): Promise<void> {
  if (flags.yosys === '')
    throw new InputError('--yosys', 'the path is empty', 'give one, or leave the flag out');
  const orders: Synthesised[] = [];
  for (const request of loadRequests(file, flags)) {
    const netlist = await synthesize(request.configuration, {
      yosys: flags.yosys,
      onStep: (title, step, steps) => process.stderr.write(`[${step}/${steps}] ${title}\n`),
    });
    orders.push({ request, netlist, extraFiles: netlist.files });
  }
  const directory = orders[0]?.request.directory ?? '';
  const written = await withFolderLock(directory, () => writeOutputs(orders));
  reportCores(flags, written.map(reportNetlist));
}

export function netlistCommand(): Command {
  const command = new Command('netlist').description(
    'generate, then synthesise the core to EDIF and structural Verilog',
  );
  return withCoreOptions(command)
    .option('--yosys <path>', 'use this Yosys, and not the slower one that comes with pcsgen')
    .addHelpText(
      'after',
      examples([
        ['pcsgen netlist core.xco -o ip', 'write ip/N.edf and ip/N_netlist.v beside the source'],
        ['pcsgen netlist --family spartan3 --yosys yosys', 'with the Yosys on the PATH'],
      ]),
    )
    .action(netlist);
}
