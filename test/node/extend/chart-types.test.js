import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineChartType } from '../../../components/extend.ts';
import { exportTargets } from '../../../src/export/export.ts';
import { tryChart } from '../../../src/testing.ts';
import '../../strip-chart.js';
import { assertScripts, LANGUAGES, optionsFor } from '../export/run-scripts.js';
import { NAMES, randomBoard } from '../random-views.js';

const sources = [
  {
    name: 'people',
    data: [
      { age: 40, arm: 'A', sex: 'F' },
      { age: 40, arm: 'A', sex: 'M' },
      { age: 70, arm: 'B', sex: null },
    ],
  },
];
const strip = { type: 'strip', x: 'age', y: 'arm' };

test('rows with a missing facet get a panel only with includeMissing', async () => {
  const labels = async (options) => (await tryChart(options, { sources })).marks.map(({ label }) => label);
  assert.deepEqual(await labels(strip), ['A, 40', 'B, 70']);
  assert.deepEqual(await labels({ ...strip, facet: 'sex' }), ['A, 40, F', 'A, 40, M']);
  assert.equal((await labels({ ...strip, facet: 'sex', includeMissing: true })).length, 3);
});

test('a card must keep to the channels that the type declares', async () => {
  await assert.rejects(tryChart({ ...strip, y: undefined }, { sources }), /needs y/);
  await assert.rejects(tryChart({ ...strip, color: 'sex' }, { sources }), /takes no color/);
});

test('a definition that contradicts itself gets an error that says what to change', async () => {
  const axis = { title: '', domain: [0, 1] };
  const drawing = { heading: '', x: axis, y: axis, layers: [] };
  function tryWith(changes, options) {
    defineChartType('broken', { needs: ['x'], ask: ({ view }) => view, draw: () => drawing, ...changes });
    return tryChart({ type: 'broken', x: 'age', ...options }, { sources });
  }
  const withFacet = { facet: 'sex' };
  const drawsCells = () => ({ ...drawing, layers: [{ kind: 'cells', marks: [] }] });
  await assert.rejects(tryWith({ facets: true }, withFacet), /layers must be a function/);
  await assert.rejects(tryWith({ facets: true, ask: ({ view }) => view.select(['x']) }, withFacet), /keep the column/);
  await assert.rejects(tryWith({ draw: drawsCells }), /draws: \['cells'\]/);
  await assert.rejects(tryWith({ draw: (_, { view }) => view.valuesOf('x') }), /Call it in ask too/);
  await assert.rejects(tryWith({ brush: { x: 'x' } }, { x: 'arm' }), /needs numbers or dates/);
  assert.throws(() => tryWith({ brush: { y: 'x' } }), /the x axis shows/);
});

test('a type that takes facet as a plain channel draws one panel, with every row', async () => {
  const axis = { title: '', domain: [0, 1] };
  defineChartType('plain', {
    takes: ['facet'],
    ask: ({ view }) => view,
    draw: () => ({ heading: '', x: axis, y: axis, layers: [{ kind: 'dots', marks: [{ label: 'a', x: 0, y: 0 }] }] }),
  });
  const { data, marks } = await tryChart({ type: 'plain', facet: 'sex' }, { sources });
  assert.deepEqual([data.length, marks.length], [3, 1]);
});

for (const language of LANGUAGES) {
  test(`the exported ${language} of a third party's type gives its data`, optionsFor(language), async () => {
    const cases = [];
    // The second board has a highlight.
    for (const seed of [0, 1]) {
      const { graph, ask } = randomBoard(seed, (_, data) => ({ data }));
      const subject = await ask({ type: 'strip', x: NAMES.n, y: NAMES.g, facet: NAMES.flag });
      cases.push({ name: `seed ${seed}`, want: subject.data, ...(await exportTargets(graph, [subject], language)) });
    }
    if (language === 'r') assert.match(cases[0].code, /size = count[^]*geom_point\(alpha = 0\.6\) \+\s+facet_wrap/);
    await assertScripts(language, cases);
  });
}
