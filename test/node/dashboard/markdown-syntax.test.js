import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeEntitiesWith } from '../../../src/dashboard/entities.ts';
import { liveValuesIn, parseMarkdown } from '../../../src/dashboard/markdown.ts';

const cellsOf = (table) => [table.header, ...table.rows].map((row) => row.map(({ text }) => text));

test('a | in a live value does not end its cell, escaped or not', () => {
  for (const [written, meant] of [
    ['a | b', 'a | b'],
    ['a \\| b', 'a | b'],
    ['a || b', 'a || b'],
    ['a \\|\\| b', 'a || b'],
    ["matches(a, 'x\\\\|y')", "matches(a, 'x\\\\|y')"],
  ]) {
    const value = `{{ where="${written}" }}`;
    const [table, ...rest] = parseMarkdown(`| ${value} | B |\n|---|---|\n| ${value} | last |\n# After`);
    const cell = `{{ where="${meant}" }}`;
    assert.deepEqual(cellsOf(table), [
      [cell, 'B'],
      [cell, 'last'],
    ]);
    assert.equal(rest.at(-1).text, 'After');
  }
});

test('that holds for a table after a line of text, and in a quote or a list', () => {
  const lines = ['Text', '| A | B |', '|---|---|', '| {{ where="a | b" }} | {{ where="c || d" }} |'];
  for (const source of [lines.join('\n'), `> ${lines.join('\n> ')}`, `- ${lines.join('\n  ')}`]) {
    assert.deepEqual(liveValuesIn(source), [' where="a | b" ', ' where="c || d" ']);
  }
});

test('braces in two cells are no live value', () => {
  const [table] = parseMarkdown('| A | B |\n|---|---|\n| `{{` | `}}` |\n| {{ | {{ where="a | b" }} |');
  assert.deepEqual(cellsOf(table).slice(1), [
    ['`{{`', '`}}`'],
    ['{{', '{{ where="a | b" }}'],
  ]);
});

test('numeric entities follow CommonMark, and only plain names are looked up', () => {
  const decode = (source) => decodeEntitiesWith(source, (entity) => `[${entity}]`);
  assert.equal(decode('&#181; &#XB5; &#x1F600; &#38;amp;'), 'µ µ 😀 &amp;');
  assert.equal(decode('&#0;&#xD800;&#x110000;'), '\uFFFD'.repeat(3));
  assert.equal(decode('&frac12; &#87654321; &#; &micro &a"b; &a<b;'), '[&frac12;] &#87654321; &#; &micro &a"b; &a<b;');
});
