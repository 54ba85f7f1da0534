import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { attempt } from './run.js';

const isRoot = process.getuid?.() === 0;

export const browserArguments = [
  ...(isRoot ? ['--no-sandbox'] : []),
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return [
    ...folders.flatMap((folder) => names.map((name) => path.join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    chromium.executablePath(),
  ].find((place) => fs.existsSync(place));
}

/** The path of a Chromium: `CHROME_PATH`, else one that is installed, else one that this call installs. */
export function browserPath() {
  const given = process.env.CHROME_PATH;
  if (given && !fs.existsSync(given)) throw new Error(`CHROME_PATH is "${given}", and there is no such file.`);
  if (given) return given;
  if (!findBrowser() && isRoot && attempt('apt-get', ['update', '-qq'])) {
    attempt('apt-get', ['install', '-y', '-qq', 'chromium', 'fonts-liberation'], { DEBIAN_FRONTEND: 'noninteractive' });
  }
  if (!findBrowser()) attempt('npx', ['playwright-core', 'install', 'chromium']);
  const found = findBrowser();
  if (!found) throw new Error('No browser was found, and none could be installed. Set CHROME_PATH to a Chrome.');
  return found;
}
