// Spans, gaps, periods and the ranking of a battery are part of the plan, so exported scripts give the same rows.
import { test } from 'node:test';
import { exportTargets } from '../../../src/export/export.ts';
import { assertScripts, LANGUAGES, optionsFor } from '../export/run-scripts.js';
import { NAMES as N, randomBoard } from '../random-views.js';

const VIEWS = [
  { type: 'timeline', x: N.day, period: 'week', color: N.g, of: N.n, shape: 'stacked', facet: N.flag },
  { type: 'timeline', x: N.time, period: 'hour', of: N.n, shape: 'area' },
  { type: 'timeline', x: N.n, color: N.h, weight: N.w, includeMissing: true },
  { type: 'timeline', x: N.g, color: N.h, of: N.n, stat: 'percent', includeMissing: true },
  { type: 'timeline', x: N.n, stat: 'mean', of: N.w, errorBars: 'sd' },
  { type: 'bar', x: N.day, period: 'month', color: N.flag, includeMissing: true },
  { type: 'histogram', x: N.time, period: 'day' },
  { type: 'stackedbar', x: [N.g, N.h], sort: 'value', limit: 1 },
  { type: 'density', x: N.n },
  { type: 'violin', x: N.flag, y: N.n },
];

for (const language of LANGUAGES) {
  test(`the exported ${language} has the spans, gaps and periods of the chart`, optionsFor(language), async () => {
    const cases = [];
    for (const seed of [1, 2]) {
      const { graph, ask } = randomBoard(seed, (_, data) => ({ data }), 0);
      for (const view of VIEWS) {
        const subject = await ask(view);
        const name = `seed ${seed}, ${JSON.stringify(view)}`;
        cases.push({ name, want: subject.data, ...(await exportTargets(graph, [subject], language)) });
      }
    }
    await assertScripts(language, cases);
  });
}
