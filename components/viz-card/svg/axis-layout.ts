import type { Axis } from '../../../src/charts/model.ts';
import { clamp } from '../../../src/util/clamp.ts';
import type { Area } from '../geometry.ts';
import type { Scene } from '../scene.ts';
import { LINE_HEIGHT } from '../text-layout.ts';
import { layOutBottomLabels, type BandLabelLayout } from './band-labels.ts';
import { axisDomain, fittingTicks, type Tick } from './ticks.ts';

// Sizes in pixels.
/** Between an axis and its labels. */
export const LABEL_GAP = 7;
const MIN_AREA_SIZE = 10;
const MIN_RIGHT_MARGIN = 4;
const TOP_MARGIN = 8;
const ESTIMATED_BOTTOM_MARGIN = 30;
/** The space that an axis title takes beyond its line of text. */
const TITLE_PADDING = { top: 12, bottom: 3 };
/** The least space between the labels of two ticks. */
const TICK_PADDING = { vertical: 4, horizontal: 12 };

/** The share of the plot's width that the labels on the left may take. */
const MAX_LEFT_LABEL_SHARE = 0.42;

/** An axis of the model, placed on one side of the plot. */
export interface PlacedAxis {
  axis: Axis;
  /** About how many ticks it should have. The domain is rounded to suit them. */
  tickCount: number;
  domain: readonly [number, number];
  /** The ticks that fit if the axis is so many pixels long. A band axis has none. */
  ticksFor(length: number): Tick[];
}

export interface AxisLayout {
  /** The rectangle inside the axes. */
  area: Area;
  leftAxis: PlacedAxis;
  bottomAxis: PlacedAxis;
  leftLabelWidth: number;
  /** Present if the bottom axis is a band axis. */
  bottomLabels?: BandLabelLayout;
}

/** About one tick for every 48 pixels of height. */
export function verticalTickCount(length: number): number {
  return clamp(Math.round(length / 48), 2, 7);
}

/** About one tick for every 85 pixels of width. */
export function horizontalTickCount(length: number): number {
  return clamp(Math.round(length / 85), 2, 10);
}

/**
 * Chooses a panel's margins, so that no label is cut off by the edge or overlaps another.
 *
 * The margins depend on each other in a circle: the left one on the ticks, the ticks on the height, the height on the
 * bottom labels, and those on the left margin. An estimate of the height breaks the circle.
 */
export function layOutAxes(scene: Scene, x: Axis, y: Axis): AxisLayout {
  const { chart, width, height, measureText } = scene;
  const horizontal = chart.flipped ? y : x;
  const vertical = chart.flipped ? x : y;
  const lineHeight = scene.fontSize * LINE_HEIGHT;

  // The top margin holds the title of the left axis.
  const top = vertical.title ? lineHeight + TITLE_PADDING.top : TOP_MARGIN;

  // The left margin holds its widest label.
  const leftTickCount = verticalTickCount(height - top - ESTIMATED_BOTTOM_MARGIN);
  const leftAxis = placeAxis(vertical, leftTickCount, () => lineHeight + TICK_PADDING.vertical);
  const widestLabel = Math.max(0, ...possibleLabels(leftAxis, height).map(measureText));
  const leftLabelWidth = Math.min(width * MAX_LEFT_LABEL_SHARE, widestLabel);
  const left = Math.ceil(leftLabelWidth + LABEL_GAP + 1);

  // The right margin holds whatever the last label sticks out beyond the bottom axis.
  const bottomTickCount = horizontalTickCount(width - leftLabelWidth);
  const bottomAxis = placeAxis(horizontal, bottomTickCount, (label) => measureText(label) + TICK_PADDING.horizontal);
  const right = Math.max(MIN_RIGHT_MARGIN, Math.ceil(lastLabelOverhang(scene, bottomAxis, width - left)) + 1);
  const areaWidth = Math.max(MIN_AREA_SIZE, width - left - right);

  // The bottom margin holds the labels and the title.
  const bottomLabels =
    horizontal.kind === 'band' ? layOutBottomLabels(scene, horizontal.labels, left, areaWidth) : undefined;
  const labelHeight = bottomLabels?.height ?? lineHeight;
  const titleHeight = horizontal.title ? lineHeight + TITLE_PADDING.bottom : 0;
  const areaHeight = Math.max(MIN_AREA_SIZE, height - top - LABEL_GAP - labelHeight - titleHeight);

  const area = { left, top, width: areaWidth, height: areaHeight };
  return { area, leftAxis, bottomAxis, leftLabelWidth, bottomLabels };
}

/** @param labelSize returns the pixels that a tick's label takes along the axis */
function placeAxis(axis: Axis, tickCount: number, labelSize: (label: string) => number): PlacedAxis {
  const domain = axisDomain(axis, tickCount);
  const ticksFor = (length: number) =>
    axis.kind === 'band' ? [] : fittingTicks(axis, domain, length, tickCount, labelSize);
  return { axis, tickCount, domain, ticksFor };
}

/** The labels that the left axis may end up with. Its length is not yet known, so this tries a long and a short one. */
function possibleLabels({ axis, ticksFor }: PlacedAxis, plotHeight: number): readonly string[] {
  if (axis.kind === 'band') return axis.labels;
  return [...ticksFor(plotHeight), ...ticksFor(plotHeight / 2)].map(({ label }) => label);
}

function lastLabelOverhang(scene: Scene, { domain: [min, max], ticksFor }: PlacedAxis, length: number): number {
  const lastTick = ticksFor(length).at(-1);
  if (!lastTick) return 0;
  const pixelsToEnd = ((max - lastTick.position) / (max - min)) * length;
  return scene.measureText(lastTick.label) / 2 - pixelsToEnd;
}
