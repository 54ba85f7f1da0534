import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeView } from '../../../src/board/views/caption.ts';
import { resolveViewPer } from '../../../src/board/views/per.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { constantBatch } from '../../../src/plan/query-batch.ts';
import { trial } from './trial.js';

const from = 'adae';
const per = 'adsl';
const incidence = { type: 'bar', from, per, x: 'TERM', color: 'adsl.ARM', stat: 'percent' };
const severe = [{ variable: 'SEV', values: ['Severe'] }];

test('each row of the ancestor counts once in a group', async () => {
  const { cells } = trial();
  assert.deepEqual(await cells({ type: 'bar', from, x: 'TERM' }), { Cough: 1, Rash: 5 });
  assert.deepEqual(await cells({ type: 'bar', from, per, x: 'TERM' }), { Cough: 1, Rash: 3 });
  assert.deepEqual(await cells({ type: 'bar', from, per, x: 'TERM', weight: 'adsl.W' }), { Cough: 1, Rash: 4 });
  assert.deepEqual(await cells({ type: 'bar', from, per, x: 'TERM', of: 'adsl.AGE' }), { Cough: 80, Rash: 170 });
  const merged = { type: 'bar', from, per, x: 'SEV', xMap: { Mild: 'Any', Severe: 'Any' } };
  assert.deepEqual(await cells(merged), { Any: 4 });
});

test("statistics of the child's columns are not affected", async () => {
  const { cells, value } = trial();
  assert.deepEqual(await cells({ type: 'bar', from, per, x: 'TERM', of: 'DAYS' }), { Cough: 5, Rash: 19 });
  assert.equal(await value({ from, per, of: 'DAYS', stat: 'mean' }), 4);
});

test("a percent is of the ancestor's kept rows, split by its columns and by exact copies of them", async () => {
  const { cells } = trial();
  assert.deepEqual(await cells(incidence), { 'Cough|Drug': 25, 'Rash|Drug': 50, 'Rash|Placebo': 50 });
  assert.deepEqual(await cells({ type: 'bar', from, per, x: 'SEX', stat: 'percent' }), { F: 100, M: 25 });
  const bySeverity = { type: 'bar', from, per, x: 'adsl.ARM', of: 'SEV', responses: 'Severe' };
  assert.deepEqual(await cells(bySeverity), { Drug: 25, Placebo: 50 });
});

test('a value map also groups the subjects who have no event', async () => {
  const view = { ...incidence, x: 'adsl.ARM', color: undefined, xMap: { Placebo: 'None', 'Screen failure': 'None' } };
  assert.equal((await trial().cells(view)).None, 100 * (1 / 3));
});

test('a bin with subjects and no events is 0%, and one with no subjects has no percent', async () => {
  const view = { type: 'histogram', from, per, x: 'adsl.AGE', xBreaks: '0,10,35,100', stat: 'percent' };
  assert.deepEqual(await trial().cells(view), { 0: null, 10: 0, 35: 80 });
});

test('a plain selection of events leaves N alone', async () => {
  const board = trial();
  board.select(from, severe);
  assert.deepEqual(await board.cells(incidence), { 'Rash|Drug': 25, 'Rash|Placebo': 50 });
  board.select(from, severe, { link: 'highlight' });
  assert.deepEqual(await board.cells(incidence, 'highlighted'), {
    'Cough|Drug': 0,
    'Rash|Drug': 25,
    'Rash|Placebo': 50,
  });
});

test('so does a plain selection in a transform of the events', async () => {
  const board = trial();
  board.board.addTransform({ name: 'long', from, compute: 'weeks = DAYS / 7' });
  board.select('long', severe);
  assert.equal((await board.cells(incidence))['Rash|Drug'], 25);
  assert.equal((await board.cells({ ...incidence, from: 'long' }))['Rash|Drug'], 25);
});

test('everything else that narrows the ancestor narrows N', async () => {
  const rashOnDrug = async (board, view) => (await board.cells({ ...incidence, ...view }))['Rash|Drug'];
  const filtered = trial();
  filtered.board.filters.set({ from, ...severe[0] });
  assert.equal(await rashOnDrug(filtered), 25);
  filtered.board.filters.set({ from, ...severe[0], lift: true });
  assert.equal(await rashOnDrug(filtered), 100);

  const selected = trial();
  selected.select(per, [{ variable: 'AGE', range: [60, 70] }]);
  assert.equal(await rashOnDrug(selected), 100);
  assert.equal(await rashOnDrug(trial(), { where: 'adsl.AGE <= 60' }), 50);
});

test('a value box gives the share of subjects who have such a row, and its base', async () => {
  const { ask } = trial();
  const { result } = await ask({ type: 'value', from, per, stat: 'percent', where: 'SEV == "Severe"' });
  assert.equal(result.value, 200 / 7);
  assert.deepEqual(result.fraction, { count: 2, base: 7 });
});

test("a box plot and a scatter plot have each ancestor's value once", async () => {
  const { ask } = trial();
  const medianFor = async (view) => (await ask({ type: 'boxplot', from, y: 'adsl.AGE', ...view })).data[0].median;
  assert.equal(await medianFor({}), 60);
  assert.equal(await medianFor({ per }), 65);
  assert.equal((await ask({ type: 'scatter', from, per, x: 'adsl.AGE', y: 'adsl.W' })).data.length, 4);
  assert.equal((await ask({ type: 'scatter', from, per, x: 'adsl.AGE', y: 'DAYS' })).data.length, 6);
});

test('a summary table counts subjects, and summarises the numbers of either dataset', async () => {
  const board = trial();
  board.select(from, [{ variable: 'TERM', values: ['Rash'] }]);
  const view = { type: 'summary', from, per, variables: ['TERM', 'adsl.AGE', 'DAYS'], by: 'adsl.ARM' };
  const { data } = await board.ask(view);
  const onDrug = (variable, level) =>
    data.find((row) => row.group === 'Drug' && row.variable === variable && row.level === level);
  assert.equal(onDrug('TERM', 'Rash').percent, 50);
  assert.equal(onDrug('AGE').mean, 65);
  assert.equal(onDrug('DAYS').mean, 2.5);

  const { columns } = await board.ask({ ...view, by: 'SEV' });
  assert.deepEqual(new Set(columns.map(({ size }) => size)), new Set(['N = 7']));
});

test('sort="value" ranks percents within colours by their counts', async () => {
  const view = { type: 'bar', from, x: 'TERM', color: 'adsl.ARM', stat: 'percent', sort: 'value', limit: 1 };
  assert.equal((await trial().ask(view)).data[0].x, 'Rash');
});

test('a tooltip states the base of a percent', async () => {
  const { chart } = await trial().ask(incidence);
  assert.deepEqual(chart.panels[0].layers[0].marks[0].tip, [
    ['Percent', '25%'],
    ['Base', '1 of 4'],
  ]);
});

test('what per cannot mean is an error', async () => {
  const { ask } = trial();
  await assert.rejects(ask({ type: 'bar', from: per, per: from, x: 'SEX' }), /per must be a parent of adsl/);
  await assert.rejects(ask({ ...incidence, per: 'adls' }), /Did you mean "adsl"/);
  await assert.rejects(ask({ ...incidence, weight: 'DAYS' }), /weight must be a column of adsl/);
  await assert.rejects(ask({ ...incidence, type: 'stackedbar' }), /Each ARM has its own N/);
});

test("a flag's blanks count in the base of a percent", async () => {
  const { cells, value, ask } = trial({ keys: 'cdisc' });
  const from = 'adsl';
  assert.deepEqual(await cells({ type: 'bar', from, x: 'ARM', color: 'DTHFL', stat: 'percent' }), { 'Drug|Y': 25 });
  assert.deepEqual(await cells({ type: 'bar', from, x: 'DTHFL', stat: 'percent' }), { Y: 100 * (1 / 7) });
  assert.equal((await cells({ type: 'bar', from, x: 'ARM', of: 'DTHFL', responses: 'Y' })).Drug, 25);
  assert.equal(await value({ from, stat: 'percent', of: 'DTHFL' }), 100 / 7);
  assert.equal(await value({ from, stat: 'percent', of: 'DTHFL', where: 'DTHFL != "Y"' }), 600 / 7);

  const { chart } = await ask({ type: 'pie', from, x: 'DTHFL' });
  assert.equal(chart.panels[0].layers[0].marks[0].text, '14%');
  const { data } = await ask({ type: 'summary', from, variables: ['DTHFL'], by: 'ARM' });
  assert.equal(data.find(({ group }) => group === 'Drug').percent, 25);
});

test('a line of incidence falls to 0 between events, and x can be a column of the ancestor', async () => {
  const { cells } = trial();
  const view = { type: 'timeline', from, per, stat: 'percent', color: 'adsl.ARM', x: 'DAYS', where: 'DAYS != 2' };
  assert.equal((await cells({ ...view, where: undefined }))['2|Drug'], 25);
  assert.equal((await cells({ ...view, x: 'adsl.AGE', color: 'TERM' }))['60|Rash'], 100);

  const board = trial();
  board.select(from, [{ variable: 'SEV', values: ['Mild'] }]);
  assert.equal((await board.cells({ ...view, where: undefined }))['2|Drug'], 0);
});

test('an arm with no events keeps its place, unless a fixed filter empties it', async () => {
  const { board, ask } = trial();
  const arms = async () => (await ask({ type: 'bar', from, per, x: 'adsl.ARM' })).chart.x.labels;
  assert.deepEqual(await arms(), ['Drug', 'Placebo', 'Screen failure']);
  board.filters.set({ from: per, where: 'AGE > 20', fixed: true });
  assert.deepEqual(await arms(), ['Drug', 'Placebo']);
});

const fractionIn = async ({ ask }, view) => {
  const { result } = await ask({ type: 'value', from, per, stat: 'percent', ...view });
  return `${result.fraction.count} of ${result.fraction.base}`;
};

test('a selection of events by the column of their other parent leaves N alone', async () => {
  const board = trial();
  board.board.addSource({ name: 'terms', data: 'TERM,SOC\nRash,Skin\nCough,Lung', primaryKey: ['TERM'] });
  board.board.addLink({ parent: 'terms', child: from });
  const lung = [{ from: 'terms', variable: 'SOC', values: ['Lung'] }];
  board.select(from, lung);
  assert.equal(await fractionIn(board), '1 of 7');
  board.select('terms', lung);
  assert.equal(await fractionIn(board), '1 of 1');
});

test('several selected bars narrow N by what they all say about the ancestor', async () => {
  const board = trial();
  const bar = (term, arm) => [
    { variable: 'TERM', values: [term] },
    { from: per, variable: 'ARM', values: [arm] },
  ];
  board.select(from, bar('Rash', 'Drug'));
  assert.equal(await fractionIn(board), '2 of 4');
  board.select(from, [{ anyOf: [bar('Rash', 'Drug'), bar('Cough', 'Drug')] }]);
  assert.equal(await fractionIn(board), '3 of 4');
  board.select(from, [{ anyOf: [bar('Cough', 'Drug'), bar('Rash', 'Placebo')] }]);
  assert.equal(await fractionIn(board), '2 of 6');
  board.select(from, [{ anyOf: [bar('Cough', 'Drug'), severe] }]);
  assert.equal(await fractionIn(board), '3 of 7');
});

test('selects narrows N only if it names something above the events', async () => {
  const board = trial();
  board.select(from, severe, { selects: from });
  assert.equal(await fractionIn(board), '2 of 7');
  board.select(from, severe, { selects: per });
  assert.equal(await fractionIn(board), '2 of 2');
});

test("a selection in a transform does not make that transform's filters narrow N", async () => {
  const board = trial();
  board.board.addTransform({ name: 'long', from, compute: 'weeks = DAYS / 7' });
  board.board.filters.set({ from: 'long', variable: 'SEV', values: ['Mild'] });
  board.select('long', [{ variable: 'TERM', values: ['Cough'] }]);
  assert.equal(await fractionIn(board), '1 of 7');
});

test('the overall percent is of the population that the fixed filters leave', async () => {
  const board = trial();
  board.board.filters.set({ from: per, where: 'AGE >= 40', fixed: true });
  board.select(from, severe);
  const { result } = await board.ask({ type: 'value', from, per, stat: 'percent' });
  assert.deepEqual([result.value, result.total], [40, 80]);
});

test("a share of the ancestor's sum is of the whole sum", async () => {
  const view = { type: 'pie', from, per, x: 'adsl.SEX', of: 'adsl.AGE', stat: 'percent', where: 'adsl.ARM == "Drug"' };
  assert.deepEqual(await trial().cells(view), { F: 100 * (140 / 260), M: 100 * (70 / 260) });
});

test('the percent of a flag under a condition is its rate in those rows', async () => {
  const { value } = trial({ keys: 'cdisc' });
  const rateIn = (arm) => value({ from: per, stat: 'percent', of: 'DTHFL', where: `ARM == "${arm}"` });
  assert.deepEqual([await rateIn('Drug'), await rateIn('Placebo')], [25, 0]);
});

test('a caption names the rows that count, and the flag that groups them', async () => {
  const { graph } = trial({ keys: 'cdisc' });
  const captionFor = (channels, options) =>
    graph.runOnce(() => {
      const view = resolveViewPer(graph, { from, channels }, options.per);
      return constantBatch(describeView(graph, view, options, new Formats('en')).join());
    });
  assert.equal(await captionFor({ of: 'SEV' }, { per, responses: 'Severe' }), 'Counting rows of adsl');
  assert.equal(await captionFor({ of: 'adsl.AGE' }, { per, stat: 'mean' }), 'Counting rows of adsl');
  assert.equal(await captionFor({ of: 'DAYS' }, { per, stat: 'mean' }), 'Counting rows of adae');
  assert.equal(await captionFor({ color: 'adsl.DTHFL' }, {}), 'DTHFL: Y');
  assert.equal(await captionFor({ color: 'adsl.DTHFL' }, { includeMissing: true }), '');
});
