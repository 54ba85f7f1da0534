// A scatter plot can have a million points, far too many for SVG. Both renderers leave them to this canvas.
import type { Points } from '../../../src/charts/model.ts';
import { clamp } from '../../../src/util/clamp.ts';
import type { Projection } from '../geometry.ts';
import type { BrushSpans } from '../interaction/brush.ts';
import { GREY } from '../paints.ts';
import { resolvePalette, toCssColors } from './palette.ts';
import { splat, type PointStyle } from './splat.ts';

/** With more points than this, circles are too slow, and `splat` takes over. */
const MAX_CIRCLES = 15_000;
/** `splat` cannot show sizes, so sized points stay circles for longer. */
const MAX_SIZED_CIRCLES = 60_000;
/** Grey is pale already, and would vanish at the opacity of a dense plot. */
const MIN_GREY_OPACITY = 0.7;

export interface PointsScene {
  points: Points;
  projection: Projection;
  /** In CSS pixels. */
  width: number;
  height: number;
  /** Canvas pixels per CSS pixel. */
  pixelRatio: number;
  /** Changes whenever the page's colours do. */
  theme: string;
  /** For each colour code, whether the chart's own selection leaves it out. */
  dimmedCodes: readonly boolean[];
  /** The chart's own brush. */
  brushed: BrushSpans;
}

/** Draws a scatter plot's points. Those outside the selection or the highlight are grey. */
export function drawPoints(canvas: HTMLCanvasElement, scene: PointsScene): void {
  const { points, projection, pixelRatio } = scene;
  const palette = resolvePalette([...points.paints, GREY], canvas, scene.theme);

  // Setting a canvas's size resets it, even if the size is the same.
  const width = Math.round(scene.width * pixelRatio);
  const height = Math.round(scene.height * pixelRatio);
  const isResized = width !== canvas.width || height !== canvas.height;
  if (isResized) {
    canvas.width = width;
    canvas.height = height;
  }
  const context = canvas.getContext('2d');
  if (!context || !canvas.width || !canvas.height) return;
  context.resetTransform();
  if (!isResized) context.clearRect(0, 0, width, height);

  const opacity = points.opacity ?? defaultOpacity(points.total);
  const style = { greyMask: findGreyPoints(scene), palette, opacity, pixelRatio };
  const maxCircles = points.radii ? MAX_SIZED_CIRCLES : MAX_CIRCLES;
  if (points.total > maxCircles) splat(context, points, projection, style);
  else drawCircles(context, points, projection, style);
}

/** Falls slowly as the points grow in number, so that dense regions still show their shape. */
function defaultOpacity(pointCount: number): number {
  return clamp(3.4 / pointCount ** 0.23, 0.16, 0.75);
}

function defaultRadius(pointCount: number): number {
  if (pointCount > 3000) return 1.9;
  if (pointCount > 500) return 2.4;
  return 3.2;
}

/** Returns 1 for each point that is grey, and 0 for each that has its colour. */
function findGreyPoints({ points, dimmedCodes, brushed }: PointsScene): Uint8Array {
  const { xs, ys, codes, highlight } = points;
  const mask = new Uint8Array(xs.length);
  if (!highlight && !brushed.x && !brushed.y && !dimmedCodes.includes(true)) return mask;

  const [minX, maxX] = brushed.x ?? [-Infinity, Infinity];
  const [minY, maxY] = brushed.y ?? [-Infinity, Infinity];
  for (let index = 0; index < xs.length; index++) {
    const isGrey =
      (highlight !== undefined && highlight[index] !== 1) ||
      dimmedCodes[codes[index]] ||
      xs[index] < minX ||
      xs[index] > maxX ||
      ys[index] < minY ||
      ys[index] > maxY;
    mask[index] = isGrey ? 1 : 0;
  }
  return mask;
}

function drawCircles(
  context: CanvasRenderingContext2D,
  { xs, ys, codes, radii, total }: Points,
  { x, y }: Projection,
  { greyMask, palette, opacity, pixelRatio }: PointStyle,
): void {
  const colors = toCssColors(palette);
  const grey = colors[colors.length - 1];
  const radius = defaultRadius(total);

  // Grey points lie under the others, and large ones under small ones.
  const backToFront = (a: number, b: number) => greyMask[b] - greyMask[a] || (radii ? radii[b] - radii[a] : 0);
  const order = Array.from(xs.keys()).sort(backToFront);

  context.scale(pixelRatio, pixelRatio);

  let currentColor: string | undefined;
  for (const index of order) {
    // Each assignment to `fillStyle` parses the colour, so skip those that change nothing.
    const color = greyMask[index] ? grey : colors[codes[index]];
    if (color !== currentColor) {
      context.fillStyle = color;
      currentColor = color;
    }
    context.globalAlpha = greyMask[index] ? Math.max(MIN_GREY_OPACITY, opacity) : opacity;
    context.beginPath();
    context.arc(x(xs[index]), y(ys[index]), radii?.[index] ?? radius, 0, 2 * Math.PI);
    context.fill();
  }
}
