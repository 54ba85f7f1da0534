import type { Bar, Dot, Layer, Mark, Points } from '../../../src/charts/model.ts';
import type { Area, Pixel, Projection } from '../geometry.ts';

/** The mark that the pointer is on, or near. */
export interface Hit {
  mark: Mark;
  /** Where to draw a ring, for a mark as small as a dot. */
  center?: Pixel;
}

/** How many pixels the pointer may be from a scatter point. */
const POINT_REACH = 14;
/** How many pixels the pointer may be outside the axes. */
const AREA_REACH = 6;
/** Makes the distance along x decide between dots. The distance along y only breaks ties. */
const X_DISTANCE_WEIGHT = 1000;

/** Finds the mark that the pointer is aiming at when it is on none, so that thin bars and small dots are easy to hit. */
export function nearestMark(
  layers: readonly Layer[],
  projection: Projection,
  flipped: boolean,
  pointer: Pixel,
): Hit | undefined {
  if (isOutOfReach(projection.area, pointer, flipped)) return undefined;

  const alongAxes = flipped ? { x: pointer.y, y: pointer.x } : pointer;
  for (const layer of layers) {
    if (layer.kind === 'points') return nearestPoint(layer, projection, pointer);
    if (layer.kind === 'bars') return nearestBar(layer.marks, projection, alongAxes);
    if (layer.kind === 'dots') return nearestDot(layer.marks, projection, alongAxes, flipped);
  }
  return undefined;
}

function isOutOfReach({ left, top, width, height }: Area, { x, y }: Pixel, flipped: boolean): boolean {
  const isAbove = y < top - AREA_REACH;
  const isBelow = y > top + height + AREA_REACH;
  const isRight = x > left + width + AREA_REACH;
  const isLeft = x < left - AREA_REACH;
  // A flipped chart has its categories on the left, and pointing at a label counts as pointing at its bar.
  return isAbove || isBelow || isRight || (isLeft && !flipped);
}

/** Scans every point on each pointer move. So it converts the pointer to data once, and not each point to pixels. */
function nearestPoint(points: Points, { x, y }: Projection, pointer: Pixel): Hit | undefined {
  const { xs, ys } = points;
  const dataX = x.invert(pointer.x);
  const dataY = y.invert(pointer.y);
  const pixelsPerX = 1 / (x.invert(pointer.x + 1) - dataX);
  const pixelsPerY = 1 / (y.invert(pointer.y + 1) - dataY);

  let nearest = -1;
  let leastSquaredDistance = POINT_REACH ** 2;
  for (let index = 0; index < xs.length; index++) {
    const squaredDistance = ((xs[index] - dataX) * pixelsPerX) ** 2 + ((ys[index] - dataY) * pixelsPerY) ** 2;
    if (squaredDistance < leastSquaredDistance) {
      nearest = index;
      leastSquaredDistance = squaredDistance;
    }
  }
  if (nearest < 0) return undefined;
  return { mark: points.markAt(nearest), center: { x: x(xs[nearest]), y: y(ys[nearest]) } };
}

/** Of the bars in line with the pointer, which are several in a stack, the one with the nearest edge. */
function nearestBar(bars: readonly Bar[], { x, y }: Projection, pointer: Pixel): Hit | undefined {
  const inLine = bars.filter(({ x0, x1 }) => x(x0) <= pointer.x && pointer.x <= x(x1));
  const mark = minBy(inLine, ({ y0, y1 }) => {
    const middle = (y(y0) + y(y1)) / 2;
    const halfLength = Math.abs(y(y1) - y(y0)) / 2;
    return Math.abs(middle - pointer.y) - halfLength;
  });
  return mark && { mark };
}

function nearestDot(dots: readonly Dot[], { x, y }: Projection, pointer: Pixel, flipped: boolean): Hit | undefined {
  const distanceTo = (dot: Dot) => Math.abs(x(dot.x) - pointer.x) * X_DISTANCE_WEIGHT + Math.abs(y(dot.y) - pointer.y);
  const mark = minBy(dots, distanceTo);
  if (!mark) return undefined;
  return { mark, center: flipped ? { x: y(mark.y), y: x(mark.x) } : { x: x(mark.x), y: y(mark.y) } };
}

/** The first item with the lowest score. */
function minBy<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    if (best === undefined || score(item) < score(best)) best = item;
  }
  return best;
}
