import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { root } from '../../../scripts/run.js';
import { english } from '../../../src/i18n/english.ts';
import { german } from '../../../src/i18n/german.ts';
import { assertSound, open, settle } from '../../pages.js';
import { browser, examples, published } from './site.js';

const script = (src = 'dist/crossdeck.js') => `<script type="module" src="${src}"></script>`;
const BOARD = `<data-board><data-source name="p" src="penguins.json"></data-source>
  <data-filter from="p" variable="Island"></data-filter><data-filter from="p" variable="Body Mass (g)"></data-filter><filter-panel></filter-panel><value-box></value-box>
  <picks-selector name="x"></picks-selector><viz-card x="@x" color="Sex"></viz-card><viz-card type="scatter" x="Body Mass (g)" y="Beak Depth (mm)"></viz-card></data-board>`;

const visit = async (html, { headers, ...options } = {}) => open(browser, await published(html, headers), options);

async function assertWorks(page, prefix = '') {
  await page.locator('[part=mark][aria-label^="Gentoo, MALE"]').click();
  await settle(page, `${prefix}data-board`);
  assert.equal(await page.locator(`${prefix}value-box`).evaluate(({ value }) => value), 61);
}

test('the bundle works from another origin, under a strict policy', async () => {
  const policy = `default-src 'none'; script-src ${examples.origin}; connect-src 'self'; require-trusted-types-for 'script'`;
  const page = await visit(script(`${examples.origin}/dist/crossdeck.js`) + BOARD, {
    headers: { 'content-security-policy': policy },
  });
  await assertWorks(page);
  await page.getByRole('button', { name: 'Add filter' }).click();
  await page.getByRole('option', { name: 'Species' }).click();
  await assertSound(page);
});

test('loading it twice does no harm, and either copy configures the page', async () => {
  const second = `${examples.origin}/dist/crossdeck.js`;
  const page = await visit(script() + script(second) + BOARD);
  await assertWorks(page);
  await page.evaluate(async (address) => (await import(address)).configure({ footer: 'From the second' }), second);
  await page.getByText('From the second').first().waitFor();
  await assertSound(page);
});

test('a name that is taken is reported, and a prefix gets round it', async () => {
  const rival = "<script>customElements.define('value-box', class extends HTMLElement {})</script>";
  const plain = await visit(rival + script());
  assert.match(plain.errors.join(), /cannot define <value-box>.*prefix/);
  const page = await visit(rival + script('dist/crossdeck.js?prefix=cd') + BOARD.replace(/<(\/?)/g, '<$1cd-'));
  await assertWorks(page, 'cd-');
  await assertSound(page, 'cd-data-board');
});

test("it looks the same beside Bootstrap's and Tailwind's resets", async () => {
  const pictures = [];
  for (const reset of [undefined, 'bootstrap/dist/css/bootstrap.min.css', 'tailwindcss/preflight.css']) {
    const css = reset ? fs.readFileSync(`${root}/node_modules/${reset}`, 'utf8') : '';
    const page = await visit(`<style>${css}</style><style>body { margin: 0 }</style>${script()}${BOARD}`);
    await settle(page);
    pictures.push((await page.screenshot()).toString('base64'));
  }
  // Edges are smoothed a little differently where only a part of the page was painted again.
  const unlike = await (
    await visit('')
  ).evaluate(async (files) => {
    const [plain, ...others] = await Promise.all(
      files.map(async (file) => {
        const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${file}`)).blob());
        const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
        context.drawImage(picture, 0, 0);
        return context.getImageData(0, 0, picture.width, picture.height).data;
      }),
    );
    return others.map((levels) => levels.filter((level, at) => Math.abs(level - plain[at]) > 16).length);
  }, pictures);
  assert.deepEqual(unlike, [0, 0]);
});

test('a German page gets German texts and numbers, and can replace any text', async () => {
  const page = await visit(`<script>document.documentElement.lang = 'de'</script>${script()}${BOARD}`);
  await page.getByRole('button', { name: 'Filter hinzufügen' }).waitFor();
  await page.evaluate(async () =>
    (await import('/dist/crossdeck.js')).configure({ texts: { filters: 'Siebe' }, stat: 'mean', of: 'Body Mass (g)' }),
  );
  for (const words of ['Siebe', 'Alle entfernen', '4.201,8']) await page.getByText(words, { exact: true }).waitFor();
  const slots = (texts) => Object.entries(texts).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.sort()]);
  assert.deepEqual(slots(german), slots(english));
});

test('right-to-left text, forced colours and reduced motion are honoured', async () => {
  const page = await visit(
    `${script()}<body dir="rtl">${BOARD.replace('<filter-panel>', '<data-source name="later"></data-source><value-box from="later"></value-box>$&').replace('<value-box>', '<value-box from="p" id="n">').replace('type=', 'from="p" type=')}`,
    { forcedColors: 'active', reducedMotion: 'reduce' },
  );
  await assertSound(page);
  const [panel, card] = await Promise.all(
    ['filter-panel', 'viz-card'].map((tag) => page.locator(tag).first().boundingBox()),
  );
  assert.ok(panel.x > card.x);
  const styles = (selector, name) =>
    page
      .locator(selector)
      .evaluateAll((all, key) => [...new Set(all.map((each) => getComputedStyle(each)[key]))], name);
  assert.deepEqual(await styles('.skeleton', 'animationName'), ['none']);
  assert.equal((await styles('.legend .swatch', 'backgroundColor')).length, 3);
});
