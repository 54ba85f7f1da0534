import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enterWithKeptState, keepState } from '../../../components/internal/base/kept-state.ts';
import { normalizeFilter } from '../../../src/board/filters/filters.ts';
import { messages } from '../helpers.js';
import { boardWith, FakeBrowser, only, stateWith } from './fake-browser.js';

const START = { version: 1 };
const small = { id: 'n', from: 't', variable: 'n', range: [null, 3] };
const said = ({ keeper }) => keeper.problems.map(({ message }) => message).join();
const notices = ({ graph }) => graph.restoreProblems.map(({ message }) => message).join();
const count = ({ board }) => board.count('t');

/** Puts a filter's tag on a board, and returns a function that takes it off. */
function addTag({ graph }, filter, element = {}) {
  enterWithKeptState(graph, element, () => graph.filters.declare(element, normalizeFilter(filter)));
  return () => {
    keepState(graph, element, undefined);
    graph.filters.declare(element, undefined);
  };
}

async function reset({ board }) {
  await board.restoreState(START);
  await board.settled();
}

/** A tab whose page has discarded the stored filter, by declaring it anew. */
async function afterRebinding(browser) {
  const tab = await browser.open({ persist: 'url local' });
  const owner = {};
  for (const value of ['b', 'c']) tab.graph.filters.declare(owner, normalizeFilter(only(value)));
  await tab.board.settled();
  return tab;
}

test('what the page has discarded leaves the URL at once, and the storage at the viewer’s change', async () => {
  const browser = new FakeBrowser(stateWith(only('a')));
  const tab = await afterRebinding(browser);
  assert.deepEqual([tab.encoded, browser.stored], [undefined, stateWith(only('a'))]);
  await tab.change(small);
  assert.deepEqual([await tab.stateInUrl(), browser.stored], [stateWith(small), stateWith(small)]);
});

test('a reset erases what is stored but not on the board, also if another tab has stored it', async () => {
  const browser = new FakeBrowser(stateWith(only('a')));
  const tab = await afterRebinding(browser);
  await (await browser.open()).change(small);
  await reset(tab);
  assert.deepEqual([tab.encoded, browser.stored], [undefined, null]);
});

test('a filter whose tag leaves stays stored, has no effect anywhere, and returns with the tag', async () => {
  const browser = new FakeBrowser();
  const tab = await browser.open({ persist: 'url local' });
  const remove = addTag(tab, only('a', 'b'));
  await tab.change(only('b'));
  remove();
  await tab.change(small);
  assert.deepEqual(browser.stored.filters, [only('b'), small]);

  const recipient = await new FakeBrowser().open({ link: tab.encoded });
  for (const each of [tab, recipient, await browser.open()]) {
    assert.deepEqual([await count(each), await messages(each.board)], [3, '']);
    addTag(each, only('a', 'b'));
    assert.equal(await count(each), 1);
  }
});

const ENDS = {
  'a reset': reset,
  'filters.clear': ({ board }) => board.filters.clear(),
  'a tag that declares other values': (tab) => addTag(tab, only('c')),
};
for (const [how, end] of Object.entries(ENDS)) {
  test(`what waits for its tag is erased by ${how}`, async () => {
    const browser = new FakeBrowser();
    const tab = await browser.open();
    const remove = addTag(tab, only('a', 'b'));
    await tab.change(only('b'));
    remove();
    await end(tab);
    await tab.board.settled();
    assert.equal(browser.stored, null);
  });
}

test('without persist, an element returns with a removed filter, but not over a later restore', async () => {
  const page = boardWith();
  const element = {};
  const remove = addTag(page, only('a'), element);
  page.board.filters.remove('g');
  remove();
  addTag(page, only('a'), element);
  assert.equal(await count(page), 4);

  page.board.filters.set(only('b'));
  remove();
  await reset(page);
  addTag(page, only('a'), element);
  assert.equal(await count(page), 2);
});

test('after a router has changed the path, a change stores the whole state there, with no conflict', async () => {
  for (const there of [null, JSON.stringify(stateWith(only('c')))]) {
    const browser = new FakeBrowser();
    const tab = await browser.open();
    await tab.change(only('a'));
    Object.assign(browser.storage, { key: () => 'other path', json: there });
    tab.graph.state.navigation.set('page', 'other');
    await tab.board.settled();
    await tab.change(small);
    assert.deepEqual([browser.stored.filters, said(tab)], [[only('a'), small], '']);
  }
});

test('a tab that is reloaded keeps its own URL, and leaves what another has stored', async () => {
  const browser = new FakeBrowser();
  const first = await browser.open({ persist: 'url local' });
  const second = await browser.open({ persist: 'url local' });
  await first.change(only('a'));
  await second.change(small);
  const reloaded = await first.reload();
  assert.deepEqual([await count(reloaded), notices(reloaded)], [2, '']);
  await reloaded.change(only('b'));
  assert.deepEqual(browser.stored.filters, [small, only('b')]);
});

test('a link is still a link after a reload', async () => {
  const tab = await new FakeBrowser(stateWith(only('a'))).open({ persist: 'url local', link: stateWith(only('b')) });
  tab.graph.state.navigation.set('page', 'other');
  await tab.board.settled();
  assert.match(notices(await tab.reload()), /looking at a link/);
});

test('each tab that shows a link says so, and leads back to the stored state, also after a second link', async () => {
  const browser = new FakeBrowser(stateWith(only('a')));
  const earlier = await browser.open({ sync: true });
  const linked = await browser.open({ sync: true, link: stateWith(only('b')) });
  const later = await browser.open({ sync: true });
  await browser.deliver();
  await linked.navigate(stateWith(only('c')));
  await browser.deliver();
  for (const tab of [earlier, linked, later]) assert.match(notices(tab), /looking at a link/);

  later.graph.restoreProblems[0].action.run();
  await browser.deliver();
  assert.deepEqual([await count(linked), notices(earlier), browser.stored], [2, '', stateWith(only('a'))]);
});

test('filters.clear also removes the filters that are set aside', async () => {
  const { board } = boardWith();
  await board.restoreState(stateWith({ ...only('a'), variable: 'gone' }));
  board.filters.clear();
  assert.deepEqual(board.saveState(), START);
});

test('undo and redo among links store nothing', async () => {
  const browser = new FakeBrowser(stateWith(only('a')));
  const tab = await browser.open();
  for (const value of ['b', 'c']) await tab.navigate(stateWith(only(value)));
  const seen = [];
  for (const step of ['undo', 'undo', 'redo']) {
    tab.board[step]();
    await tab.board.settled();
    assert.deepEqual(browser.stored, stateWith(only('a')));
    seen.push(notices(tab) !== '');
  }
  assert.deepEqual(seen, [true, false, true]);
});

test('Back leads from a link to the viewer’s work, and no further into its past', async () => {
  const tab = await new FakeBrowser().open({ persist: 'url local' });
  await tab.change(only('a', 'b'));
  await tab.navigate(stateWith(only('c')));
  const seen = [];
  for (const values of [['a', 'b'], ['a'], ['c']]) {
    await tab.navigate(stateWith(only(...values)), true);
    seen.push(await count(tab));
  }
  assert.deepEqual(seen, [3, 3, 1]);
});
