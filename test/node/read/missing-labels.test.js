import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { root } from '../../../scripts/run.js';
import { readTable } from '../../../src/core.ts';
import { exportBoard } from '../../../src/export/export.ts';
import { assertScripts, LANGUAGES, optionsFor } from '../export/run-scripts.js';
import { columnOf } from '../helpers.js';
import { boardWith } from '../random-views.js';

const valueLabels = { q: { 1: 'Yes', 9: 'Refused' } };

test('missing takes the labels of the page, for one column or for all', async () => {
  for (const data of ['q,age\n1,9\n9,9', { q: [1, 9], age: [9, 9] }]) {
    for (const missing of [['Refused'], { Q: ['Refused'] }]) {
      const { board } = boardWith([{ name: 't', data, missing, valueLabels }]);
      assert.deepEqual(await columnOf(board, 't', 'q'), [1, null]);
      assert.deepEqual(await columnOf(board, 't', 'age'), [9, 9]);
    }
  }
});

test('missing takes the labels of an SPSS file', async () => {
  const table = await readTable(fs.readFileSync(`${root}/test/fixtures/people-none.sav`), { missing: ['Nö'] });
  assert.deepEqual(table.values('answer'), [1, null, null]);
});

test('a number in missing is a value, even if it is also a label', async () => {
  const table = await readTable('kids\n0\n1', { missing: ['0'], valueLabels: { kids: { 1: '0' } } });
  assert.deepEqual(table.values('kids'), [null, 1]);
});

test('a source is read again when the labels that missing names change', async () => {
  const { graph, board } = boardWith([]);
  const owner = {};
  const spec = { name: 't', data: 'q\n1\n9', missing: ['Refused'] };
  graph.catalog.setSource(owner, spec);
  assert.deepEqual(await columnOf(board, 't', 'q'), [1, 9]);
  graph.catalog.setSource(owner, { ...spec, valueLabels });
  assert.deepEqual(await columnOf(board, 't', 'q'), [1, null]);
});

for (const language of LANGUAGES) {
  test(`the exported ${language} has the same missing values`, optionsFor(language), async () => {
    const rows = Array.from({ length: 400 }, (_, id) => ({ id, q: id % 3 ? 1 : 9 }));
    const files = [JSON.stringify(rows), `id,q\n${rows.map(({ id, q }) => `${id},${q}`).join('\n')}`];
    const want = rows.map(({ id, q }) => ({ id, q: q === 9 ? null : q }));
    const cases = [];
    for (const data of files) {
      const { graph } = boardWith([{ name: 't', data, missing: ['Refused'], valueLabels }]);
      cases.push({ name: data.slice(0, 9), want, ...(await exportBoard(graph, language, { from: 't' })) });
    }
    await assertScripts(language, cases);
  });
}
