import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Formats } from '../../../src/i18n/format.ts';
import { LineWriter } from '../../../src/views/summary/line-writer.ts';
import { chartBoard, marksIn } from './chart-of.js';

function tableCounts(...counts) {
  const context = { formats: new Formats('en'), frame: { fields: { weight: [{}] } } };
  const writer = new LineWriter({ context }, [counts.map((n) => ({ n }))]);
  return counts.map((count) => writer.formatCount(count));
}

test('all counts of a weighted table have the same decimals', () => {
  assert.deepEqual(tableCounts(755.00002, 529.36, 1193.67), ['755.0', '529.4', '1,193.7']);
  assert.deepEqual(tableCounts(755.00002, 20, 0), ['755', '20', '0']);
  assert.deepEqual(tableCounts(1193.67, 2765364.2), ['1,194', '2,765,364']);
  assert.deepEqual(tableCounts(0.8, 0.0123), ['0.800', '0.012']);
});

test('a weighted count does not show the noise of 32-bit weights', async () => {
  const { chart } = chartBoard(Array.from({ length: 50 }, () => ({ g: 'H', pw: Math.fround(15.1) })));
  const [bar] = marksIn(await chart({ x: 'g', weight: 'pw' }), 'bars');
  assert.equal(bar.tip[0][1], '755');
});
