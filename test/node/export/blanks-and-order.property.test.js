import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root } from '../../../scripts/run.js';
import { serve } from '../../../scripts/serve.js';
import { exportTargets } from '../../../src/export/export.ts';
import { CLINICAL_SEEDS, clinicalBoard, clinicalRows, clinicalViews, datasetJson, ORDERS } from '../clinical-views.js';
import { database } from '../databases/duckdb.js';
import { boardWith } from '../random-views.js';
import { readTable } from '../../../src/core.ts';
import { assertScripts, LANGUAGES, optionsFor } from './run-scripts.js';

async function caseFor({ graph, ask }, view, language) {
  const subject = await ask(view);
  return { name: JSON.stringify(view), want: subject.data, ...(await exportTargets(graph, [subject], language)) };
}

for (const seed of CLINICAL_SEEDS) {
  test(`a chart shows each column in its order, with seed ${seed}`, async () => {
    const { ask } = clinicalBoard({ data: clinicalRows(seed) });
    for (const [x, order] of Object.entries(ORDERS)) {
      const { data } = await ask({ type: 'bar', x });
      assert.deepEqual(
        data.map((row) => row.x),
        order,
      );
    }
  });
}

for (const language of LANGUAGES) {
  test(
    `the exported ${language} compares blanks and orders text as the screen does`,
    optionsFor(language),
    async () => {
      const table = { type: 'table', columns: ['id', 'WEEK', 'MONTH'], order: ['WEEK', 'MONTH'] };
      const cases = [];
      for (const seed of CLINICAL_SEEDS) {
        const created = clinicalBoard({ data: datasetJson(clinicalRows(seed)) });
        for (const view of [...clinicalViews(['DTHFL', 'REASON']), table]) {
          cases.push(await caseFor(created, view, language));
        }
      }
      await assertScripts(language, cases);
    },
  );

  test(`the exported ${language} compares the blanks of a SAS file`, optionsFor(language), async (context) => {
    const server = await serve({ '/': `${root}/test/fixtures` });
    context.after(server.close);
    const created = boardWith([{ name: 'visits', src: `${server.origin}/people-v8.xpt` }]);
    const counts = { 'name != "Bo"': 2, 'name == ""': 1, 'is.na(name)': 1 };
    const cases = [];
    for (const [where, value] of Object.entries(counts)) {
      const exported = await caseFor(created, { type: 'value', where }, language);
      assert.equal(exported.want[0].value, value, where);
      cases.push(exported);
    }
    await assertScripts(language, cases);
  });
}

test('a script lists values only where the plain order differs, and says when they are too many', async () => {
  const codeFor = async (values) => {
    const created = boardWith([{ name: 'visits', data: { id: values } }]);
    return (await caseFor(created, { type: 'table', columns: ['id'], order: ['id'] }, 'r')).code;
  };
  assert.doesNotMatch(await codeFor(['Week 1', 'Week 2']), /listed_first|letter by letter/);
  assert.match(await codeFor(['Week 10', 'Week 2']), /listed_first\(id, c\("Week 2", "Week 10"\)\)/);
  assert.match(await codeFor(Array.from({ length: 5001 }, (_, id) => `S${id}`)), /more than 5,000 values/);
});

test('the SQL for a database lists the order of categories, but not that of a page of rows', async () => {
  await database.load('clinical', await readTable(clinicalRows(0)));
  const created = clinicalBoard({ table: 'clinical', connection: database.connection });
  for (const view of clinicalViews([])) await caseFor(created, view, 'sql');

  const chart = await caseFor(created, { type: 'bar', x: 'MONTH' }, 'sql');
  const page = await caseFor(created, { type: 'table', columns: ['MONTH'], order: ['MONTH'] }, 'sql');
  assert.match(chart.code, /'Jan', 'Feb', 'Apr', 'Dec'/);
  assert.doesNotMatch(page.code, /'Jan'/);
});
