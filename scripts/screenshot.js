// Writes the README's picture of the demo, with the evening hours brushed.
import path from 'node:path';
import { chromium } from 'playwright-core';
import { browserArguments, browserPath } from './browser.js';
import { bundle } from './bundle.js';
import { serveExamples } from './examples.js';
import { root } from './run.js';

await bundle();
const server = await serveExamples();
const browser = await chromium.launch({ executablePath: browserPath(), args: browserArguments });
const page = await browser.newPage({ viewport: { width: 1440, height: 890 } });
await page.goto(server.origin);
await page.evaluate(async () => {
  await customElements.whenDefined('data-board');
  document.querySelector('#hour').selection = [{ variable: 'hour', range: [16, 21] }];
  await document.querySelector('data-board').board.settled();
});
await page.screenshot({ path: path.join(root, 'docs/demo.png') });
await browser.close();
server.close();
