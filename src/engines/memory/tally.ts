import { countBits, type Bitset } from '../../table/bitset.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import type { Numbering } from './groups.ts';
import { buildBucketIndex, PrefixSums } from './prefix-sums.ts';
import { both, type ActiveRange, type RowMask } from './row-mask.ts';
import { countByCode, sumByCode } from './scan-loops.ts';

/** When running totals are worth making. Tests change these, to take that path on small tables. */
export const tuning: { leastRows: number; rungs?: number } = { leastRows: 50_000 };

const MOST_TOTALS = 1 << 21;

function scanned(cache: Cache, { codes, count }: Numbering, mask: Bitset, amounts?: Float64Array): Float64Array {
  return cache.get(`tally ${idOf(codes)} ${idOf(mask)} ${amounts && idOf(amounts)}`, () => {
    if (amounts) return sumByCode(codes, count, mask, amounts);
    return count === 1 ? Float64Array.of(countBits(mask)) : countByCode(codes, count, mask);
  });
}

/** Whether every sum of some numbers is exact, whatever their order. */
function areWhole(numbers: Float64Array): boolean {
  let reach = 0;
  for (let row = 0; row < numbers.length; row++) {
    if (!Number.isNaN(numbers[row])) reach += Number.isInteger(numbers[row]) ? Math.abs(numbers[row]) : Infinity;
  }
  return reach <= Number.MAX_SAFE_INTEGER;
}

/** Running totals cost about two scans, so they are made when the same question comes with a second range. */
function slid(
  cache: Cache,
  groups: Numbering,
  fixed: Bitset,
  slide: ActiveRange,
  amounts?: Float64Array,
): Float64Array | undefined {
  const { vector, min, max, also } = slide;
  const key = `${idOf(vector)} ${idOf(groups.codes)} ${idOf(fixed)} ${also && idOf(also)} ${amounts && idOf(amounts)}`;
  const isFirstRange = cache.get(`first ${key}`, () => idOf(slide)) === idOf(slide);
  if (isFirstRange || (amounts && !cache.get(`whole ${idOf(amounts)}`, () => areWhole(amounts)))) return undefined;
  const ladder = cache.get(`ladder ${idOf(vector)}`, () => buildBucketIndex(vector, tuning.rungs));
  if (ladder.count * groups.count > MOST_TOTALS) return undefined;
  const totals = cache.get(
    `totals ${key}`,
    () => new PrefixSums(ladder, groups, also ? fixed.map((word, at) => word & ~also[at]) : fixed, amounts),
  );
  const always = also && scanned(cache, groups, both(cache, fixed, also), amounts);
  return totals.within(min, max).map((total, group) => total + (always?.[group] ?? 0));
}

/** For each group, how many kept rows it has, or the sum of their amounts. The result is shared, and must not be changed. */
export function tally(cache: Cache, groups: Numbering, kept: RowMask, amounts?: Float64Array): Float64Array {
  return cache.get(
    `tallied ${idOf(groups.codes)} ${idOf(kept)} ${amounts && idOf(amounts)}`,
    () =>
      (kept.slide && slid(cache, groups, kept.fixed, kept.slide, amounts)) ??
      scanned(cache, groups, kept.bits(cache), amounts),
  );
}
