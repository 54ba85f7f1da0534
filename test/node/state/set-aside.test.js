import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { Signal } from 'signal-polyfill';
import { ViewSelection } from '../../../components/internal/card/view-selection.ts';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { awaitedElements } from '../../../src/reactive/lazy.ts';
import { SharedFailure } from '../../../src/util/retry.ts';
import { boardOf, messages, shop, shopLinks } from '../helpers.js';
import { boardWith, only, rows, stateWith } from './fake-browser.js';

const A = [{ variable: 'g', values: ['a'] }];
const shown = (graph) => graph.restoreProblems.map(({ message }) => message).join('\n');

/** Puts a chart on a board as `<viz-card>` does. */
function addChart(graph, { id = '', ...initial }) {
  const options = new Signal.State(initial);
  const resolved = new Signal.Computed(() => resolveView(graph, { from: 't', channels: { x: options.get().x } }));
  const owner = {
    graph: () => graph,
    scopes: () => [],
    options: () => options.get(),
    resolvedView: () => resolved.get(),
  };
  const selection = new ViewSelection({ id, localName: 'viz-card' }, owner);
  return { selection, options, remove: selection.enter(graph) };
}

async function pageWith(...options) {
  const { graph, board } = boardWith();
  const charts = options.map((each) => addChart(graph, each));
  await board.settled();
  return { graph, board, charts, selected: () => charts.map(({ selection }) => selection.get().length) };
}

async function savedFrom(options, index) {
  const { board, charts } = await pageWith(...options);
  charts[index].selection.set(A);
  return board.saveState();
}

test('a filter without its column has no effect, is named, and applies when the column is back', async () => {
  const { graph, board } = boardWith({ sources: [] });
  const source = board.addSource({ name: 't', data: [{ n: 1 }, { n: 2 }, { n: 3 }] });
  await board.restoreState(stateWith(only('a')));
  board.part('other').set(1);
  assert.deepEqual([await board.count('t'), board.filters.list(), board.saveState().filters], [3, [], [only('a')]]);
  assert.match(shown(graph), /"g" was left out.*stays saved/);

  source.update({ data: rows });
  assert.deepEqual([await board.count('t'), await messages(board)], [2, '']);
});

test('each thing that is set aside can be discarded, and that can be undone', async () => {
  const { graph, board } = boardWith();
  const state = {
    ...stateWith({ ...only('a'), from: 'gone' }),
    picks: { p: { variables: ['g'] } },
    selections: { old: { conditions: A } },
    parts: { set: 'Study 9' },
  };
  await board.restoreState(state);
  const problems = graph.restoreProblems;
  for (const { action } of problems) action.run();
  assert.deepEqual([problems.length, board.saveState(), shown(graph)], [4, { version: 1 }, '']);
  for (let step = 0; step < 4; step++) board.undo();
  assert.deepEqual([board.saveState(), graph.restoreProblems.length], [state, 4]);
});

test('a change to a declared filter that does not fit leaves the declared one in force', async () => {
  const { board } = boardWith({ filters: [{ id: 'n', from: 't', variable: 'n', range: [2, 4] }] });
  await board.restoreState(stateWith({ id: 'n', from: 't', variable: 'n', range: ['x', 'y'] }));
  assert.equal(await board.count('t'), 3);
});

test('while the source of a filter cannot be loaded, the board says that it is not applied', async () => {
  const { customers, ...others } = shop;
  const board = boardOf(others, shopLinks);
  const source = board.addSource({ name: 'customers', loader: () => Promise.reject(new Error('503')) });
  await board.restoreState(stateWith({ id: 'fr', from: 'customers', variable: 'country', values: ['FR'] }));
  assert.match(await messages(board), /The filter "country: FR" is not applied/);

  source.update({ loader: () => Promise.resolve(customers) });
  assert.deepEqual([await messages(board), await board.count('orders')], ['', 1]);
});

test('while the source of a selection’s view cannot be loaded, the board says that it is not applied', async () => {
  const { orders, ...others } = shop;
  const board = boardOf(others, shopLinks);
  const source = board.addSource({ name: 'orders', loader: () => Promise.reject(new Error('503')) });
  board.addView({ from: 'orders', id: 'v' });
  await board.restoreState({ version: 1, selections: { v: { conditions: [{ variable: 'total', values: [9] }] } } });
  assert.match(await messages(board), /The selection "total: 9" in "v" is not applied/);

  source.update({ loader: () => Promise.resolve(orders) });
  assert.deepEqual([await messages(board), await board.count('customers')], ['', 1]);
});

test('a selection waits for its view, and for its columns', async () => {
  const saved = await savedFrom([{ id: 'v', x: 'g' }], 0);
  const { graph, board } = await pageWith();
  await board.restoreState(saved);
  assert.match(shown(graph), /no view "v"/);

  const chart = addChart(graph, { id: 'v', x: 'n' });
  board.part('other').set(1);
  chart.selection.set([]);
  assert.deepEqual([await board.count('t'), board.saveState().selections], [4, saved.selections]);
  assert.match(shown(graph), /"g: a" in "v" was left out, because its view shows other columns/);

  chart.options.set({ x: 'g' });
  assert.deepEqual([await board.count('t'), shown(graph)], [2, '']);
});

test('a restored selection outlasts a view that is mounted twice, and lapses after the viewer’s change', async () => {
  const { graph, board, charts } = await pageWith({ id: 'v', x: 'g' });
  await board.restoreState(await savedFrom([{ id: 'v', x: 'g' }], 0));
  charts[0].remove();
  const chart = addChart(graph, { id: 'v', x: 'g' });
  assert.equal(await board.count('t'), 2);

  board.part('picked').set('n');
  chart.options.set({ x: 'n' });
  assert.deepEqual([await messages(board), board.saveState().selections], ['', undefined]);
});

const bar = { x: 'g' };
const mean = { x: 'g', stat: 'mean', of: 'n' };
const EDITS = {
  'another chart of the column is inserted': [[bar], 0, [mean, bar], [0, 1]],
  'two charts swap places': [[bar, mean], 0, [mean, bar], [0, 1]],
  'the heading changes': [[bar], 0, [{ x: 'n' }, { ...bar, heading: 'Groups' }], [0, 1]],
  'nothing changes among twins': [[bar, bar], 1, [bar, bar], [0, 1]],
  'a twin is inserted': [[bar], 0, [bar, bar], [0, 0]],
  'the chart is removed': [[bar, mean], 0, [mean], [0]],
  'the chart gets a condition': [[bar], 0, [{ ...bar, where: 'n > 1' }], [0]],
};
for (const [edit, [before, index, after, expected]] of Object.entries(EDITS)) {
  test(`a selection of a view without an id finds it, or says that it cannot: ${edit}`, async () => {
    const saved = await savedFrom(before, index);
    const { board, selected } = await pageWith(...after);
    const { skipped } = await board.restoreState(saved);
    assert.deepEqual([selected(), skipped.length, board.saveState()], [expected, expected.includes(1) ? 0 : 1, saved]);
  });
}

test('a new selection does not take the entry of a restored one that had its number', async () => {
  const { board, charts, selected } = await pageWith(mean, bar);
  await board.restoreState(await savedFrom([bar], 0));
  charts[0].selection.set([{ variable: 'g', values: ['b'] }]);
  charts[1].selection.set([{ variable: 'g', values: ['c'] }]);
  const next = await pageWith(mean, bar);
  await next.board.restoreState(board.saveState());
  const values = next.charts.map(({ selection }) => selection.get()[0].values);
  assert.deepEqual(
    [selected(), values.flat()],
    [
      [1, 1],
      ['b', 'c'],
    ],
  );
});

test('a selection that was saved by position alone opens, with a warning if that is ambiguous', async () => {
  const state = { version: 1, selections: { 'viz-card 1': { conditions: A, columns: ['t.g'] } } };
  const plain = await pageWith(bar, { x: 'n' });
  assert.deepEqual([await plain.board.restoreState(state), plain.selected()], [{ skipped: [] }, [1, 0]]);
  const ambiguous = await pageWith(mean, bar);
  assert.match((await ambiguous.board.restoreState(state)).skipped.join(), /saved by its position/);
});

test('stored fingerprints and open tabs keep their meaning', async () => {
  const json = fs.readFileSync(new URL('../../fixtures/state-v1-views.json', import.meta.url), 'utf8');
  const { graph, board, selected } = await pageWith(mean, bar);
  await board.restoreState(json);
  assert.deepEqual([selected(), graph.state.navigation.items.page], [[0, 1], 'safety']);
});

test('one failure gives one warning for all that it leaves out, with nothing to discard', async () => {
  const saved = await savedFrom([bar], 0);
  const { graph, board } = boardWith({ sources: [{ name: 't', loader: () => Promise.reject(new Error('503')) }] });
  addChart(graph, { ...bar, heading: 'Groups' });
  await board.restoreState({ ...saved, filters: [{ id: 'x', from: 't', where: 'n > 1' }] });
  assert.match(shown(graph), /^The filter "n > 1" and the selection "g: a" in "Groups" are not applied.*$/);
  assert.equal(graph.restoreProblems[0].action, undefined);
});

test('a view whose code has failed to load is not called gone', async (context) => {
  const saved = await savedFrom([bar], 0);
  const { graph, board } = await pageWith();
  const fail = () => {
    throw new SharedFailure('503');
  };
  awaitedElements.set(new Map([['app-shell', fail]]));
  context.after(() => awaitedElements.set(new Map()));
  await board.restoreState(saved);
  assert.match(shown(graph), /^The selection "g: a" is not applied while data or code/);
});

test('a selection is named at once when another set lacks its column', async () => {
  const sources = [
    { name: 't', set: 'One', data: rows },
    { name: 't', set: 'Two', data: [{ n: 1 }] },
  ];
  const { graph, board } = boardWith({ sources });
  const chart = addChart(graph, bar);
  await board.settled();
  chart.selection.set(A);
  board.activeSet = 'Two';
  assert.match(await messages(board), /selection "g: a" is not applied/);
  board.activeSet = 'One';
  assert.deepEqual([await board.count('t'), await messages(board)], [2, '']);
});
