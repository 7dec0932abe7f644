/** All that it takes to get one generated core into the build, in place of the vendor's. */
import { posix } from 'pathe';
import type { Core } from './cores.js';
import type { Finding } from './findings.js';
import { hdlFindings, type Usage } from './hdl.js';
import {
  buildFileFindings,
  checkListFindings,
  creationFindings,
  instructionsFor,
  mentionFindings,
  type Swap,
} from './scripts.js';
import type { Sources } from './sources.js';
import { nearest, withoutComments } from './tree.js';

const isSameCore = (one: Core, other: Core): boolean =>
  one.name === other.name && one.file === other.file && one.line === other.line;

/** Whether a script or a build file has any of `texts` outside its comments. */
const hasAny = ({ scripts, buildFiles }: Sources, ...texts: string[]): boolean =>
  [...scripts, ...buildFiles].some((file) =>
    texts.some((text) => withoutComments(file.text).includes(text)),
  );

/** Whether the project builds a generated file. The core's file list has all but the support modules. */
const isListed = (path: string, { name, pathOf }: Swap, sources: Sources): boolean =>
  path.includes('/support/')
    ? hasAny(sources, path, `${posix.dirname(path)}/*`)
    : hasAny(sources, `${name}.f`, pathOf(path));

const atCore = ({ file, line }: Core, kind: Finding['kind'], message: string): Finding => ({
  file,
  line,
  kind,
  message,
});

/** A script may create the IP only for another to read, under a name that it computes. */
function lostFileFindings(swap: Swap, script: string): Finding[] {
  const { name, pathOf } = swap;
  const code = withoutComments(script);
  const message = `The script no longer writes ${name}.xci. If your build reads that file, source ${pathOf(`${name}/add.tcl`)} there.`;
  if (/\bcreate_ip\b(?:.|\\\n)*\s-dir\s/.test(code)) return [atCore(swap, 'action', message)];
  const isOnlyForIp =
    code.includes('create_project') && !/add_files|import_files|read_v|synth_design/.test(code);
  return isOnlyForIp ? [atCore(swap, 'note', message)] : [];
}

function buildFindings(swap: Swap, cores: readonly Core[], sources: Sources): Finding[] {
  const { name, file, line, commands, isCell } = swap;
  const own = sources.scripts.find(({ path }) => path === file);
  const isAlone = cores.filter((core) => core.file === file && core.line === line).length === 1;
  const creation = own !== undefined && isAlone ? creationFindings(swap, own) : undefined;
  const inBuildFiles = sources.buildFiles.flatMap((each) => buildFileFindings(swap, each));
  const byHand = atCore(swap, 'action', instructionsFor(swap));
  // While a script still creates the vendor's core, the commands on it must stay.
  if (commands !== undefined && creation === undefined) return [byHand, ...inBuildFiles];

  const inScripts = sources.scripts
    .flatMap((script) => mentionFindings(swap, script))
    .filter(
      (each) =>
        !(creation ?? []).some((other) => other.file === each.file && other.line === each.line),
    );
  const mentions = [...inScripts, ...inBuildFiles];
  if (own === undefined || creation === undefined) {
    const marks = [
      `${name}/add.tcl`,
      `${name}/${name}.xdc`,
      `${name}/${name}.f`,
      `pcsgen:ethernet:${name}`,
    ];
    const isReplaced = mentions.some(
      ({ kind, edits = [] }) =>
        kind === 'action' || edits.some(({ text }) => marks.some((mark) => text.includes(mark))),
    );
    return !isCell && (isReplaced || hasAny(sources, ...marks)) ? mentions : [byHand, ...mentions];
  }
  const isReadElsewhere = inScripts.some((each) => each.file !== file);
  return [
    ...creation,
    ...mentions,
    ...(isCell || isReadElsewhere ? [] : lostFileFindings(swap, own.text)),
  ];
}

export function swapFindings(
  swap: Swap,
  cores: readonly Core[],
  usage: Usage,
  all: Sources,
): Finding[] {
  const { name, built, pathOf } = swap;
  const namesakes = cores.filter((core) => core.name === name);
  const isNear = ({ path }: { path: string }): boolean =>
    nearest(namesakes, path).some((core) => isSameCore(core, swap));
  const sources = {
    ...all,
    scripts: all.scripts.filter(isNear),
    buildFiles: all.buildFiles.filter(isNear),
  };

  // A file that is as near to a different core of this name may mean that one.
  const build = buildFindings(swap, cores, sources).map((each): Finding => {
    const { file, line, edits } = each;
    const isShared =
      file !== swap.file &&
      nearest(namesakes, file).some((core) => core.built?.folder !== built.folder);
    const message = `If this means the core of ${swap.file}: ${instructionsFor(swap)}`;
    return edits !== undefined && isShared ? { file, line, kind: 'action', message } : each;
  });
  const deviceTree = `${name}/${name}.dtsi`;
  const software = `The device-tree generator writes no PHY node for pcsgen's core. For Linux or U-Boot, include ${pathOf(deviceTree)}.`;
  return [
    ...build,
    ...(swap.isCell && built.files.has(deviceTree) ? [atCore(swap, 'note', software)] : []),
    ...hdlFindings(swap, usage, pathOf, (path) => isListed(path, swap, sources)),
  ];
}

/** A block design's script stops checking for the vendor's IP once all its cells are swapped. */
export function checkListsOf(
  { scripts }: Sources,
  cores: readonly Core[],
  swaps: readonly Swap[],
  findings: readonly Finding[],
): Finding[] {
  const isPatched = (core: Core): boolean =>
    findings.some(
      ({ file, line, edits }) => file === core.file && line === core.line && edits !== undefined,
    );
  return scripts.flatMap((script) => {
    const isInScript = ({ file }: Core): boolean => file === script.path;
    const own = cores.filter(isInScript);
    return own.length > 0 && own.every(isPatched)
      ? checkListFindings(script, swaps.filter(isInScript))
      : [];
  });
}
