/** The argument and flags that every command on a core takes. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Command } from 'commander';
import { InputError, quote } from '../options/errors.js';
import { SHORTHANDS } from '../options/flags.js';
import { largestFileFor } from '../options/formats/index.js';
import { resolveInputs, type InputFile } from '../options/inputs.js';
import type { Resolved } from '../options/resolved.js';
import { parseAssignment, type Layer, type Setting } from '../options/setting.js';
import { atPath } from '../tools/file-errors.js';
import { JSON_FLAG, notice, type ReportFlags } from './report.js';

export type SettingFlags = Partial<Readonly<Record<keyof typeof SHORTHANDS, string>>> & {
  readonly set?: readonly string[];
};

export interface CoreFlags extends SettingFlags, ReportFlags {
  readonly output?: string;
  readonly project?: string;
  readonly force?: boolean;
}

export interface Request extends Resolved {
  readonly directory: string;
  /** The file that was read, if any, and what it says of this core. */
  readonly input:
    { readonly path: string; readonly settings: Layer; readonly isXco: boolean } | undefined;
  readonly force: boolean;
}

export function withSettingOptions(command: Command): Command {
  const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  return command
    .option(
      '--set <key=value>',
      "set an option, by XCO's key or Vivado's; may be repeated",
      collect,
    )
    .option('--family <family>', "device family, as 'pcsgen devices' lists them")
    .option('--device <part>', 'device, such as xc5vfx70t; it picks the transceiver')
    .option('--board <name>', "part and pins of a board that 'pcsgen devices' lists")
    .option('--language <language>', 'verilog or vhdl')
    .option('--pinout <version>', "take the ports of this version of the vendor's core");
}

export function withCoreOptions(command: Command): Command {
  command
    .argument('[file]', '.xco, .xci, .xcix, .bd or Tcl file; without one, the defaults')
    .option('-o, --output <dir>', 'output folder (default: out)')
    .option('-p, --project <file>', 'CORE Generator project file, such as coregen.cgp');
  return withSettingOptions(command)
    .option('--force', "also replace the vendor's example design and others' files; keeps copies")
    .option(...JSON_FLAG);
}

export function flagSettings(flags: SettingFlags): Setting[] {
  const assigned = (flags.set ?? []).map((text) => {
    const assignment = parseAssignment(text);
    if (assignment !== undefined) return { ...assignment, location: '--set' };
    const fix = 'write key=value, such as standard=SGMII';
    throw new InputError('--set', `${quote(text)} is not an assignment`, fix);
  });
  const named = Object.entries(SHORTHANDS).flatMap(([flag, key]) => {
    const value = flags[flag as keyof typeof SHORTHANDS];
    return value === undefined ? [] : { key, value, location: `--${flag}` };
  });
  return [...assigned, ...named];
}

const PIECE = 64 * 1024;

/** Stops just past the limit, so that a huge or endless file is refused at once. */
function readStart(path: string): InputFile {
  const content = atPath(path, 'read', () => {
    const descriptor = openSync(path, 'r');
    try {
      const pieces: Buffer[] = [];
      let length = 0;
      do {
        const piece = Buffer.allocUnsafe(PIECE);
        const count = readSync(descriptor, piece);
        if (count === 0) break;
        pieces.push(piece.subarray(0, count));
        length += count;
      } while (length <= largestFileFor(pieces[0] ?? ''));
      return Buffer.concat(pieces);
    } finally {
      closeSync(descriptor);
    }
  });
  return { name: path, content };
}

/** A file that a script names. A device or a pipe is not opened, since reading it may never end. */
function readSourced(path: string): InputFile | undefined {
  try {
    if (!statSync(path).isFile()) return undefined;
  } catch {
    return undefined;
  }
  const near = relative('.', path);
  return readStart(near.startsWith('..') ? path : near);
}

/** CORE Generator's -p takes the project file or its folder. */
export function projectFileOf(path: string): string {
  return atPath(path, 'read', () => statSync(path)).isDirectory()
    ? join(path, 'coregen.cgp')
    : path;
}

/** Reads and checks everything that the command line says about each core, and prints notices. */
export function loadRequests(
  file: string | undefined,
  flags: CoreFlags,
  pcsOnly = false,
): Request[] {
  const { output: directory = 'out', force = false } = flags;
  if (directory === '')
    throw new InputError('-o', 'the name is empty', "give a folder, such as '.'");
  const { project } = flags;
  const cores = resolveInputs({
    file: file === undefined ? undefined : readStart(file),
    overrides: flagSettings(flags),
    pcsOnly,
    sources: { folder: process.cwd(), read: readSourced },
    project: project === undefined ? undefined : readStart(projectFileOf(project)),
  });
  new Set(cores.flatMap(({ notices }) => notices)).forEach((text) => {
    notice(text);
  });
  return cores.map(({ settings, isFromXco, ...resolved }) => {
    const input = file === undefined ? undefined : { path: file, settings, isXco: isFromXco };
    return { ...resolved, directory, input, force };
  });
}
