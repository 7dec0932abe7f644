/** `source`, and the commands that work out its path. */
import { linesOf, type Content } from '../../decode.js';
import { InputError, quote } from '../../errors.js';
import type { Sources } from '../format.js';
import { checkNotPointer, checkSize } from '../limits.js';
import { computing } from './data.js';
import { locationOf, spanOf } from './syntax.js';
import { doubtOf, patternOf, unknown, type Value } from './values.js';
import type { Reading, Walker } from './walker.js';

export function scriptIn(content: Content, file: string): Value {
  checkSize(content.length, file);
  checkNotPointer(content, file);
  const text = linesOf(content, file).join('\n');
  const at = spanOf({ text, from: file });
  const start = text.search(/^(?:<{7}|>{7})(?: |$)/m);
  if (start < 0) return { text, at, braced: at };
  const location = locationOf({ ...at, start });
  throw new InputError(
    location,
    'the file holds a merge conflict',
    'resolve it, and remove its marks',
  );
}

const joinPaths = (...paths: string[]): string =>
  paths.reduce(
    (start, path) => (start === '' || /^(?:\w:)?\//.test(path) ? path : `${start}/${path}`),
    '',
  );

const folderOf = (path: string): string =>
  path.includes('/') ? path.replace(/(?<=.)\/[^/]*$|(?<=^\/)[^/]*$/, '') : '.';

function normalized(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/\/+/)) {
    if (step === '..' && steps.length > 1) steps.pop();
    else if (step !== '.' && (step !== '' || steps.length === 0)) steps.push(step);
  }
  return steps.join('/');
}

const FOLDER = 'working folder';

export function fileCommands(file: string, sources: Sources | undefined): Record<string, Reading> {
  let script = file.replaceAll('\\', '/');
  const absolute = (path: Value | undefined, { facts }: Walker): Value | undefined => {
    const folder = facts.get(FOLDER)?.text ?? sources?.folder.replaceAll('\\', '/');
    if (path === undefined || folder === undefined) return undefined;
    const text = joinPaths(folder, path.text);
    return text.includes('\0') ? undefined : { text: normalized(text), at: path.at };
  };
  return {
    'info script': ({ at }) => (sources === undefined ? undefined : { text: script, at }),
    'file dirname': computing(1, folderOf),
    'file join': (call, walker) => computing(call.args.length, joinPaths)(call, walker),
    'file normalize': ({ args }, walker) => absolute(args[0], walker),
    pwd: ({ at }, walker) => absolute({ text: '.', at }, walker),
    cd: (call, walker) => {
      walker.facts.set(FOLDER, absolute(call.args[0], walker) ?? unknown(call));
      return undefined;
    },
    source: (call, walker) => {
      const path = call.args.findLast(({ text }) => !text.startsWith('-')) ?? unknown(call);
      // Vivado looks in its working folder, which is often the script's own.
      const beside = { ...path, text: joinPaths(folderOf(script), path.text) };
      const [found] = [path, beside].flatMap((each) => {
        const text = absolute(each, walker)?.text;
        return (text === undefined ? undefined : sources?.read(text)) ?? [];
      });
      if (found === undefined) {
        const reason =
          doubtOf([path]) === undefined
            ? 'cannot be found'
            : 'has a path that only running the script would tell';
        walker.notices.add(
          `${locationOf(call.at)}: the sourced file ${quote(patternOf(path.text))} ${reason}, so what it would change is not seen.`,
        );
        return undefined;
      }
      const outer = script;
      script = found.name.replaceAll('\\', '/');
      const result = walker.untilReturn(scriptIn(found.content, found.name), call);
      script = outer;
      return result;
    },
  };
}
