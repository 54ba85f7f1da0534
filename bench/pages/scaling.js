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

/** Gives the time from making a page of tabs, each with four charts, to its first drawing. */
export async function tabs(count) {
  const rows = Array.from({ length: 10_000 }, (_, row) =>
    Array.from({ length: 20 }, (_, index) => (row * (index + 3)) % 11),
  );
  const file = new Blob([`${rows[0].map((_, index) => `c${index}`)}\n${rows.join('\n')}`]);
  const chart = (number) => `<viz-card x="c${number % 20}" heading="Chart ${number}"></viz-card>`;
  const panels = Array.from(
    { length: count / 4 },
    (_, tab) =>
      `<tab-panel path="Group ${Math.floor(tab / 10)}/Tab ${tab}">${[0, 1, 2, 3].map((at) => chart(tab * 4 + at)).join('')}</tab-panel>`,
  );
  const began = performance.now();
  const mounted = mount(`<data-source name="t"></data-source><tab-group>${panels.join('')}</tab-group>`);
  await customElements.whenDefined('data-source');
  document.querySelector('data-source').data = file;
  await mounted;
  await settled();
  void document.body.offsetHeight;
  const drawn = [...document.querySelectorAll('viz-card')].filter(({ data }) => data.length).length;
  if (drawn !== 4) throw new Error(`${drawn} charts were drawn, not 4.`);
  return performance.now() - began;
}
