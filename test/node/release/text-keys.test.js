import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { english } from '../../../src/i18n/english.ts';

test('every released key of configure({ texts }) is still in the catalogue', () => {
  const fixtures = new URL('../../fixtures/', import.meta.url);
  const releases = fs.readdirSync(fixtures).filter((name) => name.startsWith('text-keys-'));
  assert.ok(releases.length > 0);
  for (const release of releases) {
    const released = fs.readFileSync(new URL(release, fixtures), 'utf8').trim().split(/\r?\n/);
    const gone = released.filter((key) => !Object.hasOwn(english, key));
    assert.deepEqual(gone, [], `These keys of ${release} are gone.`);
  }
});
