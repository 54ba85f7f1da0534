import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/run.js';
import { serve } from '../../scripts/serve.js';
import { assertSound, launch, open, settle } from '../pages.js';
import { command, pack, project } from './installed.js';

const tarball = pack();

for (const [host, template] of Object.entries({ react: 'src/main.tsx', vue: 'src/App.vue', angular: 'src/main.ts' })) {
  test(`the ${host} example builds, works, and has its template checked`, async (context) => {
    const folder = project(host, tarball, path.join(root, 'examples', host));
    command(folder, 'npm', 'run', 'build');
    const server = await serve({ '/': path.join(folder, 'dist') });
    const browser = await launch();
    context.after(() => {
      server.close();
      return browser.close();
    });
    const page = await open(browser, `${server.origin}/`);
    const expectState = async (count, words) => {
      await page.locator('output', { hasText: words }).waitFor();
      await settle(page);
      assert.equal(await page.locator('value-box').evaluate(({ value }) => value), count);
    };

    await expectState(40, 'Regions: North, South. Conditions selected: 0.');
    await page.getByRole('checkbox', { name: /^South/ }).uncheck();
    await expectState(20, 'Regions: North.');
    await page.getByRole('button', { name: 'Only West' }).click();
    await expectState(20, 'Regions: West.');
    assert.ok(await page.getByRole('checkbox', { name: /^West/ }).isChecked());
    const [tea, mate] = await Promise.all(
      ['Tea', 'Mate'].map((name) => page.locator(`[part=mark][aria-label^=${name}]`).boundingBox()),
    );
    assert.equal(tea.x, mate.x, 'the bars are horizontal');
    await page.locator('[part=mark][aria-label^=Tea]').click();
    await expectState(5, 'Conditions selected: 1.');
    await page.getByRole('button', { name: 'Toggle chart' }).click();
    await page.locator('viz-card').waitFor({ state: 'detached' });
    await expectState(20, 'West');
    await page.getByRole('button', { name: 'Toggle chart' }).click();
    await page.locator('[part=mark][aria-label^=Tea]').waitFor();
    await assertSound(page);

    const file = path.join(folder, template);
    fs.writeFileSync(
      file,
      fs
        .readFileSync(file, 'utf8')
        .replace('stat="sum"', 'stat="total"')
        .replace('detail.selection', 'detail.selektion'),
    );
    assert.throws(
      () => command(folder, 'npm', 'run', 'check'),
      ({ message }) => message.includes('"total"') && message.includes('selektion'),
    );
  });
}
