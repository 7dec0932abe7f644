/** Constraints in ISE's UCF files. */
import { commentOut, findingAt, type Finding, type TextFile } from './findings.js';
import type { Hierarchy } from './hierarchy.js';
import { referenceFindings, type Reference } from './xdc.js';

const OBJECT = /^(NET|INST|PIN)\s+"?([^\s";]+)/di;
const GROUP =
  /\b(?:TNM|TNM_NET|TPSYNC|TPTHRU)\s*=\s*(?:\w+\s*:?\s+)?"?(\w+)|^TIMEGRP\s+"?(\w+)"?\s*=/i;
const GONE = "it is about logic inside the vendor's core; take the constraints of pcsgen's UCF";

interface Statement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly reference: Reference | undefined;
  /** The timing group that it adds to. */
  readonly group: string | undefined;
}

function statementsOf({ path, text: source }: TextFile, hierarchy: Hierarchy): Statement[] {
  const code = source.replace(/(?:#|\/\/).*|\/\*[^]*?\*\//g, (comment) =>
    comment.replace(/./g, ' '),
  );
  return [...code.matchAll(/[^\s;][^;]*;?/g)].map(({ 0: text, index: start }) => {
    const object = OBJECT.exec(text);
    const [, keyword = '', name = ''] = object ?? [];
    // The pin follows its cell after a dot.
    const cell = /^PIN$/i.test(keyword) ? name.replace(/\.\w+$/, '') : name;
    const of = /^NET$/i.test(keyword) ? 'nets' : 'cells';
    const reference =
      object === null
        ? undefined
        : {
            start: start + (object.indices?.[2]?.[0] ?? 0),
            text: cell,
            fate: hierarchy.fateOf({ text: cell, of, spansLevels: true }, path),
          };
    const [, member, defined] = GROUP.exec(text) ?? [];
    return { start, end: start + text.length, text, reference, group: member ?? defined };
  });
}

export function ucfFindings(file: TextFile, hierarchy: Hierarchy): Finding[] {
  const statements = statementsOf(file, hierarchy);
  const isTiming = ({ text, group }: Statement): boolean =>
    group !== undefined || /\b(?:TIG|ASYNC_REG|MAXDELAY|MAXSKEW)\b/i.test(text);
  const gone = new Set(
    statements.filter((each) => each.reference?.fate.kind === 'gone' && isTiming(each)),
  );
  const usersOf = (group: string): Statement[] =>
    statements.filter(
      ({ text }) => /^TIME(?:SPEC|GRP)/i.test(text) && text.split(/\W+/).includes(group),
    );
  // ISE stops at a constraint on a group that has no member.
  for (const { group } of gone)
    if (group !== undefined && statements.every((each) => each.group !== group || gone.has(each)))
      for (const user of usersOf(group)) gone.add(user);

  return statements.flatMap((statement) => {
    const { start, reference, group } = statement;
    if (gone.has(statement)) {
      const edits = commentOut(file.text, statement, [`# pcsgen: ${GONE}.`]);
      return findingAt(
        file,
        start,
        `${edits === undefined ? 'Remove this' : 'Commented out'}: ${GONE}.`,
        edits,
      );
    }
    if (reference === undefined) return [];
    const isRecovered = reference.fate.kind === 'moved' && /rxrecclk$/i.test(reference.text);
    const periods =
      isRecovered && group !== undefined
        ? usersOf(group).filter(({ text }) => /PERIOD/i.test(text))
        : [];
    const message =
      "Take this period from pcsgen's UCF: its recovered clock may have another rate.";
    return [
      ...referenceFindings(file, reference),
      ...periods.map((each) => findingAt(file, each.start, message)),
    ];
  });
}
