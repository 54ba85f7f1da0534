import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attributeWarnings } from '../../../src/charts/view-attributes.ts';
import { chartBoard, marksIn, rowsOf } from './chart-of.js';
import { labelsOf } from './written-views.js';

const { chart } = chartBoard(
  rowsOf('g q net year', ['Low', 1, 30, 2019], ['High', 2, -50, 2020], ['High', 2, 5, 2021]),
  { valueLabels: { q: { 1: 'No', 2: 'Yes' } } },
);
const warningsOf = async (options) => (await chart(options)).warnings ?? [];

test("other tools' names point to ours, on an element that has the counterpart", () => {
  assert.deepEqual(attributeWarnings(['fill', 'group', 'filter', 'title'], ['where', 'format', 'color']), [
    'There is no attribute "fill". Did you mean "color"?',
    'There is no attribute "group". Did you mean "color"?',
    'There is no attribute "filter". Did you mean "where"?',
  ]);
  assert.deepEqual(attributeWarnings(['fill', 'group'], ['where', 'format']), []);
});

test('an order or a map warns if none of its entries is a value', async () => {
  assert.deepEqual(await warningsOf({ x: 'g', xOrder: 'low, high' }), [
    'x-order has no effect, because none of its entries is a value of g. Did you mean "Low"?',
  ]);
  assert.match((await warningsOf({ x: 'g', color: 'q', colorOrder: 'Agree' }))[0], /^color-order .* No, Yes\.$/);
  assert.match((await warningsOf({ x: 'g', xMap: { L: 'Small' } }))[0], /^x-map has no effect/);
});

test('one matching value, label or bin is enough', async () => {
  for (const options of [
    { x: 'g', xOrder: 'Medium, Low' },
    { x: 'q', xOrder: 'Yes' },
    { x: 'q', xMap: { Yes: 'Agrees' }, xOrder: 'Agrees' },
    { x: 'net', xBreaks: '-100, 0, 100', xBinLabels: 'Loss, Gain', xOrder: 'Gain' },
    { type: 'stackedbar', x: 'q', xOrder: 'q' },
  ]) {
    assert.deepEqual(await warningsOf(options), []);
  }
});

test('an axis with no values has no ticks', async () => {
  assert.deepEqual(labelsOf((await chart({ x: 'g', of: 'net', stat: 'percent' })).y), []);
});

test('a chart says which columns off its axes hold years', async () => {
  const heatmap = { type: 'heatmap', x: 'g', y: 'q', stat: 'max' };
  assert.ok((await chart({ ...heatmap, of: 'year' })).ungrouped.includes('value'));
  assert.deepEqual((await chart({ ...heatmap, of: 'net' })).ungrouped, []);
  assert.deepEqual((await chart({ type: 'scatter', x: 'net', y: 'net', size: 'year' })).ungrouped, ['size']);
});

test('the world map knows common aliases', async () => {
  const countries = ['UK', 'United States', 'Czech Republic', 'Dominican Republic'].map((country) => ({ country }));
  const map = await chartBoard(countries).chart({ type: 'map', x: 'country' });
  const codes = marksIn(map, 'regions').map(({ feature }) => feature.properties.iso2);
  assert.deepEqual(codes.sort(), ['CZ', 'DO', 'GB', 'US']);
});

test('an alias beside the code of the same country is listed as unmatched', async () => {
  const map = await chartBoard([{ country: 'GB' }, { country: 'UK' }]).chart({ type: 'map', x: 'country' });
  assert.equal(marksIn(map, 'regions').length, 1);
  assert.match(map.warnings[0], /match no region of the map: UK\./);
});
