import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exportTargets } from '../../../src/export/export.ts';
import { randomBoard, SEEDS } from '../random-views.js';
import { assertScripts, LANGUAGES, optionsFor } from './run-scripts.js';

const asked = [];
for (const seed of SEEDS) {
  const { graph, views, ask } = randomBoard(seed, (_, data) => ({ data }));
  for (const [index, view] of views.entries()) {
    asked.push({ graph, name: `seed ${seed}, view ${index} (${view.type})`, subject: await ask(view) });
  }
}

for (const language of LANGUAGES) {
  test(`on random boards, the exported ${language} gives each view's data`, optionsFor(language), async () => {
    const cases = [];
    for (const { graph, name, subject } of asked) {
      cases.push({ name, want: subject.data, ...(await exportTargets(graph, [subject], language)) });
    }
    assert.ok(cases.filter(({ want }) => want.length > 1).length > cases.length / 2);
    await assertScripts(language, cases);
  });
}
