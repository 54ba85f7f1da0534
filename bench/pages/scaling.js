import { mount, settled } from './crossdeck.js';

/** Loads a generated table with a panel, and applies one filter. Gives the time of both. */
export async function grow({ rows = 100_000, columns = 10, categories = 1000, views = 4 }) {
  const names = Array.from({ length: columns }, (_, index) => `c${index}`);
  const lines = Array.from(
    { length: rows },
    (_, row) => `g${(row * 7919) % categories},${names.map((_, index) => (row * (index + 3)) % 997)}`,
  );
  const file = new Blob([`g,${names}\n${lines.join('\n')}`]);
  const cards = Array.from(
    { length: views },
    (_, index) =>
      `<viz-card ${index % 2 ? 'x="g" sort="value" limit="20"' : `type="histogram" x="${names[index % columns]}"`}></viz-card>`,
  );
  await mount(
    `<data-source name="t"></data-source><data-filter from="t" variable="g"></data-filter><filter-panel></filter-panel>${cards.join('')}`,
  );
  const began = performance.now();
  document.querySelector('data-source').data = file;
  await settled();
  document.querySelector('data-board').board.filters.set({ from: 't', variable: 'c1', range: [100, 700] });
  await settled();
  return performance.now() - began;
}
