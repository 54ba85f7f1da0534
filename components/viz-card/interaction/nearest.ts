import type { Layer, Mark, Points } from '../../../src/charts/model.ts';
import type { Projection } from '../geometry.ts';

/** A mark, and the pixel that its tooltip points at, where that is not the pointer's. */
export interface Hit {
  mark: Mark;
  at?: [x: number, y: number];
}

const REACH = 14;

function nearestPoint(points: Points, { x, y }: Projection, left: number, top: number): Hit | undefined {
  const { xs, ys } = points;
  const dataX = x.invert(left);
  const dataY = y.invert(top);
  const perX = 1 / (x.invert(left + 1) - dataX);
  const perY = 1 / (y.invert(top + 1) - dataY);
  let best = -1;
  let least = REACH ** 2;
  for (let index = 0; index < xs.length; index++) {
    const distance = ((xs[index] - dataX) * perX) ** 2 + ((ys[index] - dataY) * perY) ** 2;
    if (distance < least) [best, least] = [index, distance];
  }
  return best < 0 ? undefined : { mark: points.markAt(best), at: [x(xs[best]), y(ys[best])] };
}

function least<T>(items: readonly T[], measure: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (best, item) => (best === undefined || measure(item) < measure(best) ? item : best),
    undefined,
  );
}

/** The mark that a pointer means where it is on none, so that thin bars, dots and points are easy to hit. */
export function nearestMark(
  layers: readonly Layer[],
  projection: Projection,
  flipped: boolean,
  left: number,
  top: number,
): Hit | undefined {
  const { x, y, area } = projection;
  if (
    top < area.top - 6 ||
    top > area.top + area.height + 6 ||
    left > area.left + area.width + 6 ||
    (left < area.left - 6 && !flipped)
  ) {
    return undefined;
  }
  const [along, up] = flipped ? [top, left] : [left, top];
  for (const layer of layers) {
    if (layer.kind === 'points') return nearestPoint(layer, projection, left, top);
    if (layer.kind === 'bars') {
      const inLine = layer.marks.filter(({ x0, x1 }) => x(x0) <= along && along <= x(x1));
      const mark = least(inLine, ({ y0, y1 }) => Math.abs((y(y0) + y(y1)) / 2 - up) - Math.abs(y(y1) - y(y0)) / 2);
      return mark && { mark };
    }
    if (layer.kind === 'dots') {
      const mark = least(layer.marks, (dot) => Math.abs(x(dot.x) - along) * 1000 + Math.abs(y(dot.y) - up));
      return mark && { mark, at: [x(mark.x), y(mark.y)] };
    }
  }
  return undefined;
}
