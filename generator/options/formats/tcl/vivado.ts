/** Vivado's commands that create, find, change or delete a core, or name the part. */
import { InputError, quote } from '../../errors.js';
import { findKey } from '../../schema.js';
import { ISE_CORE, VIVADO_CORE } from '../core-names.js';
import { either, EXISTS, factOf, NOT_FOUND } from './facts.js';
import { locationOf, type Span } from './syntax.js';
import {
  cannotTell,
  fitsPattern,
  inPairs,
  listOf,
  patternOf,
  unknown,
  type Doubt,
  type Value,
} from './values.js';
import type { Call, Reading, Walker } from './walker.js';

/** A core's facts are its options, under their keys, and these, which no key can be. */
export const [VERSION, PART, LANGUAGE] = [' version', ' part', ' language'];

export interface Core {
  /** The owner of its facts. The value of `EXISTS` is its name. */
  readonly id: string;
  readonly name: string;
  /** A cell of a block design has a path from the top, such as `/left/phy`. Any other core has its name. */
  readonly path: string;
  readonly isIseCore: boolean;
  /** The command that creates it. */
  readonly at: Span;
  /** The commands that set its options. */
  readonly configuredAt: Set<Span>;
}

const MOST_CORES = 256;
const PROJECT = 'project';
const OPEN_PROJECT = 'open project';
const CURRENT_CELL = 'current cell';

/** The flags that take no value. */
const FLAGS =
  '-force -quiet -verbose -in_memory -ip -rtl_kernel -all -hierarchical -regexp -nocase -allow_hidden'.split(
    ' ',
  );

/** The values of a command's flags, and its other words. Vivado takes any unambiguous start of a flag. */
function argumentsOf({ args }: Call): {
  flag: (name: string) => Value | undefined;
  words: Value[];
} {
  const flags: [string, Value | undefined][] = [];
  const [words, rest]: [Value[], Value[]] = [[], args.toReversed()];
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    const text = word.text.toLowerCase();
    if (!/^-[a-z_]+$/.test(text)) words.push(word);
    else if (!FLAGS.some((flag) => text.length > 2 && flag.startsWith(text)))
      flags.push([text, rest.pop()]);
  }
  return { flag: (name) => flags.find(([text]) => name.startsWith(text))?.[1], words };
}

export const OUR_NAME = new RegExp(
  `(?<!\\w)(${VIVADO_CORE}|${ISE_CORE})(?!\\w)(?::(\\d[\\d.]*\\*?))?`,
  'i',
);

const keyOf = (property: string): string | undefined =>
  /^config\.(.*)/is.exec(property)?.[1]?.toLowerCase();

const tailOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Whether a name that is a pattern, or is partly unknown, could mean the core. */
const couldMean = (name: string, core: Core): boolean =>
  [
    [name, core.name],
    [core.name, name],
  ].some(
    ([pattern = '', text = '']) =>
      fitsPattern(tailOf(patternOf(pattern)).toLowerCase(), tailOf(text).toLowerCase()) !== false,
  );

/** A core that a command means, or with a doubt, may mean. */
type Target = readonly [core: Core, doubt?: Doubt];

export class Vivado {
  readonly cores: Core[] = [];
  /** The other cores that the script creates, by their names in the catalogue. */
  readonly strangers = new Map<string, Span>();

  readonly readings: Readonly<Record<string, Reading>> = {
    create_ip: (call, walker) => this.create(call, walker, argumentsOf(call).flag('-module_name')),
    create_bd_cell: (call, walker) => this.create(call, walker, argumentsOf(call).words[0]),
    copy_ip: (call, walker) => {
      const { flag, words } = argumentsOf(call);
      for (const [from, doubt] of this.targetsOf(words, walker)) {
        if (doubt !== undefined) throw cannotTell('which core is copied', doubt, call.at);
        const name = flag('-name') ?? unknown(call);
        const copy = this.add(name.text, name, from.isIseCore, call, walker);
        for (const [key, value] of walker.facts.under(factOf(from.id, '')))
          if (key !== EXISTS) this.set(copy, key, value, walker);
      }
      return unknown(call);
    },
    delete_bd_objs: (call, walker) => {
      const { words } = argumentsOf(call);
      for (const [core, doubt] of this.targetsOf(words, walker, true)) {
        if (doubt !== undefined) throw cannotTell('which cores are deleted', doubt, call.at);
        this.clear(core, walker);
      }
      const paths = words
        .flatMap((list) => walker.items(list) ?? list.members ?? [])
        .map(({ text }) => `${this.pathOf(text, walker)}/`);
      for (const [path] of walker.facts.under('object '))
        if (paths.some((start) => `${path}/`.startsWith(start)))
          walker.facts.set(`object ${path}`, undefined);
      return unknown(call);
    },
    remove_files: (call, walker) => {
      // The core's files stay on disk, and the script may add them again.
      const files = call.args
        .map(({ origin, text }) => origin ?? text)
        .join(' ')
        .toLowerCase();
      for (const core of this.living(walker).filter(({ name }) =>
        files.includes(`${name.toLowerCase()}.xci`),
      ))
        this.set(
          core,
          EXISTS,
          {
            text: core.name,
            at: core.at,
            ...walker.facts.get(factOf(core.id, EXISTS)),
            mayLack: call,
          },
          walker,
        );
      return unknown(call);
    },
    ...Object.fromEntries(
      ['copy_bd_objs', 'replace_bd_cell'].map((name): [string, Reading] => [
        name,
        (call, walker) => {
          if (
            this.targetsOf(call.args.slice(name === 'copy_bd_objs' ? 1 : 0), walker, true)
              .length === 0
          )
            return unknown(call);
          throw cannotTell('which cores there are', call);
        },
      ]),
    ),
    create_bd_design: (call, walker) => {
      walker.facts.set(CURRENT_CELL, undefined);
      return this.leaveBehind('/', call, walker);
    },
    current_bd_instance: (call, walker) => {
      const [cell] = argumentsOf(call).words;
      const path = this.pathOf(cell?.text ?? '.', walker);
      const hangsOn = path.includes('\0') ? (cell?.hangsOn ?? call) : undefined;
      const value = { text: path, at: call.at, hangsOn };
      walker.facts.set(CURRENT_CELL, path === '/' ? undefined : value);
      return value;
    },
    get_ips: (call, walker) => this.find(call, walker),
    get_bd_cells: (call, walker) => this.find(call, walker),
    get_parts: (call) => argumentsOf(call).words[0],
    get_property: ({ args: [property, object], at }, { facts }) => {
      const kind = object?.text === '/' ? 'hier' : facts.get(`object ${object?.text ?? ''}`)?.text;
      return kind === 'hier' && property?.text.toLowerCase() === 'type'
        ? { text: kind, at }
        : undefined;
    },
    set_property: (call, walker) => this.setProperties(call, walker),
    reset_property: (call, walker) => {
      const [property = unknown(call), ...objects] = argumentsOf(call).words;
      for (const [core, doubt] of this.targetsOf(objects, walker)) {
        if (property.hangsOn !== undefined)
          throw cannotTell('which option is reset', property.hangsOn, call.at);
        this.set(core, keyOf(property.text) ?? ' other', undefined, walker, doubt);
      }
      return unknown(call);
    },
    set_part: (call, walker) =>
      this.setProject(PART, argumentsOf(call).words[0] ?? unknown(call), walker),
    create_project: (call, walker) => {
      this.leaveBehind('', call, walker);
      const { flag, words } = argumentsOf(call);
      const part = flag('-part');
      for (const key of [EXISTS, PART, LANGUAGE]) walker.facts.set(factOf(PROJECT, key), undefined);
      if (part !== undefined) this.setProject(PART, part, walker);
      const project = { ...(flag('-name') ?? words[0] ?? unknown(call)), origin: call.what };
      walker.facts.set(OPEN_PROJECT, project);
      return project;
    },
    // A block design's script creates a project only if none is open.
    get_projects: (call, { facts }) => {
      const open = argumentsOf(call).words.length === 0 ? facts.get(OPEN_PROJECT) : undefined;
      return { ...(open ?? unknown(call)), origin: call.what };
    },
    close_project: (call, walker) => {
      walker.facts.set(OPEN_PROJECT, undefined);
      return this.leaveBehind('', call, walker);
    },
    synth_design: (call, walker) => {
      const part = argumentsOf(call).flag('-part');
      if (part !== undefined && walker.facts.get(factOf(PROJECT, PART)) === undefined)
        this.setProject(PART, part, walker);
      return unknown(call);
    },
  };

  living({ facts }: Walker): Core[] {
    return this.cores.filter(({ id }) => facts.get(factOf(id, EXISTS)) !== undefined);
  }

  /** With a doubt, the old value may also stay. */
  set({ id }: Core, key: string, value: Value | undefined, { facts }: Walker, doubt?: Doubt): void {
    facts.set(
      factOf(id, key),
      doubt === undefined ? value : either(value, facts.get(factOf(id, key)), doubt),
    );
  }

  private clear(core: Core, walker: Walker): void {
    for (const [key] of walker.facts.under(factOf(core.id, '')))
      this.set(core, key, undefined, walker);
  }

  /** A new project or block design does not hold the earlier objects, but the script may go back to them. */
  private leaveBehind(start: string, call: Call, { facts }: Walker): Value {
    for (const [rest] of facts.under(`object ${start}`))
      facts.set(`object ${start}${rest}`, { ...unknown(call), origin: call.what });
    return unknown(call);
  }

  private setProject(key: string, value: Value, walker: Walker, doubt?: Doubt): Value {
    const { facts } = walker;
    if (key === PART) facts.set(factOf(PROJECT, EXISTS), { text: PROJECT, at: value.at });
    facts.set(
      factOf(PROJECT, key),
      doubt === undefined ? value : either(value, facts.get(factOf(PROJECT, key)), doubt),
    );
    for (const core of this.living(walker)) {
      if (
        facts.get(`object ${core.path}`)?.origin?.endsWith('_project') === true &&
        facts.get(factOf(core.id, PART)) !== undefined
      )
        continue;
      // A core keeps the part that it was created for until it is upgraded.
      const isRetargeted = key === PART && facts.get(factOf(core.id, PART)) !== undefined;
      this.set(
        core,
        key,
        value,
        walker,
        isRetargeted ? { what: 'a change of part', at: value.at } : doubt,
      );
    }
    return value;
  }

  private pathOf(name: string, { facts }: Walker): string {
    const whole = name.startsWith('/') ? name : `${facts.get(CURRENT_CELL)?.text ?? ''}/${name}`;
    const steps: string[] = [];
    for (const step of whole.split('/')) {
      if (step === '..') steps.pop();
      else if (step !== '' && step !== '.') steps.push(step);
    }
    return `/${steps.join('/')}`;
  }

  private create(
    call: Call,
    walker: Walker,
    name = unknown({ ...call, what: `${call.what} without a name` }),
  ): Value {
    const { at } = call;
    const { flag, words } = argumentsOf(call);
    const isCell = call.what === 'create_bd_cell';
    const definition = flag('-vlnv') ?? (isCell ? undefined : flag('-name'));
    // What a search of the catalogue finds is unknown, but what it looks for tells the core.
    const sought =
      definition?.origin?.startsWith('get_ipdefs') === true ? definition.origin : undefined;
    const text = sought ?? patternOf(definition?.text ?? '');
    const [, ours, inName] = OUR_NAME.exec(text) ?? [];
    const path = isCell ? this.pathOf(name.text, walker) : name.text;
    const object = {
      text: path,
      at,
      hangsOn: name.hangsOn ?? (path.includes('\0') ? call : undefined),
    };
    if (words.length > (isCell ? 1 : 0) && (ours !== undefined || definition === undefined))
      throw cannotTell('what is created here', { what: patternOf(words.at(-1)?.text ?? ''), at });
    if (ours === undefined || definition === undefined) {
      const other = text.split(':')[2] ?? text.split(' ').at(-1) ?? '';
      const pattern = other.includes('\0') ? '*' : other;
      if (definition?.hangsOn !== undefined && fitsPattern(pattern, VIVADO_CORE) !== false)
        throw cannotTell('which core is created here', definition.hangsOn, at);
      if (other !== '' && !this.strangers.has(other)) this.strangers.set(other, at);
      walker.facts.set(`object ${path}`, { text: flag('-type')?.text.toLowerCase() ?? 'ip', at });
      return object;
    }
    const core = this.add(path, name, ours.toLowerCase() === ISE_CORE, call, walker);
    // A version that follows the name as a variable is unknown. One that a search leaves open is unstated.
    const isOpen = /:[\d.]*\0/.test(sought ?? definition.text);
    this.set(
      core,
      VERSION,
      flag('-version') ?? (isOpen ? definition : { text: inName ?? '', at }),
      walker,
    );
    for (const key of [PART, LANGUAGE])
      this.set(core, key, walker.facts.get(factOf(PROJECT, key)), walker);
    // Scripts use the result of create_ip for the core.
    return object;
  }

  private add(path: string, name: Value, isIseCore: boolean, { at }: Call, walker: Walker): Core {
    // Two branches, or two rounds of a loop that is followed until it settles, may create the one core.
    let core = this.cores.find((each) => {
      const exists = walker.facts.get(factOf(each.id, EXISTS));
      const isSameLine = each.at.start === at.start && each.at.source.text === at.source.text;
      const isFree =
        exists === undefined ||
        exists.mayLack?.isGuard === false ||
        exists.mayLack?.what === 'remove_files';
      return (
        (each.path === path && isFree) ||
        (walker.loop !== undefined && isSameLine && exists?.hangsOn !== undefined)
      );
    });
    if (core === undefined) {
      if (this.cores.length === MOST_CORES)
        throw new InputError(
          locationOf(at),
          `the script creates more than ${MOST_CORES} cores`,
          'split it',
        );
      core = {
        id: String(this.cores.length),
        name: tailOf(path),
        path,
        isIseCore,
        at,
        configuredAt: new Set(),
      };
      this.cores.push(core);
    }
    this.clear(core, walker);
    const hangsOn = walker.loop ?? name.hangsOn;
    this.set(core, EXISTS, { text: core.name, at: name.at, hangsOn }, walker);
    walker.facts.set(`object ${path}`, { text: core.id, at });
    return core;
  }

  private find(call: Call, walker: Walker): Value | undefined {
    const { args, at } = call;
    const isCell = call.what === 'get_bd_cells';
    if (args.some(({ text }) => /^-(?:filter|of|regexp|hier|nocase)/i.test(text))) return undefined;
    const { words } = argumentsOf(call);
    const names = words.flatMap((word) => walker.items(word) ?? word.members ?? word);
    const found = new Map<string, Value>();
    for (const name of words.length === 0 ? [{ text: '*', at }] : names) {
      const path = isCell ? this.pathOf(name.text, walker) : name.text;
      const exact = path === '/' ? name : walker.facts.get(`object ${path}`);
      const fits = (each: string): boolean =>
        fitsPattern(path, each) === true && each.split('/').length === path.split('/').length;
      const objects: [string, Value][] =
        exact === undefined
          ? walker.facts.under('object ').filter(([each]) => fits(each))
          : [[path, exact]];
      for (const [text, { mayLack }] of objects)
        found.set(text, {
          text,
          at,
          mayLack,
          hangsOn: text.includes('\0') ? (name.hangsOn ?? call) : undefined,
        });
      // A core that it may or may not find, such as one in another cell, leaves the whole result open.
      const isNear = (core: Core): boolean =>
        core.path.startsWith('/') === isCell && !found.has(core.path) && couldMean(name.text, core);
      if (exact === undefined && this.living(walker).some(isNear))
        return name.hangsOn === undefined ? undefined : unknown(name.hangsOn);
    }
    const members = [...found.values()];
    const [only] = members;
    if (only !== undefined && members.length === 1 && only.mayLack === undefined)
      return listOf([only], at);
    const [first = { text: '*' }] = names;
    const sought = isCell ? this.pathOf(first.text, walker) : first.text;
    const result = unknown(
      { what: `[${call.what}]`, at },
      members.length === 0 ? sought : undefined,
    );
    return members.length === 0 ? { ...result, origin: NOT_FOUND } : { ...result, members };
  }

  /** The cores among `objects` and, if `withInner`, within them. */
  private targetsOf(objects: readonly Value[], walker: Walker, withInner = false): Target[] {
    return objects
      .flatMap((list) =>
        list.origin === undefined ? (walker.items(list) ?? list.members ?? list) : [],
      )
      .flatMap(({ text, at, hangsOn, origin }) => {
        const paths = [text, this.pathOf(text, walker)];
        const [kind] = paths.flatMap((path) => walker.facts.get(`object ${path}`) ?? []);
        return this.living(walker).flatMap((core): Target[] => {
          if (origin !== undefined) return [];
          if (
            kind?.text === core.id ||
            (withInner && paths.some((path) => core.path.startsWith(`${path}/`)))
          )
            return [[core]];
          const isOpen =
            (kind === undefined || kind.hangsOn !== undefined) && couldMean(text, core);
          return isOpen ? [[core, hangsOn ?? kind?.hangsOn ?? { what: text, at }]] : [];
        });
      });
  }

  private setProperties(call: Call, walker: Walker): Value | undefined {
    const { at } = call;
    const { flag, words } = argumentsOf(call);
    const dictionary = flag('-dict');
    const items =
      dictionary === undefined
        ? ['-name', '-value'].flatMap((name) => flag(name) ?? words.shift() ?? [])
        : (walker.items(dictionary) ?? dictionary.members);
    const objects = [flag('-objects') ?? [], words].flat();
    const pairs = inPairs(items ?? []);
    const keys = pairs.flatMap(([{ text }]) => keyOf(text)?.replace(/\.value_src$/, '') ?? []);
    // An option that our core lacks shows that an object in doubt is another core.
    const mayBeOurs = keys.every((key) => key.includes('\0') || findKey(key) !== undefined);
    const targets = this.targetsOf(objects, walker).filter(
      ([, doubt]) => doubt === undefined || mayBeOurs,
    );
    const unread =
      items === undefined ? dictionary : pairs.find(([key]) => key.hangsOn !== undefined)?.[0];
    if (targets.length > 0 && unread !== undefined)
      throw cannotTell('which options are set here', unread.hangsOn ?? call, unread.at);
    const last = items?.at(-1);
    if (targets.length > 0 && last !== undefined && items?.length !== pairs.length * 2)
      throw new InputError(
        locationOf(last.at),
        `${quote(last.text)} has no value`,
        'give each option one value',
      );

    for (const [property, value] of pairs) {
      const [name, key] = [property.text.toLowerCase(), keyOf(property.text)];
      for (const [core, doubt] of targets) {
        core.configuredAt.add(at);
        if (key !== undefined) this.set(core, key, value, walker, doubt);
        else if (name === 'name' && doubt === undefined) throw cannotTell("the core's name", call);
        else if (!/^[\w.]+$/.test(name) && doubt === undefined)
          throw new InputError(
            locationOf(property.at),
            `${quote(property.text)} is no property`,
            'write CONFIG.Key, or -dict with a plain hyphen',
          );
      }
      for (const { origin, text, hangsOn } of name === 'part' || name === 'target_language'
        ? objects
        : []) {
        const doubt = origin === undefined ? (hangsOn ?? { what: text, at }) : undefined;
        if (origin === undefined || /^\w+_project/.test(origin))
          this.setProject(name === 'part' ? PART : LANGUAGE, value, walker, doubt);
      }
    }
    const lost = objects.find(({ origin }) => origin === NOT_FOUND);
    if (keys.length > 0 && mayBeOurs && objects.length === 0) {
      const fix = 'end the command with [get_ips NAME], and each line before with a backslash';
      throw new InputError(locationOf(at), 'set_property names no object', fix);
    }
    if (keys.length > 0 && mayBeOurs && lost !== undefined)
      walker.notices.add(
        `${locationOf(at)}: ignoring the options of ${quote(lost.text.slice(1, -1))}, which the script has not created.`,
      );
    // It fails without an object, and may for a property that this Vivado lacks.
    if (targets.length === 0) walker.passedOver++;
    return lost === undefined && (targets.length > 0 || keys.length > 0)
      ? { text: '', at }
      : undefined;
  }
}
