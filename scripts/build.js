// Writes the package's entries to dist/lib and dist/hosts, and the modules for a script tag to dist.
// With an argument, it writes to that folder in place of dist. That folder must not exist yet.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from './bundle.js';
import { hostFiles } from './generate/hosts.js';
import { root, run } from './run.js';

const givenFolder = process.argv[2];
const dist = path.resolve(root, givenFolder ?? 'dist');
if (givenFolder !== undefined && fs.existsSync(dist)) {
  console.error(`${dist} exists already. Name a new folder, or none to replace dist.`);
  process.exit(1);
}
fs.rmSync(dist, { recursive: true, force: true });
run('npx', ['tsc', '--outDir', path.join(dist, 'lib'), '--sourceMap', '--inlineSources']);
const importBuilt = (file) => import(pathToFileURL(path.join(dist, 'lib', file)));

// The entries for React, Vue and Angular.
fs.mkdirSync(path.join(dist, 'hosts'));
const { ELEMENTS } = await importBuilt('components/elements.js');
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'custom-elements.json'), 'utf8'));
for (const [name, content] of Object.entries(hostFiles(manifest, ELEMENTS))) {
  fs.writeFileSync(path.join(dist, 'hosts', name), content);
}

// A style sheet for each theme.
const { THEME_NAMES, themeCss } = await importBuilt('src/dashboard/themes.js');
fs.mkdirSync(path.join(dist, 'themes'));
for (const name of THEME_NAMES) {
  fs.writeFileSync(path.join(dist, 'themes', `${name}.css`), `:where(:root) {\n${themeCss(name)}\n}\n`);
}

await bundle({ folder: dist });
