// Draws very many points by counting how many fall on each pixel, with no canvas call per point.
//
// The counts are in one Int32Array, as consecutive *planes*. A plane has one number for each pixel, row by row:
//
//   | coloured points | grey points | sum of red | sum of green | sum of blue |
//
// So pixel `p` of plane `n` is at `n * pixelCount + p`. If all points have one colour, the sums are left out.
import type { Points } from '../../../src/charts/model.ts';
import type { Projection } from '../geometry.ts';
import { BYTES_PER_COLOR, type Palette } from './palette.ts';

export interface PointStyle {
  /** 1 for each point that is grey, and 0 for the others. */
  greyMask: Uint8Array;
  /** A colour for each code, followed by grey. */
  palette: Palette;
  /** The opacity of a single point. */
  opacity: number;
  /** Canvas pixels per CSS pixel. */
  pixelRatio: number;
}

/** The planes for one drawing. */
interface Grid {
  planes: Int32Array;
  width: number;
  height: number;
  hasColorSums: boolean;
}

const COUNT_PLANES = 2;
const RGB_CHANNELS = 3;
const ALPHA_OFFSET = 3;
/** Past this count a pixel's colour is settled, and its sums could overflow. */
const MAX_POINTS_PER_PIXEL = 20_000;
/** More overlapping points than this make a pixel no more opaque. */
const MAX_OVERLAP = 255;
/** Grey is pale, so each grey point adds the opacity of two. */
const GREY_WEIGHT = 2;

/** Drawings never overlap in time, so they all share one buffer. */
let buffer = new Int32Array(0);

/** Draws each point as a small square. A pixel gets its points' mean colour, and the opacity of that many layers. */
export function splat(
  context: CanvasRenderingContext2D,
  points: Points,
  projection: Projection,
  style: PointStyle,
): void {
  const { width, height } = context.canvas;
  const colorCount = style.palette.length / BYTES_PER_COLOR - 1;
  const grid = emptyGrid(width, height, colorCount > 1);
  const cssSize = points.total > 200_000 ? 1.4 : 2;
  const pointSize = Math.max(1, Math.round(cssSize * style.pixelRatio));

  // Count each point at one pixel only. Growing them all afterwards costs time per pixel, and not per point.
  countPoints(grid, points, projection, style, pointSize);
  for (let size = 1; size < pointSize; size++) {
    smear(grid.planes, 1);
    smear(grid.planes, width);
  }

  const image = context.createImageData(width, height);
  writePixels(image.data, grid, style);
  context.putImageData(image, 0, 0);
}

function emptyGrid(width: number, height: number, hasColorSums: boolean): Grid {
  const fullLength = width * height * (COUNT_PLANES + RGB_CHANNELS);
  if (buffer.length < fullLength) buffer = new Int32Array(fullLength);
  const length = hasColorSums ? fullLength : width * height * COUNT_PLANES;
  return { planes: buffer.subarray(0, length).fill(0), width, height, hasColorSums };
}

/** Adds each point to the pixel at the top left corner of its square. */
function countPoints(
  { planes, width, height, hasColorSums }: Grid,
  { xs, ys, codes }: Points,
  { x, y }: Projection,
  { greyMask, palette, pixelRatio }: PointStyle,
  pointSize: number,
): void {
  const pixelCount = width * height;

  // The scales are linear, so an origin and a factor can stand in for them in the loop.
  const centerOffset = (pointSize - 1) / 2 / pixelRatio;
  const originX = x.invert(centerOffset);
  const originY = y.invert(centerOffset);
  const pixelsPerX = pixelRatio / (x.invert(1) - x.invert(0));
  const pixelsPerY = pixelRatio / (y.invert(1) - y.invert(0));

  for (let index = 0; index < xs.length; index++) {
    // `| 0` truncates to a 32-bit integer.
    const column = ((xs[index] - originX) * pixelsPerX) | 0;
    const row = ((ys[index] - originY) * pixelsPerY) | 0;
    if (column < 0 || row < 0 || column >= width || row >= height) continue;

    // The mask's 0 or 1 is also the number of the plane to count in.
    const pixel = row * width + column;
    const counter = greyMask[index] * pixelCount + pixel;
    if (planes[counter] > MAX_POINTS_PER_PIXEL) continue;
    planes[counter]++;

    if (!hasColorSums || greyMask[index]) continue;
    for (let channel = 0; channel < RGB_CHANNELS; channel++) {
      planes[(COUNT_PLANES + channel) * pixelCount + pixel] += palette[codes[index] * BYTES_PER_COLOR + channel];
    }
  }
}

/**
 * Adds to each number the one that lies `stride` before it. A stride of 1 grows every point to the right, and a stride
 * of one row grows it downwards. The loop runs backwards, so it reads only numbers that it has not yet changed.
 */
function smear(planes: Int32Array, stride: number): void {
  for (let index = planes.length - 1; index >= stride; index--) planes[index] += planes[index - stride];
}

/** Turns counts into colours. Grey shows only where there is no coloured point. */
function writePixels(
  rgba: Uint8ClampedArray,
  { planes, width, height, hasColorSums }: Grid,
  { palette, opacity }: PointStyle,
): void {
  const pixelCount = width * height;
  const greyOffset = palette.length - BYTES_PER_COLOR;
  const alphaByOverlap = Uint8Array.from({ length: MAX_OVERLAP + 1 }, (_, count) => 255 * (1 - (1 - opacity) ** count));

  for (let pixel = 0; pixel < pixelCount; pixel++) {
    const coloredCount = planes[pixel];
    const greyCount = planes[pixelCount + pixel];
    if (coloredCount === 0 && greyCount === 0) continue;

    const offset = pixel * BYTES_PER_COLOR;
    for (let channel = 0; channel < RGB_CHANNELS; channel++) {
      if (coloredCount === 0) {
        rgba[offset + channel] = palette[greyOffset + channel];
      } else if (hasColorSums) {
        rgba[offset + channel] = planes[(COUNT_PLANES + channel) * pixelCount + pixel] / coloredCount;
      } else {
        rgba[offset + channel] = palette[channel];
      }
    }
    const overlap = coloredCount || greyCount * GREY_WEIGHT;
    rgba[offset + ALPHA_OFFSET] = alphaByOverlap[Math.min(MAX_OVERLAP, overlap)];
  }
}
