import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardOf, columnOf } from '../helpers.js';

const adsl = [20, 30, 40, 50, 60, null].map((AGE, id) => ({ id, AGE, SEX: id % 2 ? 'M' : 'F', DOSE: id % 3 }));
const ids = (board, scope) => columnOf(board, 'ADSL', 'id', { scope }).then((list) => list.join(''));
const age = { dataname: 'ADSL', varname: 'AGE', id: 'age', selected: [30, 50] };
const sex = { dataname: 'ADSL', varname: 'SEX', id: 'sex', selected: ['M'] };

async function opened(slices, attributes) {
  const board = boardOf({ ADSL: adsl });
  await board.restoreState({ slices, attributes });
  return board;
}

test("teal's slices go by their columns, and keep missing values unless they say not", async () => {
  assert.equal(await ids(await opened([age])), '1235');
  assert.equal(await ids(await opened([{ ...age, keep_na: false }])), '123');
  assert.equal(await ids(await opened([{ dataname: 'ADSL', varname: 'DOSE', selected: ['0', '2'] }])), '0235');
  assert.equal(await ids(await opened([{ dataname: 'ADSL', expr: 'AGE > 30 & SEX %in% c("F")' }])), '24');
});

test("teal's mapping gives scopes, and an unmapped filter is off", async () => {
  const board = await opened([age, sex], { module_specific: true, mapping: { global_filters: 'age', Plot: 'sex' } });
  assert.deepEqual([await ids(board), await ids(board, 'Plot')], ['1235', '135']);
  assert.equal(await ids(await opened([age, sex], { mapping: [] })), '012345');
});

test('filters that are written for teal keep the same rows when read back', async () => {
  for (const filter of [
    { variable: 'AGE', range: [35, null] },
    { variable: 'AGE', values: [20, 60] },
    { variable: 'DOSE', range: [1, 2] },
    { variable: 'SEX', values: ['F'] },
    { where: 'not (AGE < 40 or SEX == "M")' },
  ]) {
    const board = boardOf({ ADSL: adsl });
    board.filters.set({ from: 'ADSL', ...filter });
    const { filters, skipped } = await board.saveTealFilters();
    assert.deepEqual([await ids(await opened(filters.slices, filters.attributes)), skipped], [await ids(board), []]);
  }
});
