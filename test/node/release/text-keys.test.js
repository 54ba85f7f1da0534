import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { english } from '../../../src/i18n/english.ts';

test('every released key of configure({ texts }) is still in the catalogue', () => {
  const fixture = new URL('../../fixtures/text-keys-d4d601f.txt', import.meta.url);
  const released = fs.readFileSync(fixture, 'utf8').trim().split(/\r?\n/);
  const gone = released.filter((key) => !Object.hasOwn(english, key));
  assert.deepEqual(gone, []);
});
