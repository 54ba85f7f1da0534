import * as vg from '@uwdata/vgplot';
import { HEIGHT, HISTOGRAMS, HOURS, WIDTH } from './dashboard.js';
import { startDuckDb } from './duckdb.js';

const selection = vg.Selection.crossfilter();
const plots = {};

export async function start(src) {
  const { database, connection } = await startDuckDb({ flights: src });
  vg.coordinator().logger(null);
  vg.coordinator().databaseConnector(vg.wasmConnector({ duckdb: database, connection }));
  const from = () => vg.from('flights', { filterBy: selection });
  const size = [vg.width(WIDTH), vg.height(HEIGHT)];
  for (const [name, [min, max, step]] of Object.entries(HISTOGRAMS)) {
    plots[name] = vg.plot(
      vg.rectY(from(), { x: vg.bin(name, { step }), y: vg.count(), inset: 0.5 }),
      vg.intervalX({ as: selection }),
      vg.xDomain([min, max]),
      ...size,
    );
  }
  plots.origin = vg.plot(vg.barY(from(), { x: 'origin', y: vg.count(), sort: { x: '-y', limit: 20 } }), ...size);
  document.body.append(...Object.values(plots));
  await Promise.all(Object.values(plots).map(({ value: plot }) => plot.synch.promise));
  await brush('hour', HOURS);
}

export async function brush(name, range) {
  const others = Object.entries(plots).flatMap(([each, { value: plot }]) =>
    each === name ? [] : [plot.synch.promise],
  );
  selection.update(plots[name].value.interactors[0].clause(range));
  await Promise.all(others);
}

export function counts() {
  return Object.entries(plots).map(([name, { value: plot }]) => {
    const [mark] = plot.marks;
    const [x, y] = [name === 'origin' ? 'x' : 'x1', 'y'].map((channel) =>
      Array.from(mark.data.columns[mark.channelField(channel, { exact: true }).as]),
    );
    const order = [...y.keys()].sort(name === 'origin' ? (a, b) => y[b] - y[a] : (a, b) => x[a] - x[b]);
    return order.slice(0, name === 'origin' ? 20 : Infinity).map((index) => Number(y[index]));
  });
}
