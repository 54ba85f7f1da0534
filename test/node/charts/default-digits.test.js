import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { cellFormatter } from '../../../components/data-table/cells.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { writeWithDecimals } from '../../../src/views/summary/default-digits.ts';
import { SEED } from '../helpers.js';
import { summaryTexts, valueText } from './written-views.js';

const formats = new Formats('en');

test("a summary table's decimals follow the variable", async () => {
  for (const [v, expected] of [
    [[63, 71, 88], '74.0 (12.77)|71.0|63.0 to 88.0'],
    [[0.012, 0.034, 0.021, 0.045, 0.004], '0.023 (0.0165)|0.021|0.004 to 0.045'],
    [[0.9995, 0.9997, 0.9999], '0.9997 (0.00020)|0.9997|0.9995 to 0.9999'],
    [[0.004, 0.021, 999.96], '333.3 (577.32)|0.021|0.004 to 999.96'],
    [[1e-9, 2e-9, 3e-9], '2E-9 (1E-9)|2E-9|1E-9 to 3E-9'],
    [[1.1, 2.2, -3.3], '0.0 (2.91)|1.1|−3.3 to 2.2'],
    [[0, 0], '0.0 (0.00)|0.0|0.0 to 0.0'],
    [[5], '5.0 (–)|5.0|5.0 to 5.0'],
  ]) {
    assert.equal((await summaryTexts({ v })).join('|'), expected);
  }
});

test('digits overrides them', async () => {
  assert.deepEqual(await summaryTexts({ v: [0.012, 0.034] }, 1), ['0.0 (0.02)', '0.0', '0.0 to 0.0']);
});

test('without digits, no cell turns a number into zero or carries it up to a power of ten', () => {
  const value = fc.tuple(fc.integer({ min: 1, max: 99999 }), fc.integer({ min: -14, max: 0 }), fc.boolean());
  const property = fc.property(value, fc.integer({ min: 1, max: 8 }), ([digits, exponent, isNearOne], decimals) => {
    const number = isNearOne ? 1 - digits / 1e9 : Number(`${digits}e${exponent}`);
    const written = Number(writeWithDecimals(formats, number, decimals, true));
    assert.ok(written > 0 && (number >= 1 || written < 1), `${number} is ${written}`);
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
});

test('years have no separator in a summary table or a value box, and amounts keep theirs', async () => {
  assert.deepEqual(await summaryTexts({ year: [2019, 2020, 2023] }), ['2020.7 (2.08)', '2020', '2019 to 2023']);
  const data = { year: [2019, 2022], cost: [2019, 2022] };
  assert.equal(await valueText(data, { stat: 'max', of: 'year' }), '2022');
  assert.equal(await valueText(data, { stat: 'median', of: 'year' }), '2020.5');
  assert.equal(await valueText(data, { stat: 'sum', of: 'year' }), '4,041');
  assert.equal(await valueText(data, { stat: 'max', of: 'cost' }), '2,022');
});

test("a data table's format groups its amounts, and not its codes", () => {
  const id = { type: 'number' };
  const cost = { type: 'number' };
  const page = { codeFields: [id], groupedFields: [cost] };
  const cells = (options) => [id, cost].map((field) => cellFormatter(page, formats, options)(10248, field));
  assert.deepEqual(cells({}), ['10248', '10,248']);
  assert.deepEqual(cells({ format: ',.2f' }), ['10248', '10,248.00']);
});
