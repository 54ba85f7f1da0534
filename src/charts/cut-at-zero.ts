import type { Row } from '../table/types.ts';
import { HIGHLIGHTED_PART } from './statistic-plan.ts';

/**
 * The points of a density curve from 0 on. A kernel spreads past the least value, where data such as counts or prices
 * cannot be.
 * @param along the column of the points' positions, which ascend
 */
export function cutAtZero(curve: Row[], along: string): Row[] {
  const firstKept = curve.findIndex((point) => (point[along] as number) > 0);
  if (firstKept < 1) return curve;

  const before = curve[firstKept - 1] as Record<string, number>;
  const after = curve[firstKept] as Record<string, number>;
  const share = -before[along] / (after[along] - before[along]);
  const atZero = { ...after, [along]: 0 };
  for (const name of ['value', HIGHLIGHTED_PART]) {
    if (name in after) atZero[name] = before[name] + share * (after[name] - before[name]);
  }
  return [atZero, ...curve.slice(firstKept)];
}
