import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardWith, only } from './fake-browser.js';

test('to open a tab is saved, but is no undo step and leaves redo', () => {
  const { graph, board } = boardWith();
  board.filters.set(only('a'));
  board.undo();
  graph.state.navigation.set('tabs', 'Two');
  assert.deepEqual([board.canUndo, board.canRedo], [false, true]);
  board.redo();
  assert.deepEqual(board.saveState().parts, { 'crossdeck open': { tabs: 'Two' } });
});

test('to undo a restore leads back to the tab that was open before it', async () => {
  const { graph, board } = boardWith();
  const { navigation } = graph.state;
  navigation.set('tabs', 'Two');
  await board.restoreState({ version: 1, parts: { 'crossdeck open': { tabs: 'Three', junk: {} } } });
  const seen = [navigation.items];
  for (const step of ['undo', 'redo']) {
    board[step]();
    seen.push(navigation.items);
  }
  assert.deepEqual(seen, [{ tabs: 'Three' }, { tabs: 'Two' }, { tabs: 'Three' }]);
});

test('a run of typing is one step, and what else changes meanwhile is another', () => {
  const { graph, board } = boardWith();
  const { history } = graph.state;
  const search = board.part('search');
  for (const run of [
    ['p', 'pe'],
    ['pea', 'pear'],
  ]) {
    history.setTyping(true);
    for (const typed of run) {
      history.hold(true);
      search.set(typed);
      history.hold(false);
    }
  }
  board.filters.set(only('a'));
  const seen = [];
  while (board.canUndo) {
    board.undo();
    seen.push(search.get());
  }
  assert.deepEqual(seen, ['pear', 'pe', undefined]);
});
