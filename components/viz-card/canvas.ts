import type { Points } from '../../src/charts/model.ts';
import { GREY, type Projection } from './geometry.ts';

/** Past this many, points are written straight into the pixels. */
const MOST_AS_CIRCLES = 15_000;

export interface PointsScene {
  points: Points;
  projection: Projection;
  /** Whether the chart's own selection leaves out a colour. */
  dimCodes: readonly boolean[];
  /** The spans of its own brush. */
  spans: { x?: readonly number[]; y?: readonly number[] };
}

/** The red, green and blue of some CSS colours as they come out at an element. */
function resolve(paints: readonly string[], canvas: HTMLCanvasElement): Uint8ClampedArray {
  const probe = Object.assign(document.createElement('canvas'), { width: paints.length, height: 1 }).getContext('2d', {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  const known = new Map<string, string>();
  for (const [index, paint] of paints.entries()) {
    if (!known.has(paint)) {
      canvas.style.color = paint;
      known.set(paint, getComputedStyle(canvas).color);
    }
    probe.fillStyle = known.get(paint) as string;
    probe.fillRect(index, 0, 1, 1);
  }
  canvas.style.color = '';
  return probe.getImageData(0, 0, paints.length, 1).data;
}

/**
 * Counts the points on each pixel, and sums their colours there. A pixel then gets their mean colour, and the opacity
 * that so many layers would have. The cost is one pass over the points and one over the pixels.
 */
function splat(
  context: CanvasRenderingContext2D,
  { points: { xs, ys, codes, total }, projection: { x, y } }: PointsScene,
  grey: Uint8Array,
  colors: Uint8ClampedArray,
  opacity: number,
  ratio: number,
) {
  const { width, height } = context.canvas;
  const side = Math.max(1, Math.round((total > 200_000 ? 1.4 : 2) * ratio));
  const [left, top] = [x.invert((side - 1) / 2 / ratio), y.invert((side - 1) / 2 / ratio)];
  const [perX, perY] = [ratio / (x.invert(1) - x.invert(0)), ratio / (y.invert(1) - y.invert(0))];
  // For each pixel: coloured points, the sums of their red, green and blue, and grey points.
  const sums = new Float32Array(width * height * 5);
  for (let index = 0; index < xs.length; index++) {
    const column = ((xs[index] - left) * perX) | 0;
    const row = ((ys[index] - top) * perY) | 0;
    if (column < 0 || row < 0 || column >= width || row >= height) continue;
    const at = (row * width + column) * 5;
    if (grey[index]) sums[at + 4]++;
    else {
      const color = codes[index] * 4;
      sums[at]++;
      sums[at + 1] += colors[color];
      sums[at + 2] += colors[color + 1];
      sums[at + 3] += colors[color + 2];
    }
  }
  // A point covers `side` pixels each way. Going backwards, each pixel adds those before it while they are untouched.
  for (const stride of side > 1 ? [5, width * 5] : []) {
    for (let at = sums.length - 1; at >= stride * side; at--)
      for (let back = 1; back < side; back++) sums[at] += sums[at - back * stride];
  }
  const image = context.createImageData(width, height);
  const cover = Float32Array.from({ length: 256 }, (_, count) => 255 * (1 - (1 - opacity) ** count));
  for (let pixel = 0; pixel < width * height; pixel++) {
    const count = sums[pixel * 5];
    if (!count && !sums[pixel * 5 + 4]) continue;
    for (let part = 0; part < 3; part++)
      image.data[pixel * 4 + part] = count ? sums[pixel * 5 + 1 + part] / count : colors[colors.length - 4 + part];
    image.data[pixel * 4 + 3] = cover[Math.min(255, count || sums[pixel * 5 + 4] * 2)];
  }
  context.putImageData(image, 0, 0);
}

function circles(
  context: CanvasRenderingContext2D,
  { points: { xs, ys, codes, radii, total }, projection }: PointsScene,
  grey: Uint8Array,
  colors: Uint8ClampedArray,
  opacity: number,
  ratio: number,
) {
  const styles = Array.from(
    { length: colors.length / 4 },
    (_, code) => `rgb(${colors.subarray(code * 4, code * 4 + 3).join(' ')})`,
  );
  const radius = total > 3000 ? 1.9 : total > 500 ? 2.4 : 3.2;
  // Grey points lie under the others, and small ones over large ones.
  const order = Array.from(xs.keys()).sort((a, b) => grey[b] - grey[a] || (radii ? radii[b] - radii[a] : 0));
  context.scale(ratio, ratio);
  let style: string | undefined;
  for (const index of order) {
    const next = styles[grey[index] ? styles.length - 1 : codes[index]];
    if (next !== style) context.fillStyle = style = next;
    context.globalAlpha = grey[index] ? Math.max(0.7, opacity) : opacity;
    context.beginPath();
    context.arc(projection.x(xs[index]), projection.y(ys[index]), radii?.[index] ?? radius, 0, 2 * Math.PI);
    context.fill();
  }
}

/** Draws a scatter plot's points. Those outside a selection, or a highlight, are grey. */
export function drawPoints(
  canvas: HTMLCanvasElement,
  scene: PointsScene,
  width: number,
  height: number,
  ratio: number,
): void {
  const { points, dimCodes, spans } = scene;
  const { xs, ys, codes, lit } = points;
  const colors = resolve([...points.paints, GREY], canvas);
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  const context = canvas.getContext('2d');
  if (!context || !canvas.width || !canvas.height) return;
  const [[left, right], [low, high]] = [spans.x, spans.y].map((span) => span ?? [-Infinity, Infinity]);
  const grey = new Uint8Array(xs.length);
  for (let index = 0; index < xs.length && (lit || spans.x || spans.y || dimCodes.includes(true)); index++) {
    grey[index] = +(
      (lit !== undefined && lit[index] !== 1) ||
      dimCodes[codes[index]] ||
      xs[index] < left ||
      xs[index] > right ||
      ys[index] < low ||
      ys[index] > high
    );
  }
  const opacity = points.opacity ?? Math.min(0.75, Math.max(0.16, 3.4 / points.total ** 0.23));
  (points.total > MOST_AS_CIRCLES * (points.radii ? 4 : 1) ? splat : circles)(
    context,
    scene,
    grey,
    colors,
    opacity,
    ratio,
  );
}
