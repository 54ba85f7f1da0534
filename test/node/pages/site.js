import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { bundle } from '../../../scripts/bundle.js';
import { serveExamples } from '../../../scripts/examples.js';
import { root } from '../../../scripts/run.js';
import { serve } from '../../../scripts/serve.js';
import { launch } from '../../pages.js';

export const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
export const dist = path.join(folder, 'dist');
await bundle({ folder: dist });

/** The examples, with a fresh bundle. */
export const examples = await serveExamples({ dist, headers: { 'access-control-allow-origin': '*' } });

for (const name of ['flights', 'trial', 'shop', 'gallery', 'timelines', 'cells']) {
  fs.cpSync(path.join(root, 'examples', name, 'data'), folder, { recursive: true });
}

/** Another origin, with the bundle in `dist` and every example's data at its root. */
export const site = await serve({ '/': folder });
const servers = [examples, site];
export const browser = await launch();

/** Serves a page from that folder, with some headers, and gives its address. */
export async function published(html, headers) {
  const name = `${servers.length}.html`;
  fs.writeFileSync(path.join(folder, name), `<!doctype html><html lang="en"><title>Test</title>${html}`);
  servers.push(await serve({ '/': folder }, { headers }));
  return `${servers.at(-1).origin}/${name}`;
}

after(async () => {
  await browser.close();
  for (const server of servers) server.close();
  fs.rmSync(folder, { recursive: true });
});
