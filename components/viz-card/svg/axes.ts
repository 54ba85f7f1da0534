import { nothing, svg } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Axis } from '../../../src/charts/model.ts';
import { linearScale, type Projection, type Scale } from '../geometry.ts';
import type { Scene } from '../scene.ts';
import { LINE_HEIGHT, truncateText } from '../text-layout.ts';
import { LABEL_GAP, layOutAxes, type AxisLayout } from './axis-layout.ts';
import { renderBottomLabels, renderLeftLabels } from './band-labels.ts';
import { renderTextBlock } from './elements.ts';
import { axisDomain } from './ticks.ts';

const TICK_LENGTH = 4;

export interface Axes extends Projection {
  /** The grid lines, labels and titles. */
  drawing: unknown;
  /** Whether these axes also serve a new result of the same chart, as they mostly do during a drag. */
  matches(x: Axis, y: Axis): boolean;
}

/** Lays out and renders a panel's axes, and makes the scales that place its marks. */
export function buildAxes(scene: Scene, x: Axis, y: Axis): Axes {
  const { flipped } = scene.chart;
  const layout = layOutAxes(scene, x, y);
  const { area, leftAxis, bottomAxis } = layout;

  // Categories are listed from the top down, and numbers grow from the bottom up.
  const bottom = area.top + area.height;
  const horizontal = linearScale(bottomAxis.domain, area.left, area.left + area.width);
  const vertical =
    leftAxis.axis.kind === 'band'
      ? linearScale(leftAxis.domain, area.top, bottom)
      : linearScale(leftAxis.domain, bottom, area.top);

  const drawing = svg`<g class="axes" aria-hidden="true">${renderLeftAxis(scene, layout, vertical)}${renderBottomAxis(scene, layout, horizontal)}
    <g class="title">
      ${renderLeftTitle(scene, layout)}
      ${renderBottomTitle(scene, layout)}
    </g></g>`;

  // Compare rounded domains, so that a small change in the data does not count as a change of axes.
  const xTickCount = (flipped ? leftAxis : bottomAxis).tickCount;
  const yTickCount = (flipped ? bottomAxis : leftAxis).tickCount;
  const fingerprint = (xAxis: Axis, yAxis: Axis) =>
    JSON.stringify([
      { ...xAxis, domain: axisDomain(xAxis, xTickCount) },
      { ...yAxis, domain: axisDomain(yAxis, yTickCount) },
    ]);
  const builtFor = fingerprint(x, y);

  return {
    area,
    x: flipped ? vertical : horizontal,
    y: flipped ? horizontal : vertical,
    // `guard` lets Lit skip the whole drawing for as long as the axes are reused.
    drawing: guard([drawing], () => drawing),
    matches: (nextX, nextY) => fingerprint(nextX, nextY) === builtFor,
  };
}

function renderLeftAxis(scene: Scene, { area, leftAxis, leftLabelWidth }: AxisLayout, scale: Scale) {
  const { axis } = leftAxis;
  const labelRight = area.left - LABEL_GAP;
  if (axis.kind === 'band') return renderLeftLabels(scene, axis.labels, scale, labelRight, leftLabelWidth);

  const lineHeight = scene.fontSize * LINE_HEIGHT;
  return leftAxis.ticksFor(area.height).map(({ position, label }) => {
    const lineY = crisp(scale(position));
    const lines = [truncateText(label, leftLabelWidth + 1, scene.measureText)];
    return [
      renderLine(gridLineClass(axis, position), area.left, lineY, area.left + area.width, lineY),
      renderTextBlock({ lines, x: labelRight, y: scale(position), anchor: 'end', lineHeight }),
    ];
  });
}

function renderBottomAxis(scene: Scene, { area, leftAxis, bottomAxis, bottomLabels }: AxisLayout, scale: Scale) {
  const { axis } = bottomAxis;
  const bottom = area.top + area.height;
  const labelTop = bottom + LABEL_GAP;
  if (axis.kind === 'band' && bottomLabels) {
    return renderBottomLabels(scene, axis.labels, bottomLabels, scale, labelTop);
  }

  // Vertical grid lines help only where values are read along this axis: for horizontal bars, and in a scatter plot.
  const hasGrid = leftAxis.axis.kind === 'band' || !!scene.chart.brush?.y;
  const lineHeight = scene.fontSize * LINE_HEIGHT;
  return bottomAxis.ticksFor(area.width).map(({ position, label }) => {
    const lineX = crisp(scale(position));
    const line = hasGrid
      ? renderLine(gridLineClass(axis, position), lineX, area.top, lineX, bottom)
      : renderLine('zero', lineX, bottom, lineX, bottom + TICK_LENGTH);

    // Nudge a label inwards where it would stick out of the plot.
    const halfWidth = scene.measureText(label) / 2;
    const x = Math.max(halfWidth, Math.min(scene.width - halfWidth, lineX));
    const y = labelTop + scene.fontSize / 2;
    return [line, renderTextBlock({ lines: [label], x, y, anchor: 'middle', lineHeight })];
  });
}

/** The left axis has its title above it, so that the text need not be rotated. */
function renderLeftTitle(scene: Scene, { leftAxis }: AxisLayout) {
  const { title } = leftAxis.axis;
  if (!title) return nothing;
  const lineHeight = scene.fontSize * LINE_HEIGHT;
  const lines = [truncateText(title, scene.width, scene.measureText)];
  return renderTextBlock({ lines, x: 0, y: lineHeight / 2 + 1, anchor: 'start', lineHeight, fullText: title });
}

function renderBottomTitle(scene: Scene, { area, bottomAxis }: AxisLayout) {
  const { title } = bottomAxis.axis;
  if (!title) return nothing;
  const lineHeight = scene.fontSize * LINE_HEIGHT;
  const lines = [truncateText(title, area.width, scene.measureText)];
  const x = area.left + area.width / 2;
  const y = scene.height - lineHeight / 2 - 1;
  return renderTextBlock({ lines, x, y, anchor: 'middle', lineHeight, fullText: title });
}

function gridLineClass(axis: Axis, position: number): string {
  return position === 0 && axis.kind === 'linear' ? 'zero' : 'grid';
}

/** A line that is one pixel wide is sharp only if it runs through the middle of its pixels. */
function crisp(pixel: number): number {
  return Math.round(pixel) + 0.5;
}

function renderLine(className: string, x1: number, y1: number, x2: number, y2: number) {
  return svg`<line class=${className} x1=${x1} x2=${x2} y1=${y1} y2=${y2}></line>`;
}
