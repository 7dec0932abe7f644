import { h } from 'preact';
import { expect, test } from 'vitest';
import { Markdown } from '../../generator/web/markdown.js';

/** The elements as nested arrays, each with its tag first. */
function outline(node) {
  if (Array.isArray(node)) return node.flatMap(outline);
  if (node === null || typeof node === 'string') return node?.trim() ? [node] : [];
  expect(Object.keys(node.props)).not.toContain('dangerouslySetInnerHTML');
  return [[node.type, ...outline(node.props.children ?? [])]];
}

test.for([
  ['<script>go()</script>', ['<script>go()</script>']],
  ['a <img src=x> b', [['p', 'a ', '<img src=x>', ' b']]],
  ['[a](javascript:go()) ![b](c.png)', [['p', 'a', '![b](c.png)']]],
  ['<!-- banner -->\n\n`a<b` & c', [['p', ['code', 'a<b'], ' & c']]],
  ['<!-- a --><b>c</b><!-- d -->', ['<!-- a --><b>c</b><!-- d -->']],
])('%j gives no element but those of Markdown', ([text, expected]) => {
  expect(outline(Markdown({ text, diagram: h('figure', {}) }))).toEqual([['article', ...expected]]);
});
