import assert from 'node:assert/strict';
import { test } from 'node:test';
import { messages } from '../helpers.js';
import { boardWith } from './fake-browser.js';

const sources = [
  { name: 't', set: 'One', data: ['A', 'B', 'C'].map((site) => ({ site, age: 30, bmi: 21 })) },
  { name: 't', set: 'Two', data: ['A', 'C', 'X', 'Y'].map((site) => ({ site, kg: 80 })) },
];

async function switchTo(board, set) {
  board.activeSet = set;
  return messages(board);
}

const DECLARATIONS = {
  selected: { variables: { choices: 'where(numeric)', selected: 'bmi' } },
  offered: { variables: { choices: 'bmi, site' } },
};
for (const [how, spec] of Object.entries(DECLARATIONS)) {
  for (const others of [[], [{ name: 'u', data: [{ site: 'A' }] }]]) {
    if (how === 'offered' && others.length) continue;
    test(`picks fall back with a notice, and return: a variable that is ${how}, ${others.length} more datasets`, async () => {
      const { board } = boardWith({ sources: [...sources, ...others] });
      const picks = board.addPicks('v', spec);
      assert.match(await switchTo(board, 'Two'), /In Two, picks "v".*"bmi"/);
      assert.deepEqual([picks.selected.variables.length, board.problems.map(({ level }) => level)], [1, ['warning']]);
      assert.deepEqual([await switchTo(board, 'One'), picks.selected.variables], ['', ['bmi']]);
    });
  }
}

test('a selected value that a set lacks is named', async () => {
  const { board } = boardWith({ sources });
  board.addPicks('v', { variables: { selected: 'site' }, values: { selected: 'B' } });
  assert.equal(await messages(board), '');
  assert.match(await switchTo(board, 'Two'), /site has no value "B"/);
});

test('the viewer’s variable returns with its set', async () => {
  const { board } = boardWith({ sources });
  const picks = board.addPicks('v', { variables: { choices: 'where(numeric)' } });
  await board.settled();
  picks.select({ variables: ['bmi'] });
  assert.match(await switchTo(board, 'Two'), /had bmi/);
  assert.deepEqual([await switchTo(board, 'One'), picks.selected.variables], ['', ['bmi']]);
});

test('fixed picks do not turn to another variable', async () => {
  const { board } = boardWith({ sources });
  board.addPicks('v', { variables: { selected: 'bmi', fixed: true } });
  await switchTo(board, 'Two');
  assert.deepEqual(
    board.problems.map(({ level }) => level),
    ['error'],
  );
});

test('a filter names the values of another set that the viewer never saw, and can keep them', async () => {
  const first = boardWith({ sources }).board;
  first.filters.set({ id: 'f', from: 't', variable: 'site' });
  await first.filters.counts('f');
  first.filters.set({ id: 'f', from: 't', variable: 'site', values: ['A', 'B'] });
  assert.equal(await messages(first), '');
  assert.equal(await switchTo(first, 'Two'), 'The filter on site was made in One. In Two, it leaves out X, Y.');

  const { graph, board } = boardWith({ sources });
  await board.restoreState(first.saveState());
  graph.restoreProblems[0].action.run();
  assert.deepEqual([await board.count('t'), await messages(board)], [3, '']);
  assert.deepEqual([await switchTo(board, 'One'), await board.count('t')], ['', 2]);
  board.filters.clear();
  assert.deepEqual(board.saveState(), { version: 1 });
});

const FIXED_STEPS = {
  variable: { variables: { selected: 'bmi', fixed: true }, values: {} },
  value: { variables: { choices: 'site' }, values: { selected: 'B', fixed: true } },
};
for (const [step, spec] of Object.entries(FIXED_STEPS)) {
  test(`a fixed ${step} that a set lacks is an error, also beside a step that is not fixed`, async () => {
    const { board } = boardWith({ sources });
    board.addPicks('v', spec);
    await switchTo(board, 'Two');
    assert.equal(board.problems.map(({ level }) => level).join(), 'error');
  });
}

test('a state that does not say where its filter was made gets no warning', async () => {
  const { board } = boardWith({ sources });
  const filters = [{ id: 'f', from: 't', variable: 'site', values: ['X'] }];
  await board.restoreState({ version: 1, filters, parts: { set: 'Two' } });
  assert.equal(await messages(board), '');
});

test('a filter that code has set before the values were known names only the unseen ones', async () => {
  const { board } = boardWith({ sources });
  board.filters.set({ id: 'f', from: 't', variable: 'site', values: ['A', 'B'] });
  await board.settled();
  assert.match(await switchTo(board, 'Two'), /leaves out X, Y\.$/);
});

test('to choose one subject of many puts no other into the state', async () => {
  const data = Array.from({ length: 254 }, (_, index) => ({ id: `s${index}` }));
  const { board } = boardWith({ sources: ['One', 'Two'].map((set) => ({ name: 't', set, data })) });
  board.filters.set({ id: 'f', from: 't', variable: 'id' });
  await board.filters.counts('f');
  board.filters.set({ id: 'f', from: 't', variable: 'id', values: ['s1'] });
  assert.deepEqual([board.saveState().parts, await switchTo(board, 'Two')], [undefined, '']);
});
