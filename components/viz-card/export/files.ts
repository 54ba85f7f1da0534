import type { Chart, Panel } from '../../../src/charts/model.ts';
import type { ChartOptions } from '../../../src/charts/options.ts';
import type { Condition } from '../../../src/plan/conditions.ts';
import { parseLines } from '../../../src/util/attributes.ts';
import { oneOf } from '../../../src/util/suggest.ts';
import { createPart } from '../../internal/base/part-element.ts';
import { chartToCsv } from '../data-view.ts';
import type { PlotHost } from '../plot-host.ts';
import { Plot } from '../plot.ts';
import { drawPicture } from './picture.ts';

/** What a card is showing. */
interface CardContent {
  chart: Chart;
  host: PlotHost;
  options: ChartOptions;
  selection: readonly Condition[];
  /** The card's shadow root, whose styles the picture needs. */
  root: ParentNode;
}

// Sizes in pixels.
const MIN_SIDE = 200;
const MAX_SIDE = 8000;
/** A PNG that is larger than this is the same picture in finer pixels, and not one with tiny text. */
const UNZOOMED_SIZE = { width: 960, height: 540 };

/** Scatter points are embedded as a bitmap, which should stay sharp when the picture is enlarged. */
const MIN_PIXEL_RATIO = 2;

/** Exports a card's data as CSV, or its picture as SVG or PNG. */
export async function exportChart(content: CardContent, format: string, width: number, height: number): Promise<Blob> {
  if (oneOf('The format', format, ['csv', 'svg', 'png']) === 'csv') return chartToCsv(content.chart);

  const isValidSide = (side: number) => Number.isInteger(side) && side >= MIN_SIDE && side <= MAX_SIDE;
  if (!isValidSide(width) || !isValidSide(height)) {
    throw new Error('A picture is from 200 to 8,000 pixels wide and high.');
  }
  if (format === 'svg') return drawSvg(content, width, height, 1);

  const zoom = Math.max(1, Math.min(width / UNZOOMED_SIZE.width, height / UNZOOMED_SIZE.height));
  const picture = await drawSvg(content, width / zoom, height / zoom, zoom);
  return rasterize(picture, width, height);
}

async function drawSvg(content: CardContent, width: number, height: number, zoom: number): Promise<Blob> {
  const { chart, host, options, selection, root } = content;
  const pixelRatio = Math.max(MIN_PIXEL_RATIO, zoom);

  const stage = document.createElement('div');
  stage.className = 'stage';
  stage.inert = true;
  root.append(stage);
  try {
    return await drawPicture({
      chart,
      heading: options.heading ?? chart.heading,
      subtitles: parseLines(options.subtitle),
      footers: [...parseLines(chart.note), ...parseLines(options.footer)],
      width,
      height,
      stage,
      createPlot: (panel: Panel) => createPart(Plot, { chart, panel, host, selection, pixelRatio }),
    });
  } finally {
    stage.remove();
  }
}

/** Converts an SVG picture to a PNG. */
async function rasterize(picture: Blob, width: number, height: number): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(picture);
  try {
    await image.decode();
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob();
}
