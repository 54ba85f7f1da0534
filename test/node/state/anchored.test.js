import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardWith, only, stateWith } from './fake-browser.js';

const anchored = { ...only('a'), anchored: true };
const tealFile = (attributes) => ({ slices: [{ dataname: 't', varname: 'g', id: 'g', selected: ['a'] }], attributes });

const ATTEMPTS = {
  'its scopes': ({ graph }) => graph.filters.change('g', { scopes: ['other'] }),
  'restored scopes': ({ board }) => board.restoreState(stateWith({ ...only('a'), scopes: [] })),
  'another restored variable': ({ board }) => board.restoreState(stateWith({ id: 'g', from: 't', variable: 'n' })),
  'a restored range that does not fit': ({ board }) => board.restoreState(stateWith({ ...only('a'), range: [1, 2] })),
  "teal's mapping": ({ board }) => board.restoreState(tealFile({ module_specific: true, mapping: { other: ['g'] } })),
  "teal's empty mapping": ({ board }) => board.restoreState(tealFile({ mapping: { global_filters: [] } })),
};

for (const [way, attempt] of Object.entries(ATTEMPTS)) {
  test(`an anchored filter stays in its module: ${way}`, async () => {
    for (const filter of [anchored, { ...anchored, scopes: ['mine'] }]) {
      const byTag = boardWith({ filters: [filter] });
      const byCode = boardWith();
      byCode.board.filters.set(filter);
      for (const page of [byTag, byCode]) {
        await attempt(page);
        assert.equal(await page.board.count('t', { scope: 'mine' }), 2);
      }
    }
  });
}

test('an anchored filter can be added to a module, and taken out of that one again', async () => {
  const { graph, board } = boardWith({ filters: [{ ...anchored, scopes: ['mine'] }] });
  const counts = [];
  for (const scopes of [['mine', 'other'], ['mine']]) {
    graph.filters.change('g', { scopes });
    counts.push(await board.count('t', { scope: 'other' }));
  }
  assert.deepEqual(counts, [2, 4]);
});

test('an anchored filter can be switched off, and a state that did so opens whole', async () => {
  const { board } = boardWith({ filters: [anchored] });
  board.filters.set({ ...only('a'), enabled: false });
  const other = boardWith({ filters: [anchored] }).board;
  assert.deepEqual(await other.restoreState(board.saveState()), { skipped: [] });
  assert.deepEqual([await board.count('t'), await other.count('t')], [4, 4]);
});

test("the page's code can move its anchored filter, which is then anchored there", async () => {
  const inX = { ...anchored, scopes: ['x'] };
  const byTag = boardWith({ filters: [inX] });
  const byCode = boardWith();
  byCode.board.filters.set(inX);
  const restored = boardWith();
  await restored.board.restoreState(stateWith(inX));

  for (const { graph, board } of [byTag, byCode, restored]) {
    const scopes = () => board.filters.list()[0].scopes;
    board.filters.set({ ...anchored, scopes: ['y'] });
    assert.deepEqual(scopes(), ['y']);
    graph.filters.change('g', { scopes: [] });
    await board.restoreState(stateWith({ ...anchored, scopes: ['z'] }));
    assert.deepEqual(scopes(), ['y', 'z']);
  }
});
