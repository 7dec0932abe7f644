/** JUnit XML, with one test suite for each core. */
import { labelOf } from './configurations.js';
import type { Result } from './harness.js';

/** XML 1.0 cannot hold control characters at all, even as references. */
const escape = (text: string): string =>
  text
    .replace(/[^\n -~]/g, '?')
    .replace(/[<>&"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

function totals(results: readonly Result[]): string {
  const failures = results.filter(({ failure }) => failure !== undefined).length;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  return `tests="${results.length}" failures="${failures}" time="${seconds.toFixed(3)}"`;
}

export function junitXml(
  results: readonly Result[],
  reproduce: (result: Result) => string,
): string {
  const testCaseLines = (result: Result): string[] => {
    const { core, testCase, seconds, failure } = result;
    const start = `    <testcase classname="${labelOf(core)}" name="${testCase.name}" time="${seconds.toFixed(3)}"`;
    if (failure === undefined) return [`${start}/>`];
    const detail = `<failure message="${escape(failure)}">${escape(reproduce(result))}</failure>`;
    return [`${start}>`, `      ${detail}`, '    </testcase>'];
  };
  const suites = [...new Set(results.map(({ core }) => labelOf(core)))].flatMap((label) => {
    const own = results.filter(({ core }) => labelOf(core) === label);
    return [
      `  <testsuite name="${label}" ${totals(own)}>`,
      ...own.flatMap(testCaseLines),
      '  </testsuite>',
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pcsgen regress" ${totals(results)}>`,
    ...suites,
    '</testsuites>\n',
  ].join('\n');
}
