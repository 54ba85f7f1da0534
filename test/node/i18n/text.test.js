import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineTexts } from '../../../components/extend.ts';
import { english } from '../../../src/i18n/english.ts';
import { chosenTexts } from '../../../src/i18n/text.ts';

test("an extension's text is its own, even if the catalogue has that key, until the page replaces it", (context) => {
  context.after(() => chosenTexts.set(undefined));
  assert.ok(english.preview);
  const text = defineTexts({ preview: ['Look at {name}', 'Blick auf {name}'] });
  assert.equal(text('preview', { name: 'A' }), 'Look at A');
  chosenTexts.set('de');
  assert.equal(text('preview', { name: 'A' }), 'Blick auf A');
  chosenTexts.set({ preview: 'Voir {name}' });
  assert.equal(text('preview', { name: 'A' }), 'Voir A');
});
