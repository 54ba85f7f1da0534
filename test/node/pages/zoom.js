import assert from 'node:assert/strict';
import { test } from 'node:test';
import { board, pointIn, stateOf, visit } from './embedded.js';

const CONTENT =
  board(`<filter-input variable="x" control="slider"></filter-input><filter-input variable="kind"></filter-input>
  <viz-card id="bars" x="kind"></viz-card><viz-card id="bins" type="histogram" x="x" bins="10"></viz-card>`);

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

for (const style of ['zoom: 1.5', 'zoom: 0.7', 'transform: scale(1.4); transform-origin: 0 0']) {
  test(`tooltips, popups, brushes and sliders follow the pointer under ${style}`, async (context) => {
    const page = await visit(context, `<div style="width: 820px; margin: 60px; ${style}">${CONTENT}</div>`);

    const pointer = await pointIn(page.locator('#bars [part=mark]').last(), 0.5, 0.7);
    await page.mouse.move(pointer.x, pointer.y);
    const corner = await pointIn(page.locator('#bars .tooltip'), 0, 1);
    assertNear(corner.x, pointer.x + 14, 3);
    assertNear(corner.y, pointer.y - 14, 3);

    const button = page.locator('filter-input button.field');
    await button.click();
    await page.locator('.popup:popover-open :focus').waitFor();
    const below = await pointIn(button, 0, 1);
    const popup = await pointIn(page.locator('.popup'), 0, 0);
    assertNear(popup.x, below.x, 3);
    assertNear(popup.y, below.y, 8);
    await page.keyboard.press('Escape');

    const bins = page.locator('#bins [part=mark]');
    await drag(page, await pointIn(bins.nth(2), 0.2, 0.5), await pointIn(bins.nth(4), 0.8, 0.5));
    assert.equal((await stateOf(page)).count, 30);

    await drag(
      page,
      await pointIn(page.locator('.thumb').first(), 0.5, 0.5),
      await pointIn(page.locator('.slider'), 0.4, 0.5),
    );
    assert.equal((await stateOf(page)).count, 10);
  });
}
