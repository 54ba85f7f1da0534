// Every name of a release must stay. Each fixture lists the names of one release, and is never edited.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { analyze } from '../../../scripts/generate/analyze.js';
import { publicApi } from '../../../scripts/public-api.js';
import { root } from '../../../scripts/run.js';

const fixtures = path.join(root, 'test/fixtures');

/** Builds the package from the present source, outside the checkout, and returns its folder. */
function buildPackage(context) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  for (const name of ['package.json', 'state.schema.json', 'dashboard.schema.json']) {
    fs.copyFileSync(path.join(root, name), path.join(folder, name));
  }
  fs.writeFileSync(path.join(folder, 'custom-elements.json'), JSON.stringify(analyze()));
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js', path.join(folder, 'dist')], { cwd: root, stdio: 'inherit' });
  return folder;
}

test('no released tag, attribute, property, event, part, CSS property, export, file or flag is gone', async (context) => {
  const present = new Set(await publicApi(buildPackage(context)));
  const releases = fs.readdirSync(fixtures).filter((name) => name.startsWith('api-'));
  assert.ok(releases.length > 0);

  for (const release of releases) {
    const released = fs.readFileSync(path.join(fixtures, release), 'utf8').trim().split(/\r?\n/);
    const gone = released.filter((name) => !present.has(name));
    assert.deepEqual(gone, [], `These names of ${release} are gone.`);
  }
});

test('a build refuses a folder that exists, and leaves its files', (context) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, 'notes.txt'), 'Keep me');
  const build = () => execFileSync(process.execPath, ['scripts/build.js', folder], { cwd: root, stdio: 'pipe' });
  assert.throws(build, /exists already/);
  assert.deepEqual(fs.readdirSync(folder), ['notes.txt']);
});
