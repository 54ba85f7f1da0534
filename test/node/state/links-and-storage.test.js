import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { normalizeFilter } from '../../../src/board/filters/filters.ts';
import { messages, SEED } from '../helpers.js';
import { FakeBrowser, only, stateWith } from './fake-browser.js';

const small = { id: 'n', from: 't', variable: 'n', range: [null, 3] };
const withoutG = [{ name: 't', data: [{ n: 1 }, { n: 9 }] }];
const count = ({ board }) => board.count('t');
const said = ({ keeper }) => keeper.problems.map(({ message }) => message).join();

async function look(tab, item) {
  tab.graph.state.navigation.set('tabs', item);
  await tab.board.settled();
}

test('a filter that does not fit one load stays in storage and in the URL, also after other changes', async () => {
  const browser = new FakeBrowser(stateWith(only('a')));
  const broken = await browser.open({ persist: 'url local', sources: withoutG });
  assert.match(await messages(broken.board), /"g" was left out.*no column/);
  await broken.change(small);
  assert.deepEqual([browser.stored, await broken.stateInUrl()], Array(2).fill(stateWith(only('a'), small)));

  const next = await browser.open({ persist: 'url local', link: broken.encoded });
  assert.deepEqual([await count(next), next.board.canUndo], [2, false]);
});

test('what the page does to a loaded state is not stored', async () => {
  const browser = new FakeBrowser(stateWith(only('a')));
  const tab = await browser.open();
  const owner = {};
  for (const value of ['b', 'c']) tab.graph.filters.declare(owner, normalizeFilter(only(value)));
  await tab.board.settled();
  assert.deepEqual([await count(tab), browser.stored], [1, stateWith(only('a'))]);
});

for (const persist of ['local', 'url local']) {
  test(`${persist}: a link is not stored, and is undone to the stored state`, async () => {
    const browser = new FakeBrowser(stateWith(only('a')));
    const tab = await browser.open({ persist, link: stateWith(only('b')) });
    assert.deepEqual([await count(tab), browser.stored, tab.board.problems], [1, stateWith(only('a')), []]);

    tab.graph.restoreProblems[0].action.run();
    await tab.board.settled();
    assert.deepEqual([await count(tab), tab.board.canUndo, tab.graph.restoreProblems], [2, false, []]);
    assert.equal(await count(await browser.open({ persist, link: tab.encoded })), 2);
  });

  test(`${persist}: a link does not come back over a later change`, async () => {
    const browser = new FakeBrowser(stateWith(small));
    const tab = await browser.open({ persist, link: stateWith(only('b')) });
    await tab.change(only('a', 'c'));
    assert.deepEqual(browser.stored, stateWith(only('a', 'c')));
    assert.equal(await count(await browser.open({ persist, link: tab.encoded })), 3);
  });

  test(`${persist}: to open another tab of a link leaves storage alone, and survives a reload`, async () => {
    const browser = new FakeBrowser(stateWith(only('a')));
    const tab = await browser.open({ persist, link: stateWith(only('b')) });
    await look(tab, 'Two');
    assert.deepEqual(browser.stored, stateWith(only('a')));
    const reloaded = await browser.open({ persist, link: tab.encoded });
    assert.deepEqual([await count(reloaded), reloaded.graph.state.navigation.items], [1, { tabs: 'Two' }]);
  });
}

for (const persist of ['', 'local', 'url']) {
  test(`persist="${persist}": a link is undone to the default, and a pasted one to what was there`, async () => {
    const browser = new FakeBrowser();
    const tab = await browser.open({ persist, link: stateWith(only('b')) });
    await tab.navigate(stateWith(only('a')));
    const seen = [await count(tab), browser.stored];
    for (let step = 0; step < 2; step++) {
      tab.board.undo();
      seen.push(await count(tab));
    }
    assert.deepEqual(seen, [2, null, 1, 4]);
  });
}

test('the Back button does not bring back a link that was changed, nor drop filters for earlier tabs', async () => {
  const local = await new FakeBrowser().open({ link: stateWith(only('b')) });
  await local.change(only('a'));
  await local.navigate(stateWith(only('b')), true);
  assert.deepEqual([await count(local), local.encoded], [2, undefined]);

  const url = await new FakeBrowser().open({ persist: 'url' });
  await url.change(only('a'));
  await url.navigate({ version: 1, parts: { 'crossdeck open': { tabs: 'Two' } } }, true);
  assert.deepEqual([await count(url), await url.stateInUrl()], [2, stateWith(only('a'))]);
});

test('the Back button leads from one pasted link to the one before', async () => {
  const tab = await new FakeBrowser().open({ persist: '', link: stateWith(only('a')) });
  await tab.navigate(stateWith(only('b')));
  await tab.navigate(stateWith(only('a')), true);
  assert.equal(await count(tab), 2);
});

test('the URL does not repeat the page that its route names', async () => {
  const tab = await new FakeBrowser().open({ persist: 'url' });
  tab.route = 'safety';
  tab.graph.state.navigation.set('page', 'safety');
  await tab.change(only('a'));
  assert.deepEqual(await tab.stateInUrl(), stateWith(only('a')));
});

test('a change that full storage refused is stored with the next one', async () => {
  const browser = new FakeBrowser();
  const tab = await browser.open();
  browser.storage.room = 0;
  await tab.change(only('a'));
  assert.match(said(tab), /storage is full/);
  browser.storage.room = Infinity;
  await tab.change(small);
  assert.deepEqual([browser.stored, said(tab)], [stateWith(only('a'), small), '']);
});

test('tabs without sync keep each other’s entries, and say when they replace one', async () => {
  const browser = new FakeBrowser();
  const first = await browser.open();
  const second = await browser.open();
  await first.change(only('a'));
  await look(second, 'Two');
  await second.change(small);
  assert.deepEqual([browser.stored.filters, said(second)], [[small, only('a')], '']);

  await second.change(only('b'));
  assert.match(said(second), /Another tab had saved something else for "g"/);
});

test('what a newer version has stored in another tab meanwhile is not overwritten', async () => {
  const browser = new FakeBrowser();
  const tab = await browser.open();
  browser.storage.json = '{"version":2}';
  await tab.change(only('a'));
  assert.deepEqual(browser.stored, { version: 2 });
  assert.match(said(tab), /newer Crossdeck/);
});

test('synchronised tabs keep their own open tabs, and follow a link without storing it', async () => {
  const browser = new FakeBrowser(stateWith(small));
  const first = await browser.open({ sync: true });
  await look(first, 'Two');
  const second = await browser.open({ sync: true, link: stateWith(only('c')) });
  await browser.deliver();
  assert.deepEqual([await count(first), await count(second), browser.stored.filters], [1, 1, [small]]);
  assert.deepEqual([first.graph.state.navigation.items, second.graph.state.navigation.items], [{ tabs: 'Two' }, {}]);
});

test('a new tab gets the state of the others', async () => {
  const browser = new FakeBrowser();
  await (await browser.open({ persist: '', sync: true })).change(only('a'));
  const second = await browser.open({ persist: '', sync: true });
  await browser.deliver();
  assert.equal(await count(second), 2);
});

test('changes of different entries in one millisecond both stay', async (context) => {
  context.mock.method(Date, 'now', () => 1000);
  const browser = new FakeBrowser();
  const tabs = [await browser.open({ sync: true }), await browser.open({ sync: true })];
  await tabs[0].change(only('a', 'c'));
  await tabs[1].change(small);
  await browser.deliver();
  assert.deepEqual(await Promise.all(tabs.map(count)), [2, 2]);
});

test('synchronised tabs and their storage end up equal, however their changes cross', async (context) => {
  context.mock.method(Date, 'now', () => 1000);
  const step = fc.record({
    tab: fc.nat(2),
    id: fc.constantFrom('x', 'y', 'z'),
    value: fc.constantFrom('a', 'b', 'remove', 'undo'),
    delivers: fc.boolean(),
  });
  const converges = async (steps) => {
    const browser = new FakeBrowser();
    for (let index = 0; index < 3; index++) await browser.open({ sync: true });
    for (const { tab, id, value, delivers } of steps) {
      const { board } = browser.tabs[tab];
      if (value === 'remove') board.filters.remove(id);
      else if (value === 'undo') board.undo();
      else board.filters.set({ ...only(value), id });
      await (delivers ? browser.deliver() : board.settled());
    }
    await browser.deliver();
    for (const { board } of browser.tabs) assert.deepEqual(board.saveState(), browser.stored ?? { version: 1 });
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 8 }), converges), { seed: SEED, numRuns: 60 });
});
