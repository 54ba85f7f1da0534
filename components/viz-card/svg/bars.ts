import { nothing, svg } from 'lit';
import type { Bar, Chart } from '../../../src/charts/model.ts';
import type { Area } from '../geometry.ts';
import { barHighlightPaint, basePaint } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { TIGHT_LINE_HEIGHT } from '../text-layout.ts';
import { renderLabelInside, renderRect } from './elements.ts';
import { asMark } from './mark-directive.ts';
import type { PixelMapper } from './pixel-mapper.ts';

// Sizes in pixels.
const MAX_VERTICAL_BAR_THICKNESS = 96;
const MAX_HORIZONTAL_BAR_THICKNESS = 44;
const MAX_ERROR_CAP = 12;
/** A part of a stack that is no larger than this gets no outline, which would hide it. */
const THIN_PART = 3;
const LABEL_PADDING = 6;
/** How far a label may stick out at the sides of its bar, and above the axes. */
const LABEL_OVERHANG = { width: 6, height: 3, top: 7 };

/** Keeps a few categories from becoming huge blocks. The bars of a histogram have no limit, as they must touch. */
export function maxBarThickness({ x, flipped }: Chart): number | undefined {
  if (x?.kind !== 'band') return undefined;
  return flipped ? MAX_HORIZONTAL_BAR_THICKNESS : MAX_VERTICAL_BAR_THICKNESS;
}

export function renderBars(mapper: PixelMapper, layer: LayerOf<'bars'>) {
  const { scene } = mapper;
  const isStackOfCategories = layer.stacked && scene.chart.x?.kind === 'band';
  const bars = layer.marks.map((bar) => {
    const area = barArea(mapper, bar);
    const hasOutline = isStackOfCategories && Math.min(area.width, area.height) > THIN_PART;
    return renderRect(area, basePaint(scene, bar), hasOutline ? 'parted' : '', asMark(bar, scene));
  });

  const decorations = layer.marks
    .filter(({ highlight, error }) => highlight != null || error)
    .map((bar) => [renderHighlight(mapper, bar, layer.apart), renderErrorBar(mapper, bar)]);
  return svg`${bars}<g class="over" aria-hidden="true">${decorations}${renderBarLabels(mapper, layer)}</g>`;
}

export function renderBarLabels(mapper: PixelMapper, { marks, stacked }: LayerOf<'bars'>) {
  const labelled = marks.filter(({ text }) => text);
  return labelled.map((bar) => (stacked ? renderLabelOnBar(mapper, bar) : renderLabelPastEnd(mapper, bar)));
}

function barArea(mapper: PixelMapper, { x0, x1, y0, y1 }: Bar): Area {
  return mapper.rect(x0, x1, y0, y1, maxBarThickness(mapper.scene.chart));
}

function barThickness(mapper: PixelMapper, bar: Bar): number {
  return Math.min(maxBarThickness(mapper.scene.chart) ?? Infinity, mapper.thickness(bar));
}

/** @param isNarrow for a statistic such as a mean, whose highlighted value is no part of the whole */
function renderHighlight(mapper: PixelMapper, bar: Bar, isNarrow?: boolean) {
  if (bar.highlight == null) return nothing;
  const maxThickness = isNarrow ? barThickness(mapper, bar) / 2 : maxBarThickness(mapper.scene.chart);
  const area = mapper.rect(bar.x0, bar.x1, bar.y0, bar.highlight, maxThickness);
  return renderRect(area, barHighlightPaint(mapper.scene, bar), 'highlight');
}

function renderErrorBar(mapper: PixelMapper, bar: Bar) {
  if (!bar.error) return nothing;
  const [low, high] = bar.error;
  const middle = (bar.x0 + bar.x1) / 2;
  const capSize = Math.min(MAX_ERROR_CAP, barThickness(mapper, bar) / 2);
  const caps = mapper.crossbar(middle, low, capSize) + mapper.crossbar(middle, high, capSize);
  return svg`<path class="whisker" d=${mapper.stem(middle, low, high) + caps}></path>`;
}

function renderLabelOnBar(mapper: PixelMapper, bar: Bar) {
  return renderLabelInside(mapper.scene, barArea(mapper, bar), bar.text, paintAtMiddle(mapper.scene, bar));
}

function paintAtMiddle(scene: Scene, bar: Bar): string {
  const { y0, y1, highlight } = bar;
  const isMostlyHighlighted = highlight != null && Math.abs(highlight - y0) > Math.abs(y1 - y0) / 2;
  return isMostlyHighlighted && !scene.isDimmed(bar) ? bar.paint : basePaint(scene, bar);
}

/** A label just past the end of its bar. If that is outside the plot, it goes on the bar. */
function renderLabelPastEnd(mapper: PixelMapper, bar: Bar) {
  const { scene } = mapper;
  const { flipped } = scene.chart;
  const width = scene.measureText(bar.text ?? '') + LABEL_PADDING;
  const height = scene.fontSize * TIGHT_LINE_HEIGHT;

  // Leave out a label that would run into its neighbours.
  const isTooLarge = flipped
    ? height > barArea(mapper, bar).height + LABEL_OVERHANG.height
    : width > mapper.thickness(bar) + LABEL_OVERHANG.width;
  if (isTooLarge) return nothing;

  // Find the label's centre, beyond the error bar if there is one.
  const isNegative = bar.y1 < bar.y0;
  const direction = isNegative ? -1 : 1;
  const end = bar.error?.[isNegative ? 0 : 1] ?? bar.y1;
  const [endX, endY] = mapper.point((bar.x0 + bar.x1) / 2, end);
  const x = flipped ? endX + (direction * width) / 2 : endX;
  const y = flipped ? endY : endY - (direction * (height + 2)) / 2;

  const { area } = mapper.projection;
  const isInPlot = flipped
    ? x - width / 2 >= area.left && x + width / 2 <= scene.width
    : y - height / 2 >= area.top - LABEL_OVERHANG.top && y + height / 2 <= area.top + area.height;
  if (!isInPlot) return renderLabelOnBar(mapper, bar);
  return svg`<text class="label" x=${x} y=${y} dy="0.35em" text-anchor="middle">${bar.text}</text>`;
}
