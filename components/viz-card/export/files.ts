import type { Chart, Panel } from '../../../src/charts/model.ts';
import type { ChartOptions } from '../../../src/charts/options.ts';
import { describeConditions, type PlacedView } from '../../../src/export/conditions.ts';
import type { ReportFigure } from '../../../src/export/report.ts';
import { text } from '../../../src/i18n/text.ts';
import type { Condition } from '../../../src/plan/conditions.ts';
import type { Problem } from '../../../src/reactive/outcome.ts';
import { parseLines } from '../../../src/util/attributes.ts';
import { oneOf } from '../../../src/util/suggest.ts';
import { createPart } from '../../internal/base/part-element.ts';
import { chartToCsv } from '../data-view.ts';
import { describeChart } from '../notes.ts';
import type { PlotHost } from '../plot-host.ts';
import { Plot } from '../plot.ts';
import { drawPicture, type PictureTexts } from './picture.ts';

/** What a card is showing. */
export interface CardContent {
  chart: Chart;
  host: PlotHost;
  options: ChartOptions;
  selection: readonly Condition[];
  /** The card's shadow root, whose styles the picture needs. */
  root: ParentNode;
  placed: PlacedView;
  /** The problems that the card shows. */
  problems: readonly Problem[];
}

// Sizes in pixels.
const MIN_SIDE = 200;
const MAX_SIDE = 8000;
/** A PNG that is larger than this is the same picture in finer pixels, and not one with tiny text. */
const UNZOOMED_SIZE = { width: 960, height: 540 };

/** Scatter points are embedded as a bitmap, which should stay sharp when the picture is enlarged. */
const MIN_PIXEL_RATIO = 2;

/** A picture lists this many values of a filter or of picks, and counts the rest. */
const MAX_LISTED_VALUES = 25;

const NO_TEXTS: PictureTexts = { heading: '', subtitles: [], footers: [], conditions: [], warnings: [] };

/** All that a reader needs who sees the picture without its page. */
function pictureTexts({ chart, options, placed, problems }: CardContent): PictureTexts {
  const { graph, view, formats } = placed;
  const caption = view ? describeChart(graph, view, options, formats, MAX_LISTED_VALUES) : [];
  const { set, filters, selections } = describeConditions(placed, MAX_LISTED_VALUES);
  const filterLine = filters.length ? `${text('filters')}: ${filters.join(' · ')}` : undefined;
  return {
    heading: options.heading ?? chart.heading,
    subtitles: [...parseLines(options.subtitle), ...(caption.length ? [caption.join(' · ')] : [])],
    footers: [...parseLines(chart.empty ? text('noRows') : chart.note), ...parseLines(options.footer)],
    conditions: [set, filterLine, ...selections].filter((line): line is string => !!line),
    warnings: problems.map(({ message }) => message),
  };
}

/** A chart for a report, which sets the texts around the picture itself. */
export async function chartFigure(content: CardContent): Promise<ReportFigure> {
  if (content.chart.empty) return { notes: [text('noRows')] };
  const picture = await drawSvg(content, NO_TEXTS, UNZOOMED_SIZE.width, UNZOOMED_SIZE.height, 1);
  return { svg: await picture.text(), notes: parseLines(content.chart.note) };
}

/** Exports a card's data as CSV, or its picture as SVG or PNG. */
export async function exportChart(content: CardContent, format: string, width: number, height: number): Promise<Blob> {
  if (oneOf('The format', format, ['csv', 'svg', 'png']) === 'csv') return chartToCsv(content.chart);

  const isValidSide = (side: number) => Number.isInteger(side) && side >= MIN_SIDE && side <= MAX_SIDE;
  if (!isValidSide(width) || !isValidSide(height)) {
    throw new Error('A picture is from 200 to 8,000 pixels wide and high.');
  }
  const texts = pictureTexts(content);
  if (format === 'svg') return drawSvg(content, texts, width, height, 1);

  const zoom = Math.max(1, Math.min(width / UNZOOMED_SIZE.width, height / UNZOOMED_SIZE.height));
  const picture = await drawSvg(content, texts, width / zoom, height / zoom, zoom);
  return rasterize(picture, width, height);
}

async function drawSvg(
  content: CardContent,
  texts: PictureTexts,
  width: number,
  height: number,
  zoom: number,
): Promise<Blob> {
  const { chart, host, selection, root } = content;
  const pixelRatio = Math.max(MIN_PIXEL_RATIO, zoom);

  const stage = document.createElement('div');
  stage.className = 'stage';
  stage.inert = true;
  root.append(stage);
  try {
    return await drawPicture({
      chart,
      ...texts,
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
