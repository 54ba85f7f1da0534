import type { Chart } from '../../../src/charts/model.ts';
import { type ChartOptions } from '../../../src/charts/options.ts';
import type { Condition } from '../../../src/plan/conditions.ts';
import { parseLines } from '../../../src/util/attributes.ts';
import { oneOf } from '../../../src/util/suggest.ts';
import { makePart } from '../../internal/base/part-element.ts';
import { csvOfChart } from '../data-view.ts';
import { Plot, type PlotHost } from '../plot.ts';
import { pictureOf, rasterised } from './picture.ts';

interface Shown {
  chart: Chart;
  host: PlotHost;
  options: ChartOptions;
  selection: readonly Condition[];
  /** The card's shadow root, whose styles the picture needs. */
  root: ParentNode;
}

/** What a card shows, as a file. */
export async function fileOf(
  { chart, host, options, selection, root }: Shown,
  format: string,
  width: number,
  height: number,
): Promise<Blob> {
  if (oneOf('The format', format, ['csv', 'svg', 'png']) === 'csv') return csvOfChart(chart);
  if (![width, height].every((side) => Number.isInteger(side) && side >= 200 && side <= 8000)) {
    throw new Error('A picture is from 200 to 8,000 pixels wide and high.');
  }
  // A large PNG is the same picture in finer pixels, and not one with tiny type.
  const zoom = format === 'png' ? Math.max(1, Math.min(width / 960, height / 540)) : 1;
  const stage = root.appendChild(Object.assign(document.createElement('div'), { className: 'stage', inert: true }));
  const plotOf = (panel: Chart['panels'][0]) =>
    makePart(Plot, { chart, panel, host, selection, ratio: Math.max(2, zoom) });
  const words = {
    heading: options.heading ?? chart.heading,
    above: parseLines(options.subtitle),
    below: [...parseLines(chart.note), ...parseLines(options.footer)],
  };
  try {
    const picture = await pictureOf({ chart, ...words, width: width / zoom, height: height / zoom, stage, plotOf });
    return format === 'svg' ? picture : await rasterised(picture, width, height);
  } finally {
    stage.remove();
  }
}
