import assert from 'node:assert/strict';
import { test } from 'node:test';
import { messages } from '../helpers.js';
import { boardWith, only, stateWith } from './fake-browser.js';

const blank = { sources: [{ name: 't', data: [] }], filters: [only('a')] };

test("teal's file is refused while its dataset has no rows, and nothing changes", async () => {
  const { board } = boardWith(blank);
  const file = { slices: [{ dataname: 't', varname: 'g', selected: ['b'] }] };
  await assert.rejects(board.restoreState(file), /cannot be read while t has no rows/);
  assert.deepEqual(board.filters.list(), [only('a')]);
});

test('a file for teal names the filters that it leaves out', async () => {
  const { filters, skipped } = await boardWith(blank).board.saveTealFilters();
  assert.deepEqual([filters.slices, skipped], [[], ['The filter "g" was left out, because t has no rows.']]);

  const { board } = boardWith();
  await board.restoreState(stateWith({ ...only('a'), variable: 'gone' }));
  assert.match((await board.saveTealFilters()).skipped.join(), /"g" is set aside/);
});

test('a filter that empties the subjects over a guessed link says so', async () => {
  const sources = [
    { name: 'adsl', data: [{ USUBJID: '1' }] },
    { name: 'sites', data: [] },
  ];
  for (const reach of [{ lift: true }, { selects: 'adsl' }]) {
    const { board } = boardWith({ keys: 'cdisc', sources });
    const filter = { id: 'f', from: 'sites', variable: 'x', values: ['a'] };
    board.filters.set(filter);
    assert.equal(await messages(board), '');
    board.filters.set({ ...filter, ...reach });
    assert.match(await messages(board), /"f" keeps no rows of adsl, because sites has no rows/);
  }
});
