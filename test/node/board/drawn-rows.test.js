import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardOn } from '../../../src/api/create-board.ts';
import { Workspace } from '../../../src/blocks/workspace.ts';
import { describeSelection } from '../../../src/board/filters/describe-selection.ts';
import { Graph } from '../../../src/board/graph.ts';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { datasets, picks, values, variables } from '../../../src/core.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { columnOf, messages } from '../helpers.js';

const LABS = `id,test,week,value
1,ALT,2,120
1,BILI,2,45
1,ALT,4,30
2,ALT,2,20
2,BILI,2,50
2,CREAT,2,110
3,ALT,4,125
3,BILI,2,9
9,ALT,2,5`;

function trial() {
  const graph = new Graph();
  const board = boardOn(graph, {
    sources: [
      { name: 'subjects', label: 'Subjects', data: 'id,sex,limit\n1,F,100\n2,M,10\n3,F,200\n4,M,100' },
      { name: 'labs', data: LABS, primaryKey: ['id', 'test', 'week'] },
      { name: 'events', data: 'id,term,day\n1,Rash,3\n1,Cough,9\n2,Rash,9\n3,Rash,1' },
      { name: 'doses', data: 'id,day\n1,5\n2,5\n3,5' },
    ],
    links: ['labs', 'events', 'doses'].map((child) => ({ parent: 'subjects', child, by: 'id' })),
  });
  const ids = async (from = 'subjects') => (await columnOf(board, from, 'id')).join('');
  const pickTest = (name, picked) =>
    board.addPicks(name, picks(datasets('labs'), variables('test'), values(undefined, [picked])));

  /** Selects in a view that has channels, which `addView` does not take. */
  const selectIn = (request, selection) => {
    const view = { id: 'chart', link: 'filter', resolve: () => resolveView(graph, request) };
    graph.selections.register(view, view);
    graph.selections.set(view, selection);
  };
  return { graph, board, ids, pickTest, selectIn };
}

const HIGH = [{ variable: 'value', range: [100, 130] }];
const OVER_40 = [{ variable: 'value', range: [40, null] }];
const ALT = 'test == "ALT"';

test("a view's where applies with its selection, and only then", async () => {
  const { board, ids } = trial();
  const view = board.addView({ from: 'labs', where: ALT });
  assert.equal(await ids(), '1234');
  view.selection = HIGH;
  assert.deepEqual([await ids(), await ids('labs'), view.selection], ['13', '13', HIGH]);
  assert.deepEqual(board.saveState().selections, { 'view 1': { conditions: HIGH, columns: [] } });
  view.selection = [{ variable: 'value' }];
  assert.equal(await ids(), '1234');
});

test('a selection follows the picked value, also while its choices are being looked up', async () => {
  const { board, ids, pickTest } = trial();
  const picked = pickTest('test', 'ALT');
  board.addView({ from: 'labs', picks: ['test'] }).selection = HIGH;
  assert.equal(await ids(), '13');
  picked.select({ values: ['CREAT'] });
  assert.equal(await ids(), '2');
});

test('with paired picks, a selection keeps both rows of the pairs that are drawn', async () => {
  const { board, ids, pickTest, selectIn } = trial();
  pickTest('a', 'ALT');
  pickTest('b', 'BILI');
  const channels = { x: '@a.value', y: '@b.value' };
  const anyAlt = [{ variable: '@a.value', range: [0, 200] }];
  selectIn({ channels }, anyAlt);
  assert.deepEqual(await columnOf(board, 'labs', 'value'), [120, 45, 20, 50]);
  selectIn({ channels, where: '`@a.value` > `@b.value`' }, anyAlt);
  assert.deepEqual([await ids(), await columnOf(board, 'labs', 'value')], ['1', [120, 45]]);
});

test("a where can compare a row with its parent's, or with a sibling's", async () => {
  const withParent = trial();
  withParent.board.addView({ from: 'labs', where: 'value > subjects.limit' }).selection = HIGH;
  assert.equal(await withParent.ids(), '12');

  const { board, ids } = trial();
  board.addView({ from: 'events', where: 'day > doses.day' }).selection = [{ variable: 'term', values: ['Rash'] }];
  assert.deepEqual([await ids(), await ids('events'), await ids('doses')], ['2', '2', '2']);
});

test('selects keeps all rows of the ancestor, and two of them intersect there', async () => {
  const { board, ids } = trial();
  board.addView({ from: 'labs', where: ALT, selects: 'subjects' }).selection = HIGH;
  assert.deepEqual([await ids(), await ids('labs'), await ids('events')], ['13', '11133', '113']);
  board.addView({ from: 'labs', where: 'test == "BILI"', selects: 'subjects' }).selection = OVER_40;
  assert.deepEqual([await ids(), await ids('labs')], ['1', '111']);
});

test('with selects, the selected row must pass the filters, but not the other selections', async () => {
  const { board, ids } = trial();
  board.addView({ from: 'labs', where: ALT, selects: 'subjects' }).selection = HIGH;
  board.addView({ from: 'labs' }).selection = [{ variable: 'test', values: ['BILI'] }];
  assert.deepEqual(await columnOf(board, 'labs', 'value'), [45, 9]);
  board.filters.set({ from: 'labs', variable: 'week', values: [2] });
  assert.equal(await ids(), '1');
});

test('a filter with selects counts its values without itself, is saved, and is reported to teal', async () => {
  const { board, ids } = trial();
  board.filters.set({ id: 'f', from: 'events', variable: 'term', values: ['Cough'], selects: 'subjects' });
  assert.deepEqual([await ids(), await ids('events')], ['1', '11']);
  const counts = await board.filters.counts('f');
  assert.deepEqual(
    counts.map(({ count }) => count),
    [1, 3],
  );
  assert.match((await board.saveTealFilters()).skipped.join(), /"f" selects rows of subjects, which teal cannot/);

  const other = trial();
  assert.deepEqual(await other.board.restoreState(JSON.stringify(board.saveState())), { skipped: [] });
  assert.equal(await other.ids('events'), '11');
});

test('selects must name an ancestor, or the dataset itself', async () => {
  const { board, ids } = trial();
  board.addView({ from: 'labs', selects: 'events' });
  board.filters.set({ from: 'subjects', variable: 'sex', values: ['M'], selects: 'labs' });
  board.addView({ from: 'subjects', selects: 'subjects' }).selection = [{ variable: 'sex', values: ['F'] }];
  const problems = await messages(board);
  assert.match(problems, /ancestor of labs, and "events" is not one. Use subjects\./);
  assert.match(problems, /is not applied. selects must name an ancestor of subjects, and "labs" is not one/);
  assert.equal(await ids(), '13');
});

test('lift="false" leaves the parent alone, even if the where is about it', async () => {
  const { board, ids } = trial();
  board.addView({ from: 'labs', where: 'subjects.sex == "F"', lift: false }).selection = HIGH;
  assert.deepEqual([await ids(), await ids('labs'), await ids('events')], ['1234', '13', '1123']);
});

test("the long description has the view's conditions and selects", async () => {
  const { graph, board, pickTest } = trial();
  pickTest('test', 'ALT');
  board.addView({ from: 'labs', where: 'week == 2', picks: ['test'], selects: 'subjects' }).selection = HIGH;
  await board.settled();
  const [{ view }] = graph.selections.views.values();
  const describe = (withNames) => describeSelection(graph, view, new Formats('en', 'UTC'), withNames);
  assert.match(describe(true), /^value: 100.*130 \(week.*2; test: ALT\) – All rows of Subjects with such a row$/);
  assert.match(describe(false), /^100.*130$/);
});

test("a filter on a transform narrows what that transform's selection lifts", async () => {
  const { board, ids } = trial();
  board.addTransform({ name: 'ratios', from: 'labs', compute: 'ratio = value / subjects.limit' });
  board.filters.set({ from: 'ratios', variable: 'test', values: ['ALT'] });
  assert.equal(await ids(), '1234');
  board.addView({ from: 'ratios' }).selection = HIGH;
  assert.equal(await ids(), '13');
});

test("without a key, a condition on a parent's column lifts to the parents that have such a row", async () => {
  const { board, ids } = trial();
  board.addTransform({ name: 'u', from: 'events', compute: 'limit = round(subjects.limit)' });
  board.filters.set({ from: 'u', variable: 'limit', values: [100], lift: true });
  assert.deepEqual([await ids(), await ids('events')], ['1', '11']);
});

function merged(join, ...sides) {
  const built = trial();
  for (const [index, [dataset, variable]] of sides.entries()) {
    built.board.addPicks('xy'[index], picks(datasets(dataset), variables(variable)));
  }
  built.board.addMerge({ name: 'm', picks: ['x', 'y'], join });
  return { ...built, view: built.board.addView({ from: 'm' }) };
}

test('a selection of keys or missing values lifts from a full merge, which keeps its rows with no parent', async () => {
  const { view, ids } = merged('full', ['labs', 'value'], ['subjects', 'sex']);
  view.selection = [{ variable: 'id', values: [3, 9] }];
  assert.deepEqual([await ids('m'), await ids()], ['339', '3']);
  view.selection = [{ variable: 'value', values: [null] }];
  assert.deepEqual([await ids('m'), await ids()], ['4', '4']);
});

test('a selection that mixes the sources of a merge lifts without a key', async () => {
  const { view, ids } = merged('inner', ['events', 'term'], ['subjects', 'sex']);
  view.selection = [{ where: 'term == "Cough" | sex == "M"' }];
  assert.deepEqual([await ids('m'), await ids('events'), await ids()], ['12', '12', '12']);
  view.selection = [{ anyOf: [[{ variable: 'term', values: ['Cough'] }], [{ variable: 'sex', values: ['M'] }]] }];
  assert.deepEqual([await ids('m'), await ids('events'), await ids()], ['12', '12', '12']);
});

function stacked(...blocks) {
  const built = trial();
  new Workspace(built.graph, 'stack').declare([{ name: 's', blocks: [{ type: 'dataset', from: 'labs' }, ...blocks] }]);
  return built;
}
const computing = (name, expression) => ({ type: 'compute', name, expression });

test('a long list of values lifts through a computed column of a stack', async () => {
  const { board, ids } = stacked(computing('twice', 'value * 2'));
  const list = Array.from({ length: 30_000 }, (_, index) => 245 + index);
  board.addView({ from: 's' }).selection = [{ variable: 'twice', values: list }];
  assert.equal(await ids(), '3');
});

test('formulas that are too long to push down lift from a transform, and give a warning in a stack', async () => {
  const doubling = 'value + value - value';
  const selection = [{ variable: 'value', values: [125] }];
  const inTransform = trial();
  inTransform.board.addTransform({ name: 'u', from: 'labs', compute: Array(10).fill(`value = ${doubling}`).join() });
  inTransform.board.addView({ from: 'u' }).selection = selection;
  assert.equal(await inTransform.ids(), '3');

  const { board, ids } = stacked(...Array(10).fill(computing('value', doubling)));
  board.addView({ from: 's' }).selection = selection;
  assert.equal(await ids('s'), '3');
  assert.match(await messages(board), /The selection does not lift.*formulas behind value are too long/);
});

test('a filter whose lift cannot pass a block says so', async () => {
  const { board } = stacked({ type: 'head', count: 3 });
  board.filters.set({ id: 'f', from: 's', variable: 'test', values: ['ALT'], lift: true });
  assert.match(await messages(board), /"f" does not lift. It narrows only s/);
});
