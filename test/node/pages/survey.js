import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/run.js';
import { run } from '../../../src/cli/run.ts';
import { assertClose } from '../helpers.js';
import { accessFaults, assertSound, open, settle, showAll } from '../../pages.js';
import { browser, dist, folder } from './site.js';

const file = `${folder}/survey.html`;
await run(['build', `${root}/examples/survey/dashboard.yaml`, '--single-file', '--out', file], { dist, log() {} });
const address = pathToFileURL(file).href;

const [names, ...lines] = fs
  .readFileSync(`${root}/examples/survey/data/answers.csv`, 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(','));
const answers = lines.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]])));
const weightOf = (rows) => rows.reduce((sum, { weight }) => sum + +weight, 0);

test('the survey, as one file, opens from disk offline and cross-filters', async () => {
  const page = await open(browser, address, { offline: true });
  const requests = [];
  page.on('request', (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  await assertSound(page);
  await page.locator('#education [part=mark][aria-label^=University]').click();
  await page.getByRole('button', { name: /^Gender/ }).click();
  await page.getByRole('checkbox', { name: /^Man/ }).click();
  await page.keyboard.press('Escape');
  await assertSound(page);
  const kept = answers.filter(({ education, gender }) => education === 'University' && gender !== 'Man');
  assert.equal(await page.locator('#respondents').evaluate(({ value }) => value), kept.length);
  const swedes = kept.filter(({ country }) => country === 'SE');
  const drawn = await page.locator('#map').evaluate(({ data }) => data.find(({ x }) => x === 'SE').value);
  assertClose(drawn, swedes.reduce((sum, row) => sum + row.weight * row.satisfaction, 0) / weightOf(swedes));

  await page.getByText('Results').first().click();
  await page.getByRole('link', { name: 'Under 30' }).click();
  await assertSound(page);
  const young = await page
    .locator('app-page[name=young] [part=figure]')
    .evaluate(({ shadowRoot }) => shadowRoot.textContent);
  assert.equal(+young, kept.filter(({ age }) => age < 30).length);
  assert.match(page.url(), /#\/young/);
  await page.goBack();
  assert.ok(await page.locator('#map').isVisible());
  assert.deepEqual(requests, []);
  await page.close();
});

for (const name of ['overview', 'trust', 'young', 'method']) {
  test(`the survey's page ${name} has no fault of access, and fits a phone`, async () => {
    for (const [width, colorScheme] of [
      [1400, 'light'],
      [360, 'dark'],
    ]) {
      const page = await open(browser, `${address}#/${name}`, { colorScheme, viewport: { width, height: 900 } });
      await showAll(page);
      await assertSound(page);
      assert.deepEqual(await accessFaults(page), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      await page.close();
    }
  });
}

test('in print, a page has all its parts and no navigation', async () => {
  const page = await open(browser, `${address}#/method`);
  await settle(page);
  assert.ok(!(await page.locator('data-table').isVisible()));
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await settle(page);
  assert.deepEqual(
    [
      await page.locator('data-table [part~=row]').first().isVisible(),
      await page.locator('[part=navigation]').isVisible(),
    ],
    [true, false],
  );
  await page.close();
});
