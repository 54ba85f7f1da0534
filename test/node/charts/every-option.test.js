// Sets each option on each chart type. It must change the chart, or else give a warning or an error, but never both.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CHANNELS, TYPE_OPTIONS } from '../../../src/charts/options.ts';
import { attributeWarnings, VIEW_ATTRIBUTES, viewOptionWarnings } from '../../../src/charts/view-attributes.ts';
import { chartTypeNames } from '../../../src/extend/chart-types.ts';
import { chartOptionWarnings } from '../../../src/extend/charts/unused-options.ts';
import { chartBoard } from './chart-of.js';

const manifest = JSON.parse(fs.readFileSync(new URL('../../../custom-elements.json', import.meta.url), 'utf8'));
const attributesOf = (tag) =>
  manifest.modules.flatMap(({ declarations }) => declarations).find(({ tagName }) => tagName === tag).attributes;

const cycle = (values, index) => values[index % values.length];
const data = Array.from({ length: 120 }, (_, index) => ({
  land: cycle(['FR', 'DE', 'US', 'US', 'FR', 'US', null], index),
  kind: cycle(['a', 'b', 'c', 'b', null], index),
  half: cycle(['p', 'q'], index >> 2),
  code: cycle([250, 276, 840, 840, 250, 840, null], index),
  level: cycle([1, 2, 3, 3, 2, 3, 3, 1, 3, 3, null], index),
  other: cycle([3, 3, 2, 3, 1, 3, 3, 3, 3], index),
  amount: ((index * 37) % 101) + (index % 7) * 30 + 0.5,
  count: 1 + ((index * 13) % 17),
  day: new Date(Date.UTC(2024, 0, 1 + (index % 40) * 2 - (index === 39 ? 2 : 0))).toISOString().slice(0, 10),
}));
const TYPES = { land: 'text', kind: 'text', half: 'text', day: 'date' };

/** The simplest card of each type, and other forms that take other options. */
const CARDS = [
  { type: 'bar', x: 'code' },
  { type: 'bar', x: 'day' },
  { type: 'stackedbar', x: 'code', color: 'level' },
  { type: 'stackedbar', x: 'level, other' },
  { type: 'histogram', x: 'amount' },
  { type: 'histogram', x: 'day' },
  { type: 'scatter', x: 'amount', y: 'count' },
  { type: 'timeline', x: 'day' },
  { type: 'density', x: 'amount' },
  { type: 'boxplot', x: 'code', y: 'amount' },
  { type: 'boxplot', y: 'amount' },
  { type: 'violin', x: 'code', y: 'amount' },
  { type: 'heatmap', x: 'code', y: 'level' },
  { type: 'heatmap', x: 'code', y: 'day' },
  { type: 'treemap', x: 'code' },
  { type: 'pie', x: 'code' },
  { type: 'pie', x: 'day' },
  { type: 'map', x: 'code' },
];

/** The card applies these itself, in the same way for every type. */
const OF_THE_CARD =
  `board type from where picks per locale heading subtitle footer link selects lift weightType renderer
  highcharts`.split(/\s+/);

const BREAKS = '0, 2, 260, 1000';
const missing = { includeMissing: true };
const colored = { color: 'level' };

/** For each option, a value, and then the other options that it needs. It is tried without and with those. */
const SAMPLES = {
  x: ['half'],
  y: ['other'],
  color: ['half'],
  size: ['count'],
  facet: ['half'],
  of: ['count'],
  weight: ['count', { trend: true }],
  stat: ['max', { of: 'count' }],
  format: ['.3f'],
  includeMissing: [true, colored],
  missingLabel: ['Unknown', { ...missing, ...colored }],
  horizontal: [true],
  sort: ['value'],
  limit: [1],
  errorBars: ['sd', { stat: 'mean', of: 'count' }],
  bins: [3, { xBreaks: '0, 100, 400' }],
  diverging: [true, colored],
  period: ['month', { bins: 4 }],
  shape: ['area'],
  responses: ['3', { of: 'other' }],
  responsesLabel: ['Top', { of: 'other', responses: '3' }],
  xLabel: ['Across'],
  xBreaks: [BREAKS],
  xBinLabels: ['A, B, C', { xBreaks: BREAKS }],
  xMap: [{ 250: 'IT', level: 'First', '2024-01-01': 'Start' }, { xBreaks: BREAKS }],
  xOrder: ['840, other, 2024-01-03'],
  xMissingLabel: ['Unknown', missing],
  yLabel: ['Up'],
  yBreaks: [BREAKS],
  yBinLabels: ['A, B, C', { yBreaks: BREAKS }],
  yMap: [{ 1: 'One', '2024-01-01': 'Start' }, { yBreaks: BREAKS }],
  yOrder: ['3, 2024-01-03'],
  yMissingLabel: ['Unknown', missing],
  colorLabel: ['Legend', colored],
  colorBreaks: [BREAKS, colored],
  colorBinLabels: ['A, B, C', { ...colored, colorBreaks: BREAKS }],
  colorMap: [{ 1: 'One' }, colored],
  colorOrder: ['3, 1, 2', colored],
  colorMissingLabel: ['Unknown', { ...missing, ...colored }],
  colorMin: [-5, { color: 'amount' }],
  colorMax: [900, { color: 'amount' }],
  palette: ['viridis'],
  markLabels: [true],
  opacity: [0.3],
  trend: [true],
  geo: ['us'],
  geoKey: ['name'],
  tooltipPrefix: ['~'],
  tooltipSuffix: [' kg'],
};

/** Cases in which the data, and not the markup, leaves an option nothing to do. */
function lacksData(card, option) {
  const { x, y, color, facet } = card;
  const hasNoMissing = { xMissingLabel: x === 'day', yMissingLabel: y === 'day' }[option];
  const showsNoMissing =
    ['includeMissing', 'missingLabel'].includes(option) && x === 'day' && (!color || card.type === 'pie') && !facet;
  // A map draws no region for missing values.
  const hidesMissing = card.type === 'map' && /missingLabel/i.test(option);
  return hasNoMissing || showsNoMissing || hidesMissing;
}

const { chart: chartOf } = chartBoard(data);

/** All that a reader can see of a chart, or `undefined` if it is an error. */
async function appearanceOf(options) {
  const chart = await chartOf(options).catch(() => undefined);
  if (!chart) return undefined;
  const replace = (key, value) => {
    if (key === 'plan') return undefined;
    if (key === 'feature' || key === 'blank') return value.id ?? value.length;
    if (key === 'tick') return value(1.5);
    return key === 'markAt' ? value(0) : value;
  };
  return JSON.stringify([{ ...chart, flipped: !!chart.flipped }, chart.rows()], replace);
}

function warnsOf(options, option) {
  const types = Object.fromEntries(CHANNELS.map((name) => [name, options[name] && (TYPES[options[name]] ?? 'number')]));
  return chartOptionWarnings({ [option]: options[option] }, options, types).length > 0;
}

test('every option and every type is tried', () => {
  const options = attributesOf('viz-card').map(({ fieldName }) => fieldName);
  const untried = [...options, ...TYPE_OPTIONS].filter((name) => !(name in SAMPLES) && !OF_THE_CARD.includes(name));
  assert.deepEqual(untried, []);
  const unclassified = Object.keys(SAMPLES).filter((name) => ![...TYPE_OPTIONS, ...CHANNELS].includes(name));
  assert.deepEqual(unclassified, ['includeMissing', 'missingLabel']);
  assert.deepEqual(new Set(CARDS.map(({ type }) => type)), new Set(chartTypeNames()));
});

for (const card of CARDS) {
  test(`${JSON.stringify(card)} ignores no option in silence, and warns of none that it uses`, async () => {
    assert.ok(await appearanceOf(card));
    const faults = [];
    for (const [option, [value, needs]] of Object.entries(SAMPLES)) {
      for (const others of needs ? [card, { ...card, ...needs }] : [card]) {
        // A flag can be on by default.
        const without = typeof value === 'boolean' ? { ...others, [option]: false } : others;
        const options = { ...others, [option]: value };
        const before = await appearanceOf(without);
        const after = await appearanceOf(options);
        if (!before || !after || lacksData(others, option)) continue;

        const warns = warnsOf(options, option);
        if (warns !== (before === after)) {
          faults.push(`${option} ${warns ? 'works, but warns' : 'is ignored'}: ${JSON.stringify(others)}`);
        }
      }
    }
    assert.deepEqual(faults, []);
  });
}

test('a warning names the cause and the fix, and defaults give none', () => {
  assert.deepEqual(chartOptionWarnings({ x: 'a', geo: 'us', highcharts: '{}', horizontal: true, trend: false }), [
    'geo has no effect on a bar chart. Remove it, or choose a type that uses it: map.',
    'highcharts has no effect without renderer="highcharts". Set that, or remove it.',
  ]);
  assert.deepEqual(chartOptionWarnings({ x: 'a' }, { x: 'a', geo: 'us', colorOrder: 'b' }), []);
  assert.deepEqual(chartOptionWarnings({ colorOrder: 'b' }, { color: 'c', colorOrder: 'b' }), []);
});

test('tables and value boxes warn of the options that they only inherit', () => {
  assert.match(viewOptionWarnings('cd-data-table', { weight: 'w' }).join(), /^weight has no effect/);
  assert.match(viewOptionWarnings('summary-table', { link: 'highlight', weight: 'w' }).join(), /^link [^,]*$/);
  assert.match(
    viewOptionWarnings('value-box', { value: '3', of: 'a' }).join(),
    /^of has no effect together with value/,
  );
  assert.deepEqual(viewOptionWarnings('data-table', {}, { weight: 'w' }), []);
});

test('an unknown attribute warns if it is close to a known one, or belongs to another view', () => {
  const namesOf = (tag) => attributesOf(tag).map(({ name }) => name);
  const warningsOf = (tag, names) => attributeWarnings(names.split(' '), namesOf(tag));
  assert.deepEqual(
    warningsOf('viz-card', 'colour xlabel error-bar').map((message) => /mean "(.*)"/.exec(message)[1]),
    ['color', 'x-label', 'error-bars'],
  );
  assert.match(warningsOf('value-box', 'x').join(), /^x has no effect/);
  assert.match(warningsOf('viz-card', 'height').join(), /CSS/);
  const foreign =
    'id title slot data-color aria-label x-mask x-data v-if :color _ngcontent-a onclick ref key mine multiple';
  assert.deepEqual(warningsOf('viz-card', foreign), []);

  const ofViews = ['viz-card', 'value-box', 'data-table', 'summary-table'].flatMap(namesOf);
  assert.deepEqual(new Set(ofViews.filter((name) => !VIEW_ATTRIBUTES.includes(name))), new Set(['board']));
});
