import assert from 'node:assert/strict';
import { test } from 'node:test';
import { board, PHONE, pointIn, stateOf, visit } from './embedded.js';

const STEPS = 6;

const DRAGGED = {
  slider: ['<filter-input variable="x" control="slider"></filter-input>', '.slider'],
  histogram: ['<viz-card type="histogram" x="x"></viz-card>', '.crossdeck-plot'],
  density: ['<viz-card type="density" x="x"></viz-card>', '.crossdeck-plot'],
  'line chart': ['<viz-card type="timeline" x="x"></viz-card>', '.crossdeck-plot'],
  'scatter plot': ['<viz-card type="scatter" x="x" y="y"></viz-card>', '.crossdeck-plot'],
  '3D scatter plot': ['<scatter-3d from="trees" x="x" y="y" z="x"></scatter-3d>', 'canvas'],
};

const inLongPage = (html) => `<div style="height: 250px"></div>${board(html)}<div style="height: 2000px"></div>`;

/** Moves a finger from a point, and then lifts it or has the browser cancel it. */
async function touch(page, { x, y }, [right, down], end = 'touchEnd') {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await send('touchStart', [{ x, y }]);
  for (let step = 1; step <= STEPS; step++) {
    await send('touchMove', [{ x: x + (right * step) / STEPS, y: y + (down * step) / STEPS }]);
  }
  await send(end, []);
}

for (const [name, [html, selector]] of Object.entries(DRAGGED)) {
  test(`on a ${name}, a swipe drags, a cancelled one is taken back, and a scroll changes nothing`, async (context) => {
    const page = await visit(context, inLongPage(html), PHONE);
    const at = (across) => pointIn(page.locator(selector), across, 0.5);
    const untouched = await stateOf(page);

    await touch(page, await at(0.3), [100, 8], 'touchCancel');
    assert.deepEqual(await stateOf(page), untouched);

    await touch(page, await at(0.3), [100, 8]);
    const swiped = await stateOf(page);
    assert.notDeepEqual(swiped.state, untouched.state);

    await touch(page, await at(0.85), [-90, 0], 'touchCancel');
    assert.deepEqual(await stateOf(page), swiped);

    // Listeners must not even see a change that is then taken back.
    await page.evaluate(() => {
      window.events = 0;
      for (const type of ['filter-change', 'selection-change']) addEventListener(type, () => window.events++, true);
    });
    await touch(page, await at(0.8), [12, -150]);
    await page.waitForFunction(() => scrollY > 50);
    assert.deepEqual([await stateOf(page), await page.evaluate(() => window.events), page.errors], [swiped, 0, []]);
  });
}

test('a tap moves a slider, and selects a bar', async (context) => {
  const page = await visit(context, inLongPage(`${DRAGGED.slider[0]}<viz-card x="kind"></viz-card>`), PHONE);
  const { x, y } = await pointIn(page.locator('.slider'), 0.2, 0.5);
  await page.touchscreen.tap(x, y);
  assert.equal((await stateOf(page)).count, 80);
  await page.locator('[part=mark]').first().tap();
  assert.equal((await stateOf(page)).count, 20);
});
