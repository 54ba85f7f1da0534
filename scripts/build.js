// Writes the package's entries to dist/lib and dist/hosts, and the module for a script tag to dist/crossdeck.js.
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from './bundle.js';
import { hostFiles } from './generate/hosts.js';
import { root, run } from './run.js';

const dist = path.join(root, 'dist');
fs.rmSync(dist, { recursive: true, force: true });
run('npx', ['tsc']);

fs.mkdirSync(path.join(dist, 'hosts'));
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'custom-elements.json'), 'utf8'));
for (const [name, content] of Object.entries(hostFiles(manifest)))
  fs.writeFileSync(path.join(dist, 'hosts', name), content);

const { THEME_NAMES, themeCss } = await import('../dist/lib/src/dashboard/themes.js');
fs.mkdirSync(path.join(dist, 'themes'));
for (const name of THEME_NAMES)
  fs.writeFileSync(path.join(dist, 'themes', `${name}.css`), `:where(:root) {\n${themeCss(name)}\n}\n`);
await bundle();
