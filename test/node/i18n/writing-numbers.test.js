import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { RangeScale } from '../../../components/internal/controls/range-scale.ts';
import { endLabels } from '../../../extensions/scatter-3d/point-cloud.ts';
import { createWriting } from '../../../src/extend/writing.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { isYearOrCode } from '../../../src/i18n/years-and-codes.ts';
import { SEED } from '../helpers.js';

const formats = new Formats('en');
const parse = (written) => Number(written.replace('−', '-').replaceAll(',', ''));
const check = (...property) => fc.assert(fc.property(...property), { seed: SEED, numRuns: 1000 });

const anyNumber = fc
  .tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: -25, max: 15 }))
  .map(([digits, exponent]) => Number(`${digits}e${exponent}`));

test('a number gets more digits only where it would look round', () => {
  for (const [value, written] of [
    [0.9997, '0.9997'],
    [0.04996, '0.04996'],
    [999.996, '999.996'],
    [9999.96, '9,999.96'],
    [-1.0003, '−1.0003'],
    [9.995, '9.995'],
    [9.9997e-8, '9.9997E-8'],
    [75.0866, '75.09'],
    [0.012345, '0.0123'],
    [1265793.04, '1,265,793'],
    [0.1 + 0.2, '0.3'],
    [2.9999999999999996, '3'],
    [-0, '0'],
    [-Infinity, '−∞'],
  ]) {
    assert.equal(formats.number(value), written);
  }
});

test('a written number is the true one to its last digit, and to three digits at least', () => {
  check(anyNumber, (value) => {
    const written = formats.number(value);
    const [mantissa, exponent = 0] = written.split('E');
    const lastPlace = 10 ** (Number(exponent) - (mantissa.split('.')[1]?.length ?? 0));
    const error = Math.abs(parse(written) - value);
    assert.ok(error <= 0.5001 * lastPlace && error <= 0.005001 * Math.abs(value), written);
  });
});

test('a number near a round one is not written as that', () => {
  const small = fc.integer({ min: -5, max: -1 }).map((exponent) => 10 ** exponent);
  const sign = fc.constantFrom(-1, 1);
  check(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -9, max: 6 }), small, sign, (digit, exponent, gap, side) => {
    const round = Number(`${digit}e${exponent}`);
    const value = round + side * Math.max(gap * Math.min(1, round), round >= 1000 ? 0.001 : 0);
    assert.notEqual(formats.number(value), formats.number(round));
  });
});

test('a percent is none or all only if it is', () => {
  const written = [0, 0.01, -0.01, 99.99, 100, 100.01, 100.00000000000001, 99.99999999999999];
  assert.deepEqual(
    written.map((value) => formats.percent(value)),
    ['0%', '<0.1%', '>−0.1%', '>99.9%', '100%', '>100%', '100%', '100%'],
  );
});

test('all 16 digits of a whole number are written', () => {
  check(fc.bigInt(10n ** 15n, 2n ** 53n).map(Number), (value) => {
    for (const method of ['number', 'exact', 'grouped', 'ungrouped']) {
      assert.equal(parse(formats[method](value)), value);
    }
    assert.equal(formats.range([value, value], { type: 'number' }).replaceAll(',', ''), String(value));
  });
});

test('the ends of a scale differ, and share a notation', () => {
  const near = fc.tuple(anyNumber, fc.integer({ min: 1, max: 13 })).map(([end, n]) => [end, end * (1 + 10 ** -n)]);
  check(fc.oneof(fc.tuple(anyNumber, anyNumber), near), (ends) => {
    fc.pre(ends[0] !== ends[1] && !ends.includes(0));
    const bounds = ends.toSorted((first, second) => first - second);
    const [low, high] = bounds.map((end) => formats.scaleEnd(end, bounds));
    assert.ok(parse(low) < parse(high), `${low} ${high}`);
    assert.equal(low.includes('E'), high.includes('E'));
  });
});

test('years, keys and codes are told from amounts', () => {
  const judge = (column, min, max, integers = true) => isYearOrCode(column, () => ({ min, max, integers }));
  for (const name of ['orderID', 'order_id', 'ID', 'SUBJID', 'zip', 'Postal Code', 'zipcode', 'invoice_no', 'AESEQ']) {
    assert.ok(judge({ name }, 10248, 99999), name);
  }
  for (const name of ['year', 'YEAR', 'birthYear', 'BRTHYR', 'year_built', 'Baujahr', 'FY']) {
    assert.ok(judge({ name }, 1950, 2023), name);
  }
  const amounts = [
    'paid',
    'lipid',
    'freight',
    'NO',
    'total_number',
    'orders_per_zip',
    'person_years',
    'sales_last_year',
  ];
  for (const name of amounts) assert.ok(!judge({ name }, 1950, 2023), name);

  assert.ok(!judge({ name: 'this_year' }, 1500, 48000));
  assert.ok(judge({ name: 'q7', label: 'Year of birth' }, 1950, 2005));
  assert.ok(judge({ name: 'n', isKey: true }, 1, 50000));
  assert.ok(!judge({ name: 'dose', isKey: true }, 0.5, 50000, false));
  assert.ok(judge({ name: 'job', valueLabels: { 11000: 'Manager', 99999: 'Refused' } }, 11000, 99999));
  assert.ok(!judge({ name: 'rent', valueLabels: { 99999: 'Refused' } }, 300, 99999));
});

test('a range of codes has no separators, and one of amounts has', () => {
  assert.equal(formats.range([10248, 10300], { name: 'orderID', type: 'number' }), '10248 to 10300');
  assert.equal(formats.range([10248, 10300], { name: 'freight', type: 'number' }), '10,248 to 10,300');
});

test("a slider's ends are not rounded to zero or to a round number", () => {
  const scale = new RangeScale('number', { min: 0.0004, max: 999.96, integers: false }, 'UTC');
  assert.deepEqual([scale.roundedEdge(0), scale.roundedEdge(1)], [0.0004, 999.96]);

  const long = new RangeScale('number', { min: 1234567890123451, max: 1234567890123459, integers: true }, 'UTC');
  assert.equal(long.stepFrom(null, 0, 2), 1234567890123453);
});

test('the ends of a 3D axis differ, and years have no separator', () => {
  const write = createWriting(formats);
  assert.deepEqual(endLabels([2019, 2023], write), ['2019', '2023']);
  assert.deepEqual(endLabels([1.2341, 1.2343], write), ['1.2341', '1.2343']);
  assert.deepEqual(endLabels([3e-7, 0.5], write), ['3E-7', '5E-1']);
  assert.deepEqual(endLabels([5000, 20000], write), ['5,000', '20,000']);
});
