import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { scaleAxis } from '../../../src/charts/axes.ts';
import { statisticAxis } from '../../../src/charts/statistic-format.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { SEED } from '../helpers.js';
import { chartOf, labelsOf, ticksOf } from './written-views.js';

const formats = new Formats('en');
const check = (...property) => fc.assert(fc.property(...property), { seed: SEED, numRuns: 1000 });
const numberLabels = (ends, style) => labelsOf(scaleAxis(formats, 'number', '', ends, style)).join(' ');

const UNITS = { k: 1e3, M: 1e6, B: 1e9, T: 1e12 };
const unitOf = (label) => /[kMBTE]/.exec(label)?.[0];
const parse = (label) => Number(label.replace('−', '-').replace(/[,$%kMBT]/g, '')) * (UNITS[unitOf(label)] ?? 1);

const tickCount = fc.integer({ min: 2, max: 10 });
/** From tiny to huge, and from wide to a trillionth of their size. */
const domains = fc
  .tuple(
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: 1, max: 999 }),
    fc.integer({ min: -20, max: 20 }),
    fc.oneof(fc.constant(0), fc.nat(9)),
  )
  .map(([start, length, exponent, narrowing]) =>
    [start, start + length / 10 ** narrowing].map((end) => end * 10 ** exponent),
  );

function assertReadable(ticks, factor = 1) {
  const labels = ticks.map(({ label }) => label);
  const message = labels.join(' ');
  assert.ok(ticks.length > 1, message);
  assert.equal(new Set(labels).size, labels.length, message);

  const nonZero = labels.filter(parse);
  assert.equal(new Set(nonZero.map(unitOf)).size, 1, message);
  assert.ok(!message.includes(',') || !/(^|[ $−])\d{4}/.test(message), message);
  const step = (ticks[1].position - ticks[0].position) * factor;
  for (const { position, label } of ticks) assert.ok(Math.abs(parse(label) - position * factor) < step / 50, message);
}

test('ticks all differ, share a notation, and say where they stand', () => {
  check(domains, tickCount, (ends, count) => assertReadable(ticksOf(scaleAxis(formats, 'number', '', ends), count)));
});

test('so do ticks with a percent or currency sign', () => {
  const kinds = fc.constantFrom(['percent', undefined, 1], ['mean', '$,.2f', 1], ['mean', '.0%', 100]);
  check(domains, tickCount, kinds, (ends, count, [stat, format, factor]) => {
    const statistic = { stat, type: 'number', context: { formats, options: { format } } };
    const ticks = ticksOf(statisticAxis(statistic, ends, '', false), count);
    assertReadable(ticks, factor);
    assert.ok(ticks.every(({ label }) => /[$%]/.test(label)));
  });
});

test('an axis chooses its notation from its ticks, which can lie beyond the data', () => {
  assert.equal(numberLabels([0, 9500]), '0 2k 4k 6k 8k 10k');
  assert.equal(numberLabels([0, 4500]), '0 1000 2000 3000 4000 5000');
  assert.equal(numberLabels([0, 2.4e6]), '0 0.5M 1M 1.5M 2M 2.5M');
  assert.equal(numberLabels([9998, 10001], { whole: true }), '9,998 9,999 10,000 10,001');
  assert.equal(numberLabels([1e-7, 1.02e-7]), '1E-7 1.005E-7 1.01E-7 1.015E-7 1.02E-7');
  assert.equal(
    numberLabels([1234567890123451, 1234567890123453], { whole: true, ungrouped: true }),
    '1234567890123451 1234567890123452 1234567890123453',
  );
});

test('no two ticks of a time axis read the same', () => {
  const start = fc.integer({ min: 0, max: 2e9 }).map((seconds) => seconds * 1000);
  const length = fc.integer({ min: 40, max: 125 }).map((tenths) => 10 ** (tenths / 10));
  const zone = fc.constantFrom('UTC', 'Europe/Berlin');
  check(start, length, tickCount, zone, (from, span, count, name) => {
    const labels = labelsOf(scaleAxis(new Formats('en', name), 'datetime', '', [from, from + span]), count);
    assert.equal(new Set(labels).size, labels.length, labels.join(' | '));
  });
});

test('an hour that the clocks skip has no tick', () => {
  const night = [Date.UTC(2024, 2, 30, 23), Date.UTC(2024, 2, 31, 3)];
  const axis = scaleAxis(new Formats('en', 'Europe/Berlin'), 'datetime', '', night);
  assert.deepEqual(labelsOf(axis).slice(1), ['01:00', '03:00', '04:00', '05:00']);
});

test('money is written in cents and billions, with the signs where the locale has them', async () => {
  const labels = async (v, options) =>
    labelsOf((await chartOf({ g: ['a'], v: [v] }, { type: 'bar', x: 'g', of: 'v', ...options })).y, 2).join('|');
  assert.equal(await labels(0.8, { format: '$,.2f' }), '$0|$0.5');
  assert.equal(await labels(-2e9, { format: '$,.0f' }), '−$2B|−$1B|$0');
  assert.equal(await labels(2000, { format: ',.2f €', locale: 'de' }), '0 €|1.000 €|2.000 €');
});

test('an axis of whole numbers has no ticks between them', async () => {
  const data = { g: ['a', 'b', 'c'], n: [0, 1, 2], orderID: [10248, 10249, 10250], share: [0, 0.5, 1] };
  for (const stat of ['sum', 'min', 'max']) {
    assert.deepEqual(labelsOf((await chartOf(data, { type: 'bar', x: 'g', of: 'n', stat })).y), ['0', '1', '2']);
  }
  const scatter = await chartOf(data, { type: 'scatter', x: 'orderID', y: 'share' });
  assert.deepEqual(labelsOf(scatter.x), ['10248', '10249', '10250']);
  assert.ok(labelsOf(scatter.y).includes('0.2'));
});
