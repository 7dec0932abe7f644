/** The .xci file of Vivado 2022.2 and later. */
import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../errors.js';
import { checkDepth } from '../limits.js';
import { emptyInstance, notAnXci, type Entry, type Instance } from './instance.js';

/** `path` is in lower case, and leads from `ip_inst` to the value. */
function take(instance: Instance, path: readonly string[], entry: Entry): void {
  const [member, group, key = ''] = path;
  if (member === 'xci_name') instance.name = entry;
  if (member === 'component_reference') {
    const [, , value = entry.value, version = ''] = entry.value.split(':');
    instance.core = { ...entry, value, version };
  }
  // An entry is a list of one object. One that was typed in as a bare value is not passed over.
  const isValue = ['', 'value', '0.value'].includes(path.slice(3).join('.'));
  if (member !== 'parameters' || !isValue) return;
  if (group === 'component_parameters') instance.options.push({ key, ...entry });
  if (group === 'project_parameters') instance.project.set(key, entry);
}

/** Calls `onValue` for each string, number and constant, with the keys that lead to it. */
export function readValues(
  text: string,
  file: string,
  onValue: (path: string[], entry: Entry) => void,
): void {
  const at = (line: number): string => `${file}:${line + 1}`;
  let depth = 0;
  const enter = (_offset: number, _length: number, line: number): void => {
    checkDepth(++depth, () => at(line));
  };
  const leave = (): void => {
    depth--;
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: (value: unknown, _offset, _length, line, _column, pathOf) => {
        onValue(pathOf().map(String), { value: String(value).trim(), location: at(line) });
      },
      onError: (code, _offset, _length, line) => {
        const what = printParseErrorCode(code).replace(/\B[A-Z](?=[a-z])/g, ' $&');
        throw new InputError(
          at(line),
          `the JSON is not well formed: ${what.toLowerCase()}`,
          'mend the line, or restore the file: it may be cut short, or hold a merge conflict',
        );
      },
    },
    { allowTrailingComma: true },
  );
}

export function readJsonInstance(text: string, file: string): Instance {
  const instance = emptyInstance();
  readValues(text, file, (steps, entry) => {
    const [top, ...path] = steps.map((step) => step.toLowerCase());
    if (top === 'ip_inst') take(instance, path, entry);
  });
  if (instance.core === undefined && instance.name === undefined) throw notAnXci(file, 'JSON');
  return instance;
}
