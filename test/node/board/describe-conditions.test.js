import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardOn } from '../../../src/api/create-board.ts';
import { keepsEveryRow } from '../../../src/board/filters/describe-filter.ts';
import { Graph } from '../../../src/board/graph.ts';
import { describeView } from '../../../src/board/views/caption.ts';
import { resolveViewPer } from '../../../src/board/views/per.ts';
import { datasets, picks, values, variables } from '../../../src/core.ts';
import { describeConditions } from '../../../src/export/conditions.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { constantBatch } from '../../../src/plan/query-batch.ts';

const formats = new Formats('en');
const subjects = [
  { id: 1, sex: 1, age: 30, smokes: true, w: 2 },
  { id: 2, sex: 2, age: 70, smokes: false, w: null },
];
const labs = ['ALT', 'AST', 'GGT', 'ALP', 'CK'].map((code, value) => ({ id: 1, code, value }));

function trial() {
  const graph = new Graph();
  const board = boardOn(graph, {
    sources: [
      {
        name: 'subjects',
        label: 'Subjects',
        data: subjects,
        labels: { age: 'Age' },
        valueLabels: { sex: { 2: 'Woman' } },
      },
      { name: 'labs', set: 'Pilot', data: labs, labels: { code: 'Test' }, primaryKey: ['id', 'code'] },
    ],
    links: [{ parent: 'subjects', child: 'labs', by: 'id' }],
  });
  const compute = (run) => graph.runOnce(() => constantBatch(run()));
  const caption = (from, options, channels = {}) =>
    compute(() =>
      describeView(graph, resolveViewPer(graph, { from, ...options, channels }, options.per), options, formats),
    );
  const conditions = (from, scope = { scopes: [] }) =>
    compute(() => describeConditions({ graph, scope, formats, view: resolveViewPer(graph, { from, channels: {} }) }));
  return { graph, board, compute, caption, conditions };
}

test('a simple where is put in words, with labels and codes', async () => {
  const { caption } = trial();
  const cases = {
    'sex == 2': ['sex: Woman (2)'],
    'age >= 65 & sex != 1': ['Age ≥ 65', 'sex ≠ 1'],
    'age > -1': ['Age > −1'],
    'age between 18 and 65': ['Age: 18 to 65'],
    'sex %in% c(1, 2)': ['sex: 1, Woman (2)'],
    'age not in (30, 40)': ['Age ≠ 30, 40'],
    'is.na(w) and !is.na(age)': ['w: Missing', 'Age: not missing'],
    '!smokes': ['smokes: No'],
  };
  for (const [where, want] of Object.entries(cases)) assert.deepEqual(await caption('subjects', { where }), want);
});

test('any other where stays as it is written', async () => {
  const { caption } = trial();
  for (const where of ['age > 65 | sex == 2', 'sex == 2 & age > w', '!(age > 65)', '65 < age', 'age %in% 1:50']) {
    assert.deepEqual(await caption('subjects', { where }), [where]);
  }
});

test('a caption has the picked values, unless all are picked', async () => {
  const { board, caption } = trial();
  const pickTests = (name, selected) =>
    board.addPicks(name, picks(datasets('labs'), variables('code'), values(undefined, selected)));
  pickTests('a', ['ALT']);
  pickTests('b', ['AST']);
  pickTests('every');
  assert.deepEqual(await caption('subjects', { picks: ['a'] }), ['Test: ALT']);
  assert.deepEqual(await caption('labs', {}, { x: '@every.value' }), []);
  assert.deepEqual(await caption('labs', {}, { x: '@a.value', y: '@b.value' }), ['Test: ALT and AST']);
});

test('a caption names weights and the counted rows only where they change the number', async () => {
  const { caption } = trial();
  assert.deepEqual(await caption('labs', { per: 'subjects' }, { weight: 'subjects.age' }), [
    'Counting rows of Subjects',
    'Weighted by Age',
  ]);
  assert.deepEqual(await caption('labs', { per: 'labs' }), []);
  assert.deepEqual(await caption('labs', { per: 'subjects', stat: 'max' }, { of: 'value', weight: 'value' }), [
    'Counting rows of labs',
  ]);
});

test('a filter on a child is listed for its parent only once something lifts it', async () => {
  const { graph, board, conditions } = trial();
  graph.filters.set({ from: 'labs', variable: 'value', range: [1, 4] });
  assert.deepEqual(await conditions('subjects'), { set: 'Data: Pilot', filters: [], selections: [] });

  board.addView({ from: 'labs' }).selection = [{ variable: 'code', values: ['ALT', 'AST', 'GGT', 'CK'] }];
  assert.deepEqual(await conditions('subjects'), {
    set: 'Data: Pilot',
    filters: ['labs, value: 1 to 4'],
    selections: ['Selected in charts: Test: ALT, AST, GGT, CK'],
  });
});

test('a filter that is off, or in another scope, is not listed', async () => {
  const { graph, conditions } = trial();
  graph.filters.set({ from: 'subjects', variable: 'sex', values: [2], enabled: false });
  graph.filters.set({ from: 'subjects', variable: 'age', range: [65, null], scopes: ['old'] });
  assert.deepEqual((await conditions('labs')).filters, []);
  assert.deepEqual((await conditions('labs', { scopes: ['old'] })).filters, ['Subjects, Age: ≥ 65']);
});

test('a filter keeps every row only if it keeps the missing values too, and does not lift', async () => {
  const { graph, compute } = trial();
  const keepsAll = (filter) => compute(() => keepsEveryRow(graph, { id: 'f', from: 'subjects', ...filter }));
  assert.equal(await keepsAll({ variable: 'sex', values: ['1', '2'] }), true);
  assert.equal(await keepsAll({ variable: 'sex', values: [1, 3] }), false);
  assert.equal(await keepsAll({ variable: 'age', range: [30, null] }), true);
  assert.equal(await keepsAll({ variable: 'age', range: [30, 69] }), false);
  assert.equal(await keepsAll({ variable: 'w', range: [null, null] }), false);
  assert.equal(await keepsAll({ variable: 'w', range: [null, null], keepMissing: true }), true);
  assert.equal(await keepsAll({ from: 'labs', variable: 'value', range: [0, 9], lift: true }), false);
});
