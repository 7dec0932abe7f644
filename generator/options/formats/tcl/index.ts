/** A Tcl script that creates cores, with `create_ip` or in a block design. It is read, never run. */
import { textOf, type Content } from '../../decode.js';
import { InputError, quote } from '../../errors.js';
import type { Setting } from '../../setting.js';
import { VIVADO_CORE } from '../core-names.js';
import type { CoreSettings, Format, Sources } from '../format.js';
import { LARGEST_VIVADO_FILE } from '../limits.js';
import { cellModuleName, noCore, versionSetting, VIVADO_OPTION } from '../vivado-settings.js';
import { hasXcoCommand } from '../xco/reader.js';
import { CONTROL } from './control.js';
import { DATA } from './data.js';
import { dialectOf, wordsReached } from './dialect.js';
import { EXISTS, factOf } from './facts.js';
import { fileCommands, scriptIn } from './files.js';
import { locationOf } from './syntax.js';
import { patternOf, unknown, type Value } from './values.js';
import { LANGUAGE, OUR_NAME, PART, VERSION, Vivado, type Core } from './vivado.js';
import { RESULT, Walker } from './walker.js';

const VIVADO_COMMAND =
  /^[^#\r\n]*?(?<![\w=./\\-])(?:create_(?:ip|bd_\w+|project)|set_property|(?:read|import)_ip|add_files)[ \t\\]|^[ \t]*source[ \t]/im;

/** Joins the paths that reach the end of the script. One that fails, or gives up with no core, is not the user's. */
function finish(script: Value, walker: Walker, vivado: Vivado): void {
  const { facts } = walker;
  walker.leave('next', { what: 'the script', at: script.at });
  const paths = walker.waiting.splice(0).map((path) => {
    const valueOf = (key: string): Value | undefined => walker.factOn(path, key);
    const hasCore = vivado.cores.some(({ id }) => valueOf(factOf(id, EXISTS)) !== undefined);
    // Vivado's own scripts return 1 under the wrong version.
    const isWrongVersion =
      path.exit === 'return' && valueOf(RESULT)?.text === '1' && /version/i.test(path.doubt.what);
    return {
      ...path,
      hasCore,
      fails: isWrongVersion || !['next', 'return', 'exit'].includes(path.exit),
    };
  });
  const isMade = paths.some(({ fails, hasCore }) => !fails && hasCore);
  const ends = paths.filter((path) => !path.fails && (path.hasCore || !walker.isGuard(path)));
  const failure = paths.findLast(({ fails, hasCore }) => fails && hasCore);
  if (!isMade && failure !== undefined)
    throw new InputError(
      locationOf(failure.doubt.at),
      'the script stops with an error here',
      "mend it, or give the core's .xci file",
    );
  walker.resume(isMade ? ends : paths.slice(-1));
  for (const { fails, hasCore, doubt, facts: then } of paths) {
    if (
      fails &&
      hasCore &&
      [...then].some(([key, old]) => key.startsWith('fact\n') && old?.text !== facts.get(key)?.text)
    )
      walker.notices.add(
        `${locationOf(doubt.at)}: the script is taken not to stop at ${quote(patternOf(doubt.what))}.`,
      );
  }
}

/** A script that creates no core by itself may define procedures that do. Returns a notice for each. */
function followProcedures(walker: Walker, vivado: Vivado): Map<Core, string> {
  const notices = new Map<Core, string>();
  const makers = walker.facts
    .under('proc ')
    .filter(([, { text }]) => [...wordsReached(text, walker)].some((word) => OUR_NAME.test(word)));
  // One that calls others is mostly defined after them.
  for (const [name, procedure] of makers.length > 0
    ? makers.reverse()
    : walker.facts.under('proc ').reverse()) {
    if (walker.called.has(name)) continue;
    const { at } = procedure;
    const args = (walker.items(walker.items(procedure)?.[0]) ?? []).map((parameter) => {
      const [own = parameter, usual] = walker.items(parameter) ?? [];
      return own.text === 'args' ? [] : (usual ?? unknown({ what: `$${own.text}`, at }));
    });
    const [count, call] = [vivado.cores.length, { what: name.slice(2), at, args: args.flat() }];
    const before = walker.facts.snapshot();
    walker.call(name, procedure, call);
    if (!walker.isLive) walker.resume(walker.take(0, 'exit'));
    if (!walker.isLive || vivado.cores.length === count) walker.facts.restore(before);
    walker.isLive = true;
    const notice = `${locationOf(at)}: the script never calls ${quote(call.what)}, so it is read with its default arguments.`;
    for (const core of vivado.cores.slice(count)) notices.set(core, notice);
  }
  return notices;
}

function settingsOf(core: Core, walker: Walker, cores: readonly Core[]): Setting[] {
  const settingOf = (key: string, { text, at, hangsOn }: Value): Setting => ({
    key,
    value: patternOf(text).trim(),
    location: locationOf(at),
    hangsOn:
      hangsOn === undefined
        ? undefined
        : { what: patternOf(hangsOn.what), location: locationOf(hangsOn.at) },
  });
  return walker.facts.under(factOf(core.id, '')).flatMap(([key, given]) => {
    if (key === PART || key === LANGUAGE)
      return settingOf(key === PART ? 'device' : 'designentry', given);
    if (key === EXISTS) {
      const text = cellModuleName(
        core.path,
        cores.map(({ path }) => path),
      );
      const hangsOn =
        given.hangsOn ??
        (text.includes('\0') ? { what: 'current_bd_instance', at: core.at } : undefined);
      return settingOf('component_name', { ...given, text, hangsOn });
    }
    const setting = settingOf(key, given);
    if (key === VERSION)
      return {
        ...versionSetting(setting.value, setting.location, core.isIseCore),
        hangsOn: setting.hangsOn,
      };
    // The module's name is the one that it was created with, and VALUE_SRC only says who set an option.
    return key === 'component_name' || key.endsWith('.value_src')
      ? []
      : { ...setting, section: VIVADO_OPTION };
  });
}

function readTcl(
  content: Content,
  file: string,
  sources?: Sources,
): [CoreSettings, ...CoreSettings[]] {
  const script = scriptIn(content, file);
  const vivado = new Vivado();
  const readings = { ...CONTROL, ...DATA, ...fileCommands(file, sources), ...vivado.readings };
  const walker = new Walker(dialectOf(readings, vivado), script.at);
  walker.follow(script);
  finish(script, walker, vivado);
  const notices = vivado.cores.length === 0 ? followProcedures(walker, vivado) : undefined;

  const cores = vivado.living(walker);
  const doubts = cores.map(({ id }) => walker.facts.get(factOf(id, EXISTS))?.mayLack);
  // A guard that would leave no core at all is taken to let the script go on.
  const isGuarded = doubts.every((doubt) => doubt?.isGuard === true && doubt.at === doubts[0]?.at);
  for (const [index, doubt] of doubts.entries()) {
    if (doubt === undefined || isGuarded) continue;
    walker.notices.add(
      `${locationOf(doubt.at)}: whether there is a core ${quote(patternOf(cores[index]?.name ?? ''))} depends on ${quote(patternOf(doubt.what))}. It is generated.`,
    );
  }
  const [first, ...others] = cores.map((core) => ({
    location: locationOf(core.at),
    settings: settingsOf(core, walker, cores),
    notices: [notices?.get(core) ?? [], ...walker.notices].flat(),
    commands: { create: core.at, configure: [...core.configuredAt] },
  }));
  if (first !== undefined) return [first, ...others];
  const strangers = [...vivado.strangers].map(([name, at]) => [name, locationOf(at)] as const);
  const fix = `give the script with 'create_ip -name ${VIVADO_CORE}' or its create_bd_cell, or the core's .xci file`;
  const [unread] = [...walker.notices].filter((notice) => notice.includes('the sourced file'));
  throw noCore(
    'script',
    file,
    strangers,
    unread === undefined ? fix : `${fix}. ${unread.slice(0, -1)}`,
  );
}

export const tcl: Format = {
  largestFile: LARGEST_VIVADO_FILE,
  // Tcl's `set` is XCO's too, so only the commands of one of the two tell them apart.
  recognises: (content) => {
    const text = textOf(content);
    return !hasXcoCommand(text) && VIVADO_COMMAND.test(text);
  },
  read: readTcl,
};
