/** `npm run soak` */
import { Command, Option } from 'commander';
import { cleanUpOnSignals } from '../../generator/tools/cleanup.js';
import { MissingToolError } from '../../generator/tools/process.js';
import { wholeNumber } from '../arguments.js';
import { LINKS, soak, type SoakOptions } from './soak.js';

type LinkName = keyof typeof LINKS;

const names = Object.keys(LINKS);
const command = new Command('npm run soak --')
  .description('Runs pairs of cores back to back in Verilator, on a clean line and with errors.')
  .addOption(new Option('--link <names...>', 'which pairs').choices(names).default(names, 'all'))
  .option(
    '--frames <count>',
    'frames on a clean line at 1000 Mb/s',
    wholeNumber(1000, 1e9),
    100_000,
  )
  .option('--ppm <offset>', 'how far apart the two clocks are', wholeNumber(0, 100_000), 200)
  .option('--seed <number>', 'the same seed repeats a run', wholeNumber(0, 1e9), 1)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
const { link, ...options } = command.parse().opts<SoakOptions & { link: LinkName[] }>();

cleanUpOnSignals();
try {
  const failed: string[] = [];
  for (const name of link) {
    console.log(`${name}, ±${options.ppm} ppm, seed ${options.seed}`);
    const onOutput = (text: string): boolean => process.stdout.write(text);
    const { ok } = await soak(LINKS[name], { ...options, onOutput });
    if (!ok) failed.push(name);
  }
  console.log(failed.length === 0 ? 'Passed.' : `Failed: ${failed.join(', ')}.`);
  process.exitCode = failed.length === 0 ? 0 : 1;
} catch (error) {
  if (!(error instanceof MissingToolError)) throw error;
  command.error(error.message);
}
