import type { Points } from '../../../src/charts/model.ts';
import { GREY, type Projection } from '../geometry.ts';
import { splat } from './splat.ts';

/** Past this many, points are written straight into the pixels. */
const MOST_AS_CIRCLES = 15_000;

export interface PointsScene {
  points: Points;
  projection: Projection;
  /** Whether the chart's own selection leaves out a colour. */
  dimCodes: readonly boolean[];
  /** Changes when the page's colours do. */
  theme: string;
  /** The spans of its own brush. */
  spans: { x?: readonly number[]; y?: readonly number[] };
}

const resolved = new WeakMap<HTMLCanvasElement, { key: string; colors: Uint8ClampedArray }>();

/** The red, green and blue of some CSS colours as they come out at an element. Reading them forces a style pass. */
function resolve(paints: readonly string[], canvas: HTMLCanvasElement, theme: string): Uint8ClampedArray {
  const key = [theme, ...paints].join();
  const before = resolved.get(canvas);
  if (before?.key === key) return before.colors;
  const probe = new OffscreenCanvas(paints.length, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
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
  const colors = probe.getImageData(0, 0, paints.length, 1).data;
  resolved.set(canvas, { key, colors });
  return colors;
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
  context.resetTransform();
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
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
  const { xs, ys, codes, highlight } = points;
  const colors = resolve([...points.paints, GREY], canvas, scene.theme);
  const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  if (size.width !== canvas.width || size.height !== canvas.height) Object.assign(canvas, size);
  const context = canvas.getContext('2d');
  if (!context || !canvas.width || !canvas.height) return;
  const [[left, right], [low, high]] = [spans.x, spans.y].map((span) => span ?? [-Infinity, Infinity]);
  const grey = new Uint8Array(xs.length);
  const isAnyGrey = highlight || spans.x || spans.y || dimCodes.includes(true);
  for (let index = 0; isAnyGrey && index < xs.length; index++) {
    grey[index] = +(
      (highlight !== undefined && highlight[index] !== 1) ||
      dimCodes[codes[index]] ||
      xs[index] < left ||
      xs[index] > right ||
      ys[index] < low ||
      ys[index] > high
    );
  }
  const opacity = points.opacity ?? Math.min(0.75, Math.max(0.16, 3.4 / points.total ** 0.23));
  if (points.total > MOST_AS_CIRCLES * (points.radii ? 4 : 1)) {
    splat(context, points, scene.projection, { grey, colors, opacity, ratio });
  } else circles(context, scene, grey, colors, opacity, ratio);
}
