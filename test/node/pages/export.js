import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { unzipSync } from 'fflate';
import { root } from '../../../scripts/run.js';
import { accessFaults, assertSound, open, settle, showAll } from '../../pages.js';
import { assertScripts, LANGUAGES, optionsFor } from '../export/run-scripts.js';
import { browser, examples, published } from './site.js';

const visit = async (html, entry = '') =>
  open(
    browser,
    await published(
      `<script type="module" src="dist/crossdeck.js"></script>${entry}<main><h1>Test</h1><data-board>${html}</data-board></main>`,
    ),
  );
const PENGUINS = `<data-source name="p" src="penguins.json"></data-source><data-filter from="p" variable="Island" values="Dream"></data-filter>
<value-box label="Birds"></value-box><viz-card id="kinds" heading="Kinds <b>" x="Species"></viz-card>`;
const press = (page, name) => page.getByRole('button', { name }).last().click();
async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return fs.readFileSync(await download.path());
}

for (const name of ['gallery', 'trial']) {
  for (const language of LANGUAGES) {
    test(`each view of the ${name} example exports ${language} that gives its data`, optionsFor(language), async () => {
      const page = await open(browser, `${examples.origin}/examples/${name}/`);
      await showAll(page);
      const views = await page.evaluate(
        (chosen) =>
          Promise.all(
            [...document.querySelectorAll('viz-card, value-box, summary-table')]
              .filter(({ data }) => data.length)
              .map(async (view) => ({ name: view.outerHTML, want: view.data, code: await view.code(chosen) })),
          ),
        language,
      );
      await page.close();
      const folder = `${root}/examples/${name}/data`;
      const files = fs.readdirSync(folder).map((file) => [`data/${file}`, fs.readFileSync(`${folder}/${file}`)]);
      // A script that needs a plain copy runs only in its bundle.
      const cases = views.filter(({ code }) => !code.includes('its bundle')).map((view) => ({ ...view, files }));
      assert.ok(cases.length > 5 && cases.length > views.length / 2, `${cases.length} of ${views.length}`);
      await assertScripts(language, cases);
    });
  }
}

test("a card's menu shows its code, which can be downloaded as a bundle", async () => {
  const page = await visit(PENGUINS);
  await press(page, /^More options: Kinds/);
  await press(page, 'Show code');
  await page.locator('pre', { hasText: 'Island == "Dream"' }).waitFor();
  await page.getByRole('radio', { name: 'R', exact: true }).focus();
  await page.keyboard.press('ArrowRight');
  await page.locator('pre', { hasText: "Island = 'Dream'" }).waitFor();
  assert.deepEqual(await accessFaults(page), []);
  assert.deepEqual(Object.keys(unzipSync(await downloaded(page, 'Download bundle'))), ['script.sql']);
  await page.keyboard.press('Escape');
  await page.locator('dialog').waitFor({ state: 'detached' });
  await assertSound(page);
});

test('code-view follows the filters, and names a view that is not there', async () => {
  const page = await visit(`${PENGUINS}<code-view view="kinds" language="js"></code-view>`);
  await page.locator('pre', { hasText: 'Dream' }).waitFor();
  await page.locator('data-filter').evaluate((filter) => (filter.values = 'Biscoe'));
  await page.locator('pre', { hasText: 'Biscoe' }).waitFor();
  assert.equal(
    String(await downloaded(page, 'Download script')),
    await page.locator('viz-card').evaluate((card) => card.code('js')),
  );
  await page.locator('code-view').evaluate((view) => (view.view = 'kind'));
  assert.match((await settle(page)).join(), /no view with the id "kind". Did you mean "kinds"/);
});

test('a report has the picture, filters, code and note of each view that was added', async () => {
  const page = await visit(`<report-menu heading="Findings"></report-menu>${PENGUINS}`);
  for (const name of ['Kinds', 'Birds']) {
    await press(page, new RegExp(`^More options: ${name}`));
    await press(page, 'Add to report');
    await page.getByRole('textbox', { name: 'Note', exact: true }).fill(`<i>${name}</i> matter`);
    await press(page, 'Add to report');
    await page.getByText('Added').waitFor();
    await page.keyboard.press('Escape');
  }
  await press(page, /^Report/);
  await press(page, 'Move Birds up');
  await page.setContent(String(await downloaded(page, 'Download report')));
  assert.deepEqual(await page.locator('h1, h2, .note, .figure, li').allTextContents(), [
    'Findings',
    'Birds',
    '<i>Birds</i> matter',
    '124',
    'p, Island: Dream',
    'Kinds <b>',
    '<i>Kinds</i> matter',
    'p, Island: Dream',
  ]);
  assert.ok(
    await page.locator('img').evaluate(async (image) => {
      await image.decode();
      return image.naturalWidth > 500;
    }),
  );
  assert.equal(await page.locator('pre', { hasText: 'Dream' }).count(), 2);
});

const SCRIPT = `<data-script datasets="squares, late"><script type="text/plain">
  const unused = 1;
  const squares = [1, 2, 3].map((n) => ({ n, square: n * n }));
  const late = squares.nothing();
</script></data-script><value-box from="squares" of="square"></value-box>`;

test('data-script gives its results, and keeps those from before a statement that fails', async () => {
  const page = await visit(SCRIPT, '<script type="module" src="dist/script.js"></script>');
  assert.match((await settle(page)).join(), /Line 3 failed: .*nothing is not a function/);
  assert.equal(await page.locator('value-box').evaluate(({ value }) => value), 14);
  await press(page, /^More options/);
  await press(page, 'Show code');
  const files = unzipSync(await downloaded(page, 'Download bundle'));
  assert.match(
    new TextDecoder().decode(files['data/prepare_squares.mjs']),
    /^\/\/ This code was not verified.*\nconst squares = [^\n]*\n$/,
  );
});

test('without its own entry, data-script runs nothing', async () => {
  const page = await visit(SCRIPT);
  assert.match((await settle(page)).join(), /There is no dataset "squares"/);
});
