import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chartBoard, linesOf, marksIn, rowsOf } from './chart-of.js';

const answers = rowsOf(
  'a b c g',
  ['Bad', 'Good', 'Good', 'x'],
  ['Neutral', 'Good', 'Neutral', 'x'],
  ['Good', 'Good', 'Good', 'x'],
  ['Unsure', 'Neutral', 'Bad', 'x'],
);
const SCALE = ['Bad', 'Neutral', 'Good'];
const spans = (chart) => marksIn(chart, 'bars').map(({ y0, y1 }) => [y0, y1]);

for (const card of [{ x: 'a' }, { x: 'g', color: 'a', stat: 'percent' }]) {
  const diverging = { type: 'stackedbar', diverging: true, ...card };

  test(`in ${JSON.stringify(card)}, an answer outside the scale is drawn apart`, async () => {
    const ordered = await chartBoard(answers).chart({ ...diverging, colorOrder: SCALE });
    const levelled = await chartBoard(answers, { levels: { a: SCALE } }).chart(diverging);
    for (const chart of [ordered, levelled]) {
      assert.deepEqual(spans(chart), [
        [-37.5, -12.5],
        [-12.5, 12.5],
        [12.5, 37.5],
        [45.5, 70.5],
      ]);
      assert.equal(new Set(marksIn(chart, 'bars').map(({ paint }) => paint)).size, 4);
      assert.deepEqual(chart.warnings, []);
    }
  });

  test(`in ${JSON.stringify(card)}, text answers with no order warn`, async () => {
    const { warnings } = await chartBoard(answers).chart(diverging);
    assert.match(warnings.join(), /"Bad", "Good", "Neutral", "Unsure".*color-order/);
  });
}

test('codes for no answer are drawn apart with a warning, and other codes are not', async () => {
  const chartOf = (codes, more) =>
    chartBoard(codes.map((q) => ({ q }))).chart({ type: 'stackedbar', x: 'q', diverging: true, ...more });
  const refused = await chartOf([1, 2, 3, 9]);
  assert.deepEqual(spans(refused)[1], [-12.5, 12.5]);
  assert.match(refused.warnings.join(), /draws "9" apart/);
  assert.deepEqual((await chartOf([1, 2, 3, 9], { colorOrder: '1, 2, 3, 9' })).warnings, []);
  for (const codes of [
    [1, 2, 3, 5],
    [-2, -1, 0, 1, 2],
    [-2, 0, 1, 2],
    [5, 6, 7, 9, 10],
    [7, 8, 9],
  ]) {
    assert.deepEqual((await chartOf(codes)).warnings, [], String(codes));
  }
});

test('a battery is sorted by the upper half of its scale, and can be limited', async () => {
  const { chart } = chartBoard(answers);
  const card = { type: 'stackedbar', x: 'a, b, c', colorOrder: SCALE };
  assert.deepEqual((await chart({ ...card, sort: 'value' })).x.labels, ['b', 'c', 'a']);
  assert.deepEqual((await chart({ ...card, xOrder: 'c' })).x.labels, ['c', 'a', 'b']);
  const top = await chart({ ...card, sort: 'value', limit: 1 });
  assert.deepEqual(linesOf(top, 'x', 'color', 'value'), ['b Neutral 25', 'b Good 75']);
  assert.match(top.note, /1 of 3/);
});

test('options name a value by its label, and so does a map', async () => {
  const valueLabels = { q: { 4: 'France', 8: 'Peru' } };
  const { chart } = chartBoard([{ q: 4 }, { q: 8 }], { valueLabels });
  assert.deepEqual((await chart({ x: 'q', xOrder: 'Peru' })).x.labels, ['Peru', 'France']);
  assert.deepEqual((await chart({ x: 'q', xMap: { Peru: 'Andes' }, xOrder: 'Peru' })).x.labels, ['Andes', 'France']);
  const battery = await chart({ type: 'stackedbar', x: 'q', colorOrder: 'Peru, France' });
  assert.deepEqual(linesOf(battery, 'color'), ['8', '4']);
  const regions = marksIn(await chart({ type: 'map', x: 'q' }), 'regions');
  assert.deepEqual(
    regions.map(({ feature }) => feature.properties.name),
    ['France', 'Peru'],
  );
});

test('the responses of a battery sort as people read them', async () => {
  const battery = await chartBoard(rowsOf('a b', ['10 times', '2 times'])).chart({ type: 'stackedbar', x: 'a, b' });
  assert.deepEqual(
    battery.legends[0].entries.map(({ label }) => label),
    ['2 times', '10 times'],
  );
});
