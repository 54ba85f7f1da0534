import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { bundle } from '../../../scripts/bundle.js';
import { serveExamples } from '../../../scripts/examples.js';
import { root } from '../../../scripts/run.js';
import { serve } from '../../../scripts/serve.js';
import { launch } from '../../pages.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
const dist = path.join(folder, 'dist');
await bundle({ folder: dist, quick: true });

/** The examples, with a fresh bundle. */
export const examples = await serveExamples({ dist, headers: { 'access-control-allow-origin': '*' } });

for (const name of ['flights', 'trial', 'shop', 'gallery'])
  fs.cpSync(path.join(root, 'examples', name, 'data'), folder, { recursive: true });

/** Another origin, with the bundle in `dist` and every example's data at its root. */
export const site = await serve({ '/': folder });
export const browser = await launch();

after(async () => {
  await browser.close();
  for (const server of [examples, site]) server.close();
  fs.rmSync(folder, { recursive: true });
});
