/** The commands and build files that bring the vendor's core into a project. */
import { posix } from 'pathe';
import { tclWord } from '../../emit/constraints/tcl.js';
import { extensionOf } from '../../emit/index.js';
import { isVivadoCore } from '../../options/configuration.js';
import type { Span } from '../../options/formats/tcl/syntax.js';
import { OUR_NAME } from '../../options/formats/tcl/vivado.js';
import { ipFolderOf, vlnvOf } from '../ip-identity.js';
import { processingOrderOf } from '../toolchains/vivado/constraint-files.js';
import type { Built, Core } from './cores.js';
import { commentOut, findingAt, insertBefore, type Finding, type TextFile } from './findings.js';
import { isInProcedure, sourceOf, type Script, type Statement } from './statements.js';
import { escapeRegExp, withoutComments } from './tree.js';

/** A generated core. */
export interface Swap extends Core {
  readonly built: Built;
  /** The path of a generated file, from the project's folder. */
  readonly pathOf: (generated: string) => string;
}

const VENDOR_VLNV = /xilinx\.com:ip:gig_ethernet_pcs_pma(?!\w)(?::[\d.*]+)?/;
const ADDS_FILE = /^(?:read_ip|read_checkpoint|read_edif|import_ip|add_files|import_files)$/;
/** Commands that only make or tune an IP's output products. */
const ON_IP =
  /^(?:set_property|generate_target|reset_target|synth_ip|upgrade_ip|validate_ip|create_ip_run|launch_runs?|reset_runs?|wait_on_runs?|export_ip_user_files|export_simulation|config_ip_cache|convert_ips)$/;
/** One object: a variable, or a query without a wildcard. */
const ONE_OBJECT =
  /^\$\{?[\w:]+\}?$|^\[\s*get_(?:ips|bd_cells)\s+(?:-\w+\s+)*[^\s*?-][^\s*?]*\s*\]$/;

/** The vendor's files and runs for a core, and with `get_ips` the core itself. */
export const mentionOf = (name: string): RegExp =>
  new RegExp(
    `(?<![\\w-])${escapeRegExp(name)}(?:\\.(?:xcix?|xco|dcp|ngc|edf|edn)|_synth_1)(?![\\w.])|get_ips\\s[^\\]\\n]*?(?<![\\w$])${escapeRegExp(name)}(?!\\w)`,
  );

/** A path that holds wherever the project is checked out, and from any working folder. */
function located(swap: Swap, generated: string, script: string, statement: Statement): string {
  const path = swap.pathOf(generated);
  if (posix.isAbsolute(path)) return tclWord(path);
  const up = '../'.repeat(script.split('/').length - 1);
  // In a procedure, `info script` would name the caller's file.
  const self = isInProcedure(statement)
    ? '[dict get [info frame 0] file]'
    : '[file normalize [info script]]';
  return `[file join [file dirname ${self}] ${tclWord(up + path)}]`;
}

const sourceFileOf = ({ name, built }: Swap): string =>
  `${name}.${extensionOf(built.configuration.language)}`;

/** The commands for a flow without a project. */
function readCommands(swap: Swap, locate: (path: string) => string): string[] {
  const { name, built } = swap;
  const constraints = [`${name}_board.xdc`, `${name}.xdc`].flatMap((file) => {
    const text = built.files.get(`${name}/${file}`);
    if (text === undefined) return [];
    const order = file === `${name}.xdc` ? processingOrderOf(text) : 'EARLY';
    const path = locate(`${name}/${file}`);
    return [
      `read_xdc -ref ${name} [list ${path}]`,
      `set_property PROCESSING_ORDER ${order} [get_files */${name}/${file}]`,
    ];
  });
  return [
    `read_${built.configuration.language} [list ${locate(sourceFileOf(swap))}]`,
    ...constraints,
  ];
}

const isPackaged = ({ built }: Swap): boolean =>
  built.files.has(`${ipFolderOf(built.configuration)}/component.xml`);

/** What a person does to swap the core, where no patch can. */
export function instructionsFor(swap: Swap): string {
  const { name, built, pathOf } = swap;
  const { configuration } = built;
  if (!isVivadoCore(configuration)) {
    const list = built.files.has(`${name}/${name}.f`)
      ? ` (with the block, the files in ${pathOf(`${name}/${name}.f`)})`
      : '';
    const constraints = [...built.files.keys()].filter((path) => /\.(?:ucf|xdc)$/.test(path));
    return `Take ${name}.xco and ${name}.ngc out of the build, and add ${pathOf(sourceFileOf(swap))}${list}. Copy the constraints that you need from ${constraints.map(pathOf).join(' and ')}.`;
  }
  const add = `source ${tclWord(pathOf(`${name}/add.tcl`))}`;
  if (!swap.isCell) return `Take the vendor's ${name} out of the build, and in Vivado run: ${add}`;
  return isPackaged(swap)
    ? `Add ${pathOf(ipFolderOf(configuration))} to the IP repositories, and replace the cell by one of ${vlnvOf(configuration)}, with the same name and connections and no CONFIG options.`
    : `Delete the cell, run '${add}', and add it again with 'create_bd_cell -type module -reference ${name}'.`;
}

function statementAt({ path, statements }: Script, at: Span): Statement | undefined {
  if (at.source.from !== path) return undefined;
  return statements.findLast(({ start, end }) => start <= at.start && at.start < end);
}

function removal(script: Script, statement: Statement, name: string): Finding {
  const reason = `${name} is no longer the vendor's IP`;
  const edits = commentOut(script.text, statement, [`# pcsgen: ${reason}.`]);
  const verb = edits === undefined ? 'Remove this command' : 'Commented out';
  return findingAt(script, statement.start, `${verb}: ${reason}.`, edits);
}

/** Gives a block design's cell the packaged IP, and makes that known before it is first named. */
function cellFindings(swap: Swap, script: Script, create: Statement): Finding[] | undefined {
  const { configuration } = swap.built;
  const vendors = VENDOR_VLNV.exec(script.text.slice(create.start, create.end));
  if (vendors === null || !isPackaged(swap)) return undefined;
  let first = checkListOf(script) ?? create;
  while (first.parent !== undefined && first.parent.name !== 'proc') first = first.parent;
  if (!/(?:^|\n)[ \t]*$/.test(script.text.slice(0, first.start))) return undefined;
  const folder = located(swap, ipFolderOf(configuration), script.path, first);
  const start = create.start + vendors.index;
  const text = vlnvOf(configuration);
  return [
    findingAt(script, create.start, `The cell becomes ${text}.`, [
      insertBefore(script.text, first.start, [
        `set_property ip_repo_paths [concat [get_property ip_repo_paths [current_project]] [list ${folder}]] [current_project]`,
        'update_ip_catalog',
      ]),
      { start, end: start + vendors[0].length, text },
    ]),
  ];
}

/** The list by which a script that Vivado wrote checks that its IP is installed. */
const checkListOf = ({ statements }: Script): Statement | undefined =>
  statements.find(({ text }) => text.startsWith('set list_check_ips') && VENDOR_VLNV.test(text));

/** For a script in which `swaps` are all the cores, and all are patched. */
export function checkListFindings(script: Script, swaps: readonly Swap[]): Finding[] {
  const list = checkListOf(script);
  const vendors =
    list === undefined ? null : VENDOR_VLNV.exec(script.text.slice(list.start, list.end));
  if (list === undefined || vendors === null) return [];
  const start = list.start + vendors.index;
  const text = swaps.map(({ built }) => vlnvOf(built.configuration)).join(' ');
  const edit = { start, end: start + vendors[0].length, text };
  return [findingAt(script, start, `The script now checks for ${text}.`, [edit])];
}

/**
 * Replaces the command that creates the core, and removes those that configure it. Undefined
 * unless all of them are in this script and serve no other core.
 */
export function creationFindings(swap: Swap, script: Script): Finding[] | undefined {
  const { name, commands, isCell } = swap;
  const create = commands === undefined ? undefined : statementAt(script, commands.create);
  if (create === undefined || !/^(?:set|create_ip|create_bd_cell)$/.test(create.name))
    return undefined;
  if (!OUR_NAME.test(create.text) || !isVivadoCore(swap.built.configuration)) return undefined;

  const settings = new Set(commands?.configure.map((at) => statementAt(script, at)));
  const isOwn = (each: Statement | undefined): each is Statement =>
    each?.name === 'set_property' &&
    (each.parent === create.parent || each.text.includes(name)) &&
    each.command.words.some(
      (word, index, { length }) =>
        (index === length - 1 || each.text.includes('-objects')) && ONE_OBJECT.test(sourceOf(word)),
    );
  // A property that is set on every IP at once is harmless without this one.
  const isForAll = (each?: Statement): boolean =>
    each !== undefined && !/config\.|-dict/i.test(each.text);
  const own = [...settings].filter((each) => !isForAll(each) || isOwn(each));
  if (!own.every(isOwn)) return undefined;

  // Later commands may know the core by the variable that holds it, or that holds its name.
  const variables = [/^set\s+(\w+)/, /-module_name\s+"?\$\{?(\w+)/].flatMap(
    (pattern) => pattern.exec(create.text)?.[1] ?? [],
  );
  const later = script.statements.filter(
    ({ start, parent }) => start > create.start && parent === create.parent,
  );
  const users = variables.flatMap((variable) => {
    const reset = later.findIndex(({ text }) => text.startsWith(`set ${variable} `));
    const use = new RegExp(`\\$\\{?${variable}(?!\\w)`);
    return later.slice(0, reset < 0 ? undefined : reset).filter(({ text }) => use.test(text));
  });
  const removed = new Set([
    ...own,
    ...(isCell ? [] : users.filter((each) => ON_IP.test(each.name))),
  ]);
  const doubtful = isCell
    ? script.statements.filter((each) => /^apply_b/.test(each.name) && each.text.includes(name))
    : users.filter((each) => !removed.has(each) && each.name !== 'puts');

  const add = `source ${located(swap, `${name}/add.tcl`, script.path, create)}`;
  const edits = commentOut(script.text, create, [
    `# pcsgen: ${name} replaces the vendor's IP.`,
    add,
  ]);
  const replaced = isCell
    ? cellFindings(swap, script, create)
    : [
        findingAt(
          script,
          create.start,
          `create_ip becomes: source ${swap.pathOf(`${name}/add.tcl`)}`,
          edits,
        ),
      ];
  const findings = replaced?.concat([...removed].map((each) => removal(script, each, name)));
  if (findings?.every(({ kind }) => kind === 'patched') !== true) return undefined;
  const message = `This command expects the vendor's ${name}. Remove it, or do its work by hand.`;
  return [...findings, ...doubtful.map(({ start }) => findingAt(script, start, message))];
}

/** Whether the only file, run or IP that a command names is the core's. */
function isOnlyAbout({ text }: Statement, name: string): boolean {
  const objects = [
    ...(text.match(
      /[^\s"{}[\]/]*(?:\.(?:xcix?|dcp|edf|edn|s?v|vhdl?|xdc|bd|coe|mem)|(?:synth|impl)_\d+)(?![\w.])/g,
    ) ?? []),
    ...[...text.matchAll(/get_ips\s([^\]]*)/g)].flatMap(
      ([, list = '']) => list.match(/(?<![\w-])[\w$*]+/g) ?? [],
    ),
  ];
  const own = new RegExp(`^\\*?${escapeRegExp(name)}(?:\\.\\w+|_synth_1)?$`);
  // A variable that stands alone may hold a list of other files.
  const hasList = /(?<!-\w+|file join|list)\s"?\$\{?\w+\}?"?(?:\s|$)/.test(
    text.replace(/\[file join[^\]]*\]/g, ''),
  );
  return !hasList && objects.every((each) => own.test(each));
}

/** The commands of a script that name the vendor's files or runs. */
export function mentionFindings(swap: Swap, script: Script): Finding[] {
  const { name } = swap;
  const mention = mentionOf(name);
  return script.statements.flatMap((statement) => {
    if (!mention.test(statement.text) || statement.name === 'puts') return [];
    const isOurs =
      isOnlyAbout(statement, name) && isVivadoCore(swap.built.configuration) && !swap.isCell;
    if (isOurs && ON_IP.test(statement.name)) return removal(script, statement, name);
    if (statement.name === 'open_example_project') {
      const example = swap.pathOf(`${name}/example_design`);
      return findingAt(
        script,
        statement.start,
        `Remove this command. The example design is in ${example}.`,
      );
    }
    const locate = (path: string): string => located(swap, path, script.path, statement);
    const isRead = statement.name.startsWith('read_');
    const lines = isRead ? readCommands(swap, locate) : [`source ${locate(`${name}/add.tcl`)}`];
    const edits =
      isOurs && ADDS_FILE.test(statement.name) && !statement.text.includes('-cell')
        ? commentOut(script.text, statement, [
            `# pcsgen: ${name} replaces the vendor's IP.`,
            ...lines,
          ])
        : undefined;
    if (edits !== undefined)
      return findingAt(
        script,
        statement.start,
        `${statement.name} gives way to ${swap.pathOf(sourceFileOf(swap))} and its constraints.`,
        edits,
      );
    const offset = Math.max(0, script.text.slice(statement.start, statement.end).search(mention));
    return findingAt(script, statement.start + offset, instructionsFor(swap));
  });
}

/** The lines of a Makefile, a project file or a file list that name the vendor's files. */
export function buildFileFindings(swap: Swap, file: TextFile): Finding[] {
  const { name } = swap;
  // add.tcl leaves the disabled IP in a Vivado project, beside pcsgen's files.
  if (file.path.endsWith('.xpr') && file.text.includes(`${name}/${name}.xdc"`)) return [];
  const folders = new RegExp(`(?<![\\w-])${escapeRegExp(name)}(?:_ex/imports|/example_design)/`);
  const mention = mentionOf(name);
  const lines = withoutComments(file.text)
    .split('\n')
    .flatMap((text, index) =>
      mention.test(text) ||
      (folders.test(text) && !text.includes(`${name}/example_design/support/`))
        ? index + 1
        : [],
    );
  const [line, ...others] = lines;
  if (line === undefined) return [];
  const also =
    others.length === 0
      ? ''
      : ` Also on ${others.length === 1 ? 'line' : 'lines'} ${others.join(', ')}.`;
  return [
    {
      file: file.path,
      line,
      kind: 'action',
      message: `${instructionsFor(swap)}${also === '' ? '' : `\n${also.trim()}`}`,
    },
  ];
}
