import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  DesignError,
  elaborate,
  module,
  type ModuleBuilder,
} from '../../../generator/hdl/index.js';

/** The error from `describe` when it is the module two levels below the top, or the top itself. */
function errorFrom(describe: (m: ModuleBuilder) => void, isTop: boolean): DesignError {
  const middle = module('middle', 'Holds the fault.', (m) => {
    m.instance('inner', module('faulty', 'The fault.', describe));
  });
  try {
    elaborate(
      module('top', 'The top.', isTop ? describe : (m) => void m.instance('outer', middle)),
    );
  } catch (error) {
    if (error instanceof DesignError) return error;
    throw error;
  }
  return expect.fail('the design was accepted');
}

export interface Fault {
  cause: string;
  fix: string;
  /** Where the default is wrong. */
  path?: string;
}

/** Tests that `describe` is refused, at the line of it that ends with `// here`. */
export function refuses(
  what: string,
  { cause, fix, path = 'top/outer/inner' }: Fault,
  describe: (m: ModuleBuilder) => void,
): void {
  test(`refuses ${what}`, ({ task }) => {
    const error = errorFrom(describe, path === 'top');
    const [head, at, advice] = error.message.split('\n');
    expect(head).toContain(cause);
    expect(head.slice(0, path.length + 2)).toBe(`${path}: `);
    expect(advice).toMatch(/^ {2}fix: /);
    expect(advice).toContain(fix);

    const lines = readFileSync(task.file.filepath, 'utf8').split('\n');
    const start = lines.findIndex((line) => line.includes(`'${what}',`));
    const marked = lines.findIndex((line, index) => index >= start && line.endsWith('// here'));
    expect(at).toBe(`  at ${task.file.filepath}:${marked + 1}`);
  });
}
