// A small trial and a small shop, whose answers can be worked out by hand.
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { boardWith } from '../random-views.js';

const rowsOf = (header, ...rows) => rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));

const adsl = rowsOf(
  ['ID', 'ARM', 'SEX', 'AGE', 'DTHFL', 'W'],
  ['S1', 'Drug', 'F', 60, 'Y', 2],
  ['S2', 'Drug', 'M', 70, null, 1],
  ['S3', 'Drug', 'F', 80, null, 1],
  ['S4', 'Drug', 'M', 50, null, 4],
  ['S5', 'Placebo', 'F', 40, null, 1],
  ['S6', 'Placebo', 'M', 30, null, 1],
  ['S7', 'Screen failure', 'M', 20, null, 1],
);
const adae = rowsOf(
  ['ID', 'SEX', 'TRTA', 'TERM', 'SEV', 'DAYS'],
  ['S1', 'F', 'Drug', 'Rash', 'Mild', 1],
  ['S1', 'F', 'Drug', 'Rash', 'Severe', 2],
  ['S1', 'F', 'Drug', 'Rash', 'Mild', 3],
  ['S2', 'M', 'Drug', 'Rash', 'Mild', 4],
  ['S3', 'F', 'Drug', 'Cough', 'Mild', 5],
  ['S5', 'F', 'Placebo', 'Rash', 'Severe', 9],
);

/** A board with a way to select in another view, and `cells`, which keys a chart's values by their groups. */
export function testBoard(sources, settings) {
  const created = boardWith(sources, settings);
  const { graph, ask } = created;
  return {
    ...created,
    select(from, conditions, options) {
      const view = {
        id: 'other',
        link: 'filter',
        resolve: () => resolveView(graph, { from, channels: {} }),
        ...options,
      };
      graph.selections.register(this, view);
      graph.selections.set(view, conditions);
    },
    async cells(view, field = 'value') {
      const { data } = await ask(view);
      const keyOf = (row) => ['x', 'x0', 'y', 'color'].filter((name) => name in row).map((name) => row[name]);
      return Object.fromEntries(data.map((row) => [keyOf(row).join('|'), row[field]]));
    },
    value: async (view) => (await ask({ type: 'value', ...view })).data[0].value,
    warnings: async (view) => (await ask(view)).warnings?.join('\n') ?? '',
  };
}

export function trial(settings) {
  const sources = [
    { name: 'adsl', data: adsl, primaryKey: ['ID'] },
    { name: 'adae', data: adae },
  ];
  const created = testBoard(sources, settings);
  created.board.addLink({ parent: 'adsl', child: 'adae' });
  return created;
}
