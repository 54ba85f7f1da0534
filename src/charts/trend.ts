import type { Path, Points } from './model.ts';

/** The least-squares line through each colour's points, or through all, over the span of their x. */
export function trendLines(
  { xs, ys, codes, paints, clauses, highlight }: Points,
  byColor: boolean,
  weights?: Float64Array,
): Path[] {
  const fits = (byColor ? paints : ['var(--_text)']).map((paint) => ({
    paint,
    size: 0,
    x: 0,
    y: 0,
    xx: 0,
    xy: 0,
    isHighlighted: !highlight,
    min: Infinity,
    max: -Infinity,
  }));
  for (let index = 0; index < xs.length; index++) {
    const weight = weights ? weights[index] : 1;
    if (!(weight > 0)) continue;
    // Welford's update keeps its digits where x is a time.
    const fit = fits[byColor ? codes[index] : 0];
    const dx = xs[index] - fit.x;
    fit.size += weight;
    fit.x += (dx * weight) / fit.size;
    fit.y += ((ys[index] - fit.y) * weight) / fit.size;
    fit.xx += weight * dx * (xs[index] - fit.x);
    fit.xy += weight * dx * (ys[index] - fit.y);
    fit.isHighlighted ||= highlight?.[index] === 1;
    fit.min = Math.min(fit.min, xs[index]);
    fit.max = Math.max(fit.max, xs[index]);
  }
  return fits.flatMap(({ paint, x, y, xx, xy, min, max, isHighlighted }, code) => {
    if (!(max > min)) return [];
    return [
      {
        label: '',
        tip: [],
        clauses: byColor ? clauses[code] : [],
        paint,
        ...(!isHighlighted && { highlight: null }),
        at: [min, max],
        ends: [min, max].map((end) => y + (xy / xx) * (end - x)),
      },
    ];
  });
}
