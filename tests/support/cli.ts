import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

interface Options {
  cwd?: string;
  /** Added to the environment of the test. */
  env?: NodeJS.ProcessEnv;
}

export function execute(
  program: string,
  args: string[],
  { cwd, env }: Options = {},
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error !== null && typeof error.code !== 'number') reject(error);
      else resolve({ code: Number(error?.code ?? 0), stdout, stderr });
    }).stdin?.end();
  });
}

/** What Node needs to run the command line: the bundle if `npm test` has just built it. */
export function nodeArguments(args: string[]): string[] {
  if (process.env.npm_lifecycle_event === 'test') return [`${ROOT}dist/lib/pcsgen.js`, ...args];
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  return ['--import', tsx, `${ROOT}generator/cli/main.ts`, ...args];
}

/** Runs the command line as its own process. */
export const pcsgen = (args: string[], options: Options = {}): Promise<Outcome> =>
  execute(process.execPath, nodeArguments(args), options);
