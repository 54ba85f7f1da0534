import type { Points } from '../../../src/charts/model.ts';
import type { Projection } from '../geometry.ts';

interface Ink {
  /** 1 for each point that is grey. */
  grey: Uint8Array;
  /** Four bytes for each code, and last those of grey. */
  colors: Uint8ClampedArray;
  opacity: number;
  ratio: number;
}

/** One buffer serves every drawing, as they never overlap in time. */
let buffer = new Int32Array(0);

/** Adds to each pixel the one that lies `stride` before it. Going backwards, that one is still untouched. */
function widen(plane: Int32Array, stride: number): void {
  for (let at = plane.length - 1; at >= stride; at--) plane[at] += plane[at - stride];
}

/**
 * Draws very many points by counting them. Five planes, one number a pixel each, hold the count of coloured points, the
 * count of grey ones, and the sums of red, green and blue; with one colour the last three are not used. A pixel then
 * gets its points' mean colour, and the opacity that so many layers would have.
 */
export function splat(
  context: CanvasRenderingContext2D,
  { xs, ys, codes, total }: Points,
  { x, y }: Projection,
  { grey, colors, opacity, ratio }: Ink,
): void {
  const { width, height } = context.canvas;
  const size = width * height;
  const isMixed = colors.length > 8;
  const side = Math.max(1, Math.round((total > 200_000 ? 1.4 : 2) * ratio));
  const left = x.invert((side - 1) / 2 / ratio);
  const top = y.invert((side - 1) / 2 / ratio);
  const perX = ratio / (x.invert(1) - x.invert(0));
  const perY = ratio / (y.invert(1) - y.invert(0));
  if (buffer.length < size * 5) buffer = new Int32Array(size * 5);
  const planes = buffer.fill(0, 0, size * (isMixed ? 5 : 2));

  for (let index = 0; index < xs.length; index++) {
    const column = ((xs[index] - left) * perX) | 0;
    const row = ((ys[index] - top) * perY) | 0;
    if (column < 0 || row < 0 || column >= width || row >= height) continue;
    const at = row * width + column;
    // Past this count a pixel's colour is settled, and its sums would overflow.
    if (planes[at + grey[index] * size]++ > 20_000) planes[at + grey[index] * size]--;
    else if (isMixed && !grey[index]) {
      for (let part = 0; part < 3; part++) planes[at + (2 + part) * size] += colors[codes[index] * 4 + part];
    }
  }
  for (let step = 1; step < side; step++) {
    for (const stride of [1, width]) widen(planes.subarray(0, size * (isMixed ? 5 : 2)), stride);
  }

  const image = context.createImageData(width, height);
  const { data } = image;
  const cover = Uint8Array.from({ length: 256 }, (_, count) => 255 * (1 - (1 - opacity) ** count));
  for (let at = 0; at < size; at++) {
    const count = planes[at];
    if (count === 0 && planes[at + size] === 0) continue;
    for (let part = 0; part < 3; part++) {
      data[at * 4 + part] =
        count === 0
          ? colors[colors.length - 4 + part]
          : isMixed
            ? planes[at + (2 + part) * size] / count
            : colors[part];
    }
    data[at * 4 + 3] = cover[Math.min(255, count || planes[at + size] * 2)];
  }
  context.putImageData(image, 0, 0);
}
