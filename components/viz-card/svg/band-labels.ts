// Fits the names of categories along a band axis.
import { nothing } from 'lit';
import { fitDistinctly } from '../distinct-labels.ts';
import type { Scale } from '../geometry.ts';
import type { Scene } from '../scene.ts';
import { LINE_HEIGHT, TIGHT_LINE_HEIGHT, truncateText, wrapText } from '../text-layout.ts';
import { renderTextBlock } from './elements.ts';

/** How the labels under a chart are written. */
export interface BandLabelLayout {
  /** The pixels that they take below the axis. */
  height: number;
  /** In degrees. */
  rotation: number;
  /** How far below the top of that space a label's anchor is. */
  anchorOffset: number;
  /** Only every nth label is shown. */
  stride: number;
  linesAt(index: number): string[];
}

const SIN_45 = Math.SQRT1_2;
const MAX_LINES = 3;
const MAX_HORIZONTAL_LABELS = 60;
/** The share of the plot's height that rotated labels may take. */
const MAX_HEIGHT_SHARE = 0.32;

// Sizes in pixels.
const LABEL_GAP = 5;
/** A plot that is no taller than this has room for one line fewer. */
const SHORT_PLOT = 200;
/** In a band wider than this, a truncated horizontal label reads better than a rotated one. */
const WIDE_BAND = 110;
/** A rotated label may be this long, however short the plot is. */
const MIN_ROTATED_LENGTH = 40;

/** Labels are horizontal if they fit, or else slanted. As a last resort they are vertical, and some are left out. */
export function layOutBottomLabels(
  scene: Scene,
  labels: readonly string[],
  axisLeft: number,
  axisWidth: number,
): BandLabelLayout {
  const bandWidth = axisWidth / Math.max(1, labels.length);
  return horizontalLayout(scene, labels, bandWidth) ?? rotatedLayout(scene, labels, bandWidth, axisLeft);
}

function horizontalLayout(scene: Scene, labels: readonly string[], bandWidth: number): BandLabelLayout | undefined {
  if (labels.length > MAX_HORIZONTAL_LABELS) return undefined;
  const maxLines = scene.height > SHORT_PLOT ? MAX_LINES : MAX_LINES - 1;
  const linesAt = fitDistinctly(labels, (text) => wrapText(text, bandWidth - LABEL_GAP, maxLines, scene.measureText));
  const wrapped = labels.map((_, index) => linesAt(index));

  const withoutSpaces = (text: string) => text.replace(/\s/g, '');
  const areComplete = wrapped.every((lines, index) => withoutSpaces(lines.join('')) === withoutSpaces(labels[index]));
  if (!areComplete && bandWidth <= WIDE_BAND) return undefined;

  const lineCount = Math.max(1, ...wrapped.map((lines) => lines.length));
  const lineHeight = scene.fontSize * LINE_HEIGHT;
  return {
    height: lineCount * lineHeight,
    rotation: 0,
    anchorOffset: scene.fontSize / 2,
    stride: 1,
    linesAt: (index) => wrapped[index],
  };
}

function rotatedLayout(scene: Scene, labels: readonly string[], bandWidth: number, axisLeft: number): BandLabelLayout {
  const { fontSize, measureText } = scene;
  const lineHeight = fontSize * LINE_HEIGHT;
  const canSlant = bandWidth * SIN_45 >= lineHeight + 1;
  const stride = canSlant ? 1 : Math.ceil(lineHeight / bandWidth);

  const shown = labels.filter((_, index) => index % stride === 0);
  const longest = Math.max(...shown.map(measureText));
  const availableLength = (scene.height * MAX_HEIGHT_SHARE) / (canSlant ? SIN_45 : 1);
  const length = Math.min(longest, Math.max(MIN_ROTATED_LENGTH, availableLength));

  if (!canSlant) {
    const linesAt = fitDistinctly(labels, (text) => [truncateText(text, length, measureText)]);
    return { height: length, rotation: -90, anchorOffset: 0, stride, linesAt };
  }

  // A slanted label runs to the left, and must end before the edge of the plot.
  const linesAt = fitDistinctly(labels, (text, index) => {
    const lengthToEdge = (axisLeft + (index + 0.5) * bandWidth) / SIN_45 - fontSize;
    return [truncateText(text, Math.min(length, lengthToEdge), measureText)];
  });
  return { height: (length + fontSize) * SIN_45, rotation: -45, anchorOffset: 3, stride, linesAt };
}

export function renderBottomLabels(
  scene: Scene,
  labels: readonly string[],
  { rotation, anchorOffset, stride, linesAt }: BandLabelLayout,
  scale: Scale,
  top: number,
) {
  return labels.map((label, index) => {
    if (index % stride) return nothing;
    return renderTextBlock({
      lines: linesAt(index),
      x: scale(index + 0.5),
      y: top + anchorOffset,
      anchor: rotation ? 'end' : 'middle',
      lineHeight: scene.fontSize * LINE_HEIGHT,
      fullText: label,
      rotation,
    });
  });
}

/** Labels on the left wrap to as many lines as their band holds. If it holds not even one, some are left out. */
export function renderLeftLabels(scene: Scene, labels: readonly string[], scale: Scale, right: number, width: number) {
  const bandHeight = scale(1) - scale(0);
  const lineHeight = scene.fontSize * TIGHT_LINE_HEIGHT;
  const stride = Math.ceil((lineHeight + 0.5) / bandHeight);
  const maxLines = Math.max(1, Math.min(MAX_LINES, Math.floor((bandHeight - 2) / lineHeight)));
  const linesAt = fitDistinctly(labels, (text) => wrapText(text, width + 0.5, maxLines, scene.measureText));

  return labels.map((label, index) => {
    if (index % stride) return nothing;
    const lines = linesAt(index);
    const y = scale(index + 0.5) - ((lines.length - 1) * lineHeight) / 2;
    return renderTextBlock({ lines, x: right, y, anchor: 'end', lineHeight, fullText: label });
  });
}
