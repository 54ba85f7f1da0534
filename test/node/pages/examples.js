import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root } from '../../../scripts/run.js';
import { accessFaults, assertSound, open, settle, showAll } from '../../pages.js';
import { browser, examples } from './site.js';

/** Runs in the page: the labels of its charts that leave their plot, or lie on another label. */
function badLabels() {
  const plots = [...document.querySelectorAll('viz-card')].flatMap((card) => [
    ...card.shadowRoot.querySelectorAll('.crossdeck-plot'),
  ]);
  return plots.flatMap((plot) => {
    const frame = plot.getBoundingClientRect();
    const labels = [...plot.querySelectorAll('text')]
      .filter(
        (text) => text.textContent.trim() && text.checkVisibility({ visibilityProperty: true, opacityProperty: true }),
      )
      .map((text) => ({
        words: text.textContent,
        box: text.getBoundingClientRect(),
        slanted: /rotate\(-45/.test(text.getAttribute('transform')),
      }));
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
    return labels.flatMap(({ words, box, slanted }, index) => [
      ...(box.left < frame.left - 1 ||
      box.right > frame.right + 1 ||
      box.top < frame.top - 2 ||
      box.bottom > frame.bottom + 2
        ? [`"${words}" is clipped`]
        : []),
      ...labels
        .slice(0, index)
        .filter((other) => !(slanted && other.slanted) && overlap(box, other.box))
        .map((other) => `"${words}" lies on "${other.words}"`),
    ]);
  });
}

for (const name of ['flights/', 'trial/', 'shop/', 'gallery/', 'gallery/?renderer=highcharts']) {
  test(`${name} has no problem, no fault of access, and no clipped or overlapping label at 1400 px or 360 px`, async () => {
    const page = await open(browser, `${examples.origin}/examples/${name}`);
    for (const width of [1400, 360]) {
      await page.setViewportSize({ width, height: 1000 });
      await showAll(page);
      await assertSound(page);
      assert.equal(await page.locator('.skeleton, [part=empty]').count(), 0);
      assert.ok((await page.locator('.crossdeck-plot text').count()) > 20);
      assert.deepEqual(await page.evaluate(badLabels), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    if (!name.startsWith('gallery')) assert.deepEqual(await accessFaults(page), []);
    await page.close();
  });
}

test('a touch brushes and taps in the demo', async () => {
  const page = await open(browser, examples.origin, { hasTouch: true });
  await settle(page);
  const { x, y, width } = await page.locator('#hour .crossdeck-plot').boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const [type, share] of [['touchStart', 0.5], ['touchMove', 0.6], ['touchMove', 0.8], ['touchEnd']]) {
    await session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: share ? [{ x: x + width * share, y: y + 80 }] : [],
    });
  }
  await page.locator('#cities [part=mark]').first().tap();
  await settle(page);
  const [[brush], [tap]] = await page.evaluate(() =>
    ['#hour', '#cities'].map((id) => document.querySelector(id).selection),
  );
  assert.ok(brush.range[1] - brush.range[0] >= 6);
  assert.deepEqual(tap.values, ['Chicago']);
  await page.close();
});

test('the page for your own file explores each format, from the bundle', async () => {
  const page = await open(browser, `${examples.origin}/examples/explore/`);
  const files = [
    'test/fixtures/people-v8.xpt',
    'test/fixtures/people-zsav.sav',
    'examples/gallery/data/penguins.json',
    'node_modules/vega-datasets/data/flights-200k.arrow',
  ];
  for (const file of files) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: /^Choose/ }).click(),
    ]);
    await chooser.setFiles(`${root}/${file}`);
    await page.getByText(file.split('/').pop()).waitFor();
    await showAll(page);
    await assertSound(page);
    assert.equal(await page.locator('.crossdeck-plot').count(), 3, file);
  }
  assert.deepEqual(await accessFaults(page), []);
  await page.close();
});
