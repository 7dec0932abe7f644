/** Constraints in XDC and Tcl files. */
import { quote } from '../../options/errors.js';
import type { Command, Word } from '../../options/formats/tcl/syntax.js';
import { commentOut, findingAt, type Finding, type TextFile } from './findings.js';
import type { Hierarchy } from './hierarchy.js';
import type { Fate, Pattern } from './paths.js';
import { callsIn, nameOf, sourceOf, type Script, type Statement } from './statements.js';

/** A pattern in a file, and what becomes of it. */
export interface Reference {
  readonly start: number;
  readonly text: string;
  readonly fate: Fate;
}

export const GONE =
  "it is about logic inside the vendor's core, and pcsgen's has constraints of its own";

/** For a statement that stays. */
export function referenceFindings(file: TextFile, { start, text, fate }: Reference): Finding[] {
  const shown = quote(text.length > 60 ? `...${text.slice(-57)}` : text);
  switch (fate.kind) {
    case 'stays':
      return [];
    case 'moved': {
      const edit = { start: start + fate.from, end: start + text.length, text: fate.text };
      return [
        findingAt(file, start, `The path becomes ${text.slice(0, fate.from)}${fate.text}`, [edit]),
      ];
    }
    case 'gone':
      return [
        findingAt(
          file,
          start,
          `Change or remove ${shown}: that logic leaves with the vendor's core.`,
        ),
      ];
    case 'unsure':
      return [findingAt(file, start, `Check ${shown}: ${fate.reason}.`)];
    case 'may be unused':
      return [
        {
          ...findingAt(
            file,
            start,
            `Unless your own logic needs it, ${shown} can go: ${fate.reason}.`,
          ),
          kind: 'note',
        },
      ];
  }
}

/** Commands that have no purpose without the logic that they name. */
const EXCEPTION =
  /^(?:set_(?:false_path|max_delay|min_delay|multicycle_path|bus_skew|disable_timing)|create_waiver|set_property\s+(?:ASYNC_REG|LOC\s+(?:BIT)?SLICE\w+))\s/i;
const QUERY = /^get_(cells|pins|nets|clocks)$/;
const NAME_FILTER =
  /(?<![\w.])NAME\s*(?:=~|==)\s*\\?"?(?<pattern>(?:[^\s"{}()&|\\]|\$\{\w+\}|\\[^"\s])+)/dgi;
const LIST_ITEM = /(?<pattern>(?:\$\{\w+\}|[^\s"{}\\]|\\\S)+)/dg;

/** The patterns that a query itself looks for, without those of the queries within it. */
function patternsOf(command: Command): (Pattern & { start: number })[] {
  const name = nameOf(command);
  const inner = name === 'filter' ? /get_\w+/.exec(sourceOf(command))?.[0] : name;
  const [, kind] = QUERY.exec(inner ?? '') ?? [];
  const words = command.words.map(sourceOf);
  if (kind === undefined || words.includes('-regexp')) return [];
  // A clock that has no name of its own has that of its pin.
  const of = kind === 'clocks' ? 'pins' : (kind as Pattern['of']);
  const isHierarchical = words.some((word) => word.startsWith('-hier'));
  return command.words.flatMap((word, index) => {
    const [before = '', text = ''] = [words[index - 1], words[index]];
    const isFilter = /^-fi/.test(before) || name === 'filter';
    const isOther = index === 0 || text.startsWith('-') || /^-(?:of|hsc)/.test(before);
    if (isOther || text.startsWith('[')) return [];
    return [...text.matchAll(isFilter ? NAME_FILTER : LIST_ITEM)].map((match) => ({
      text: match.groups?.['pattern'] ?? '',
      start: word.at.start + (match.indices?.groups?.['pattern']?.[0] ?? 0),
      of,
      spansLevels: isFilter || isHierarchical || kind === 'clocks',
    }));
  });
}

const allCallsIn = (word: Word): Command[] =>
  callsIn(word).flatMap((call) => [call, ...call.words.flatMap(allCallsIn)]);

function statementFindings(script: Script, statement: Statement, hierarchy: Hierarchy): Finding[] {
  const { command, start, text } = statement;
  const referencesOf = (call: Command): Reference[] =>
    patternsOf(call).map((pattern) => {
      if (nameOf(call) !== 'get_clocks' || pattern.text.includes('/'))
        return { ...pattern, fate: hierarchy.fateOf(pattern, script.path) };
      const reason =
        "if that is the core's clock, its name changes, so find it with get_clocks -of_objects";
      const isVendors = hierarchy.isVendorClock(pattern.text, script.path);
      return { ...pattern, fate: isVendors ? { kind: 'unsure', reason } : { kind: 'stays' } };
    });

  // An exception with an empty list of points has no effect. A clock is there whatever it is found by.
  const isEmpty = (word: Word): boolean => {
    const [call] = callsIn(word);
    const references =
      call === undefined || nameOf(call) === 'get_clocks' ? [] : referencesOf(call);
    const hasAlternatives = (sourceOf(word).match(/\|\|/g)?.length ?? 0) >= references.length;
    return !hasAlternatives && references.every(({ fate }) => fate.kind === 'gone');
  };
  if (EXCEPTION.test(text) && command.words.some(isEmpty)) {
    const edits = commentOut(script.text, statement, [`# pcsgen: ${GONE}.`]);
    const verb = edits === undefined ? 'Remove this command' : 'Commented out';
    const removal = findingAt(script, start, `${verb}: ${GONE}.`, edits);
    // Our constraints end at the core's ports, so a path to the user's logic is left without one.
    const to = command.words.map(sourceOf).indexOf('-to');
    const end = to < 0 ? undefined : command.words[to + 1];
    if (end === undefined || isEmpty(end)) return [removal];
    const message =
      "This path ends outside the core. Constrain it again, with -through on the core's output.";
    return [removal, findingAt(script, start, message)];
  }

  const references = [command, ...command.words.flatMap(allCallsIn)].flatMap(referencesOf);
  const findings = references.flatMap((each) => referenceFindings(script, each));
  const rest = references.reduce((each, reference) => each.replace(reference.text, ''), text);
  if (statement.name === 'puts' || !hierarchy.mayLeadIntoCore(rest, script.path)) return findings;
  const message =
    "Check this path into the vendor's core: it is in a variable, a list or a regular expression.";
  return [...findings, findingAt(script, start, message)];
}

export const xdcFindings = (script: Script, hierarchy: Hierarchy): Finding[] =>
  script.statements.flatMap((statement) => statementFindings(script, statement, hierarchy));
