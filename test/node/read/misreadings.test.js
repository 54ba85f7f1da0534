import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTable } from '../../../src/core.ts';

const read = async (data, options) => {
  const table = await readTable(data, options);
  return { rows: table.rows(), warnings: table.warnings.join('\n') };
};

test('a row with too many cells is never taken for the header', async () => {
  await assert.rejects(read('id,name\nA,a\nB,Smith, John, Jr\nC,c\nD,d\n'), /Line 3/);
  await assert.rejects(read('id,name\n1,a\n2,b\n\n3,c,d\n4,e\n'), /Line 5/);
  assert.deepEqual(
    (await read('comment\ngood\nbad; slow\nfine\n')).rows.map(({ comment }) => comment),
    ['good', 'bad; slow', 'fine'],
  );
  assert.deepEqual(
    (await read('id,name,,\nA,a,b,c\nB,d,e,f\n')).rows.map(({ id }) => id),
    ['A', 'B'],
  );
});

test('short rows do not change the delimiter', async () => {
  assert.deepEqual((await read('a\tb\tc\n1\tx, y\n2\tz, w\n')).rows[0], { a: 1, b: 'x, y', c: null });
  assert.deepEqual((await read('a;b, x;c\n1;2,5\n3;4,5\n')).rows[0], { a: 1, 'b, x': 2.5, c: null });
});

test("another column that overrules the delimiter's decimal mark is reported", async () => {
  assert.match((await read('a;b;ver\n1;1,234;1.2\n2;5,678;1.3\n')).warnings, /"1,234", which is read as 1234/);
});

test('a bare NA does not make a file that quotes everything all text', async () => {
  assert.deepEqual((await read('"id","age"\n"1","30"\n"2",NA\n')).rows, [
    { id: 1, age: 30 },
    { id: 2, age: null },
  ]);
});

test('a date of three pairs of digits is not guessed', async () => {
  const data = 'd\n24-03-15\n24-04-16\n';
  assert.match((await read(data)).warnings, /year first or last/);
  assert.equal((await read(data, { dateFormat: 'ymd' })).rows[0].d, '2024-03-15');
});

test('eight digits follow the stated order', async () => {
  const { rows } = await read('d\n01022024\n20240301\n', { types: { d: 'date' }, dateFormat: 'dmy' });
  assert.deepEqual(rows, [{ d: '2024-02-01' }, { d: '2024-03-01' }]);
});
