import type { Path, Points } from './model.ts';

/** A weighted least-squares fit so far. `sumXX` and `sumXY` are sums of products of distances from the means. */
interface Fit {
  weight: number;
  meanX: number;
  meanY: number;
  sumXX: number;
  sumXY: number;
  minX: number;
  maxX: number;
  isHighlighted: boolean;
}

/** The least-squares line through each colour's points, or one through all, over the span of their x. */
export function trendLines(points: Points, byColor: boolean, weights?: Float64Array): Path[] {
  const lines: Path[] = [];
  for (const [code, fit] of fitLines(points, byColor, weights).entries()) {
    const { meanX, meanY, sumXX, sumXY, minX, maxX } = fit;
    // Points that all have the same x have no slope.
    if (!(maxX > minX)) continue;
    const slope = sumXY / sumXX;
    const line: Path = {
      label: '',
      tip: [],
      clauses: byColor ? points.clauses[code] : [],
      paint: byColor ? points.paints[code] : 'var(--_text)',
      at: [minX, maxX],
      ends: [minX, maxX].map((x) => meanY + slope * (x - meanX)),
    };
    if (!fit.isHighlighted) line.highlight = null;
    lines.push(line);
  }
  return lines;
}

/** One pass with Welford's update, which stays accurate when x is large, as a time in milliseconds is. */
function fitLines({ xs, ys, codes, paints, highlight }: Points, byColor: boolean, weights?: Float64Array): Fit[] {
  const fits = Array.from({ length: byColor ? paints.length : 1 }, () => ({
    weight: 0,
    meanX: 0,
    meanY: 0,
    sumXX: 0,
    sumXY: 0,
    minX: Infinity,
    maxX: -Infinity,
    isHighlighted: !highlight,
  }));
  for (let index = 0; index < xs.length; index++) {
    const weight = weights ? weights[index] : 1;
    if (!(weight > 0)) continue;
    const fit = fits[byColor ? codes[index] : 0];
    const x = xs[index];
    const y = ys[index];
    const fromOldMeanX = x - fit.meanX;
    fit.weight += weight;
    fit.meanX += (fromOldMeanX * weight) / fit.weight;
    fit.meanY += ((y - fit.meanY) * weight) / fit.weight;
    fit.sumXX += weight * fromOldMeanX * (x - fit.meanX);
    fit.sumXY += weight * fromOldMeanX * (y - fit.meanY);
    fit.minX = Math.min(fit.minX, x);
    fit.maxX = Math.max(fit.maxX, x);
    fit.isHighlighted ||= highlight?.[index] === 1;
  }
  return fits;
}
