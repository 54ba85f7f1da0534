import crossfilter from 'crossfilter2';
import * as d3 from 'd3';
import * as dc from 'dc';
import { HEIGHT, HISTOGRAMS, HOURS, WIDTH } from './dashboard.js';

const charts = {};
const place = () => document.body.appendChild(Object.assign(document.createElement('div'), { style: 'float: left' }));

export async function start(src) {
  const rows = await d3.csv(src, (row) => ({
    ...row,
    date: new Date(row.date),
    hour: +row.hour,
    delay: +row.delay,
    distance: +row.distance,
  }));
  const flights = crossfilter(rows);
  for (const [name, [min, max, step]] of Object.entries(HISTOGRAMS)) {
    const dimension = flights.dimension((row) => row[name]);
    charts[name] = new dc.BarChart(place())
      .dimension(dimension)
      .group(dimension.group((value) => Math.floor(value / step) * step))
      .x(d3.scaleLinear().domain([min, max]))
      .xUnits(dc.units.fp.precision(step))
      .elasticY(true);
  }
  const origins = flights.dimension((row) => row.origin);
  charts.origin = new dc.RowChart(place())
    .dimension(origins)
    .group(origins.group())
    .cap(20)
    .othersGrouper(null)
    .elasticX(true);
  for (const chart of Object.values(charts)) chart.width(WIDTH).height(HEIGHT).transitionDuration(0);
  dc.renderAll();
  brush('hour', HOURS);
}

export function brush(name, range) {
  charts[name].replaceFilter(dc.filters.RangedFilter(...range));
  dc.redrawAll();
}

export const counts = () =>
  Object.entries(charts).map(([name, chart]) =>
    (name === 'origin' ? chart.data() : chart.group().all()).map(({ value }) => value),
  );
