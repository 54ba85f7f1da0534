// Counts and sums by group: from prefix sums while a range is being dragged, and otherwise by a scan.
import { countBits, type Bitset } from '../../table/bitset.ts';
import { idOf, optionalId } from '../../util/identity.ts';
import { buildBucketIndex } from './bucket-index.ts';
import type { Cache } from './cache.ts';
import type { Grouping } from './groups.ts';
import { PrefixSums } from './prefix-sums.ts';
import { cachedAnd, type RowMask } from './row-mask.ts';
import { countByCode, sumByCode } from './scan-loops.ts';

/** Prefix sums are only worth building from `minRows` on. Tests change these settings, to use them on small tables. */
export const tuning: { minRows: number; buckets?: number } = { minRows: 50_000 };

/** The limit on buckets times groups: 16 MB of doubles. */
const MAX_PREFIX_SUMS = 2 ** 21;

/** For each group, the number of its rows in the mask, or the sum of their amounts. Do not change the cached result. */
export function tally(cache: Cache, groups: Grouping, mask: RowMask, amounts?: Float64Array): Float64Array {
  return cache.get(
    `tally ${idOf(groups.codes)} ${idOf(mask)} ${optionalId(amounts)}`,
    () => tallyByPrefixSums(cache, groups, mask, amounts) ?? tallyByScan(cache, groups, mask.bits(cache), amounts),
  );
}

function tallyByScan(cache: Cache, { codes, count }: Grouping, bits: Bitset, amounts?: Float64Array): Float64Array {
  return cache.get(`scanned ${idOf(codes)} ${idOf(bits)} ${optionalId(amounts)}`, () => {
    if (amounts) return sumByCode(codes, count, bits, amounts);
    return count === 1 ? Float64Array.of(countBits(bits)) : countByCode(codes, count, bits);
  });
}

/** Returns `undefined` if prefix sums do not apply, would not pay off, would not be exact, or would be too large. */
function tallyByPrefixSums(
  cache: Cache,
  groups: Grouping,
  { fixed, range }: RowMask,
  amounts?: Float64Array,
): Float64Array | undefined {
  if (!range) return undefined;
  const { vector, min, max, exempt } = range;
  // The key names everything but the range's bounds.
  const key = `${idOf(vector)} ${idOf(groups.codes)} ${idOf(fixed)} ${optionalId(exempt)} ${optionalId(amounts)}`;

  // Building them costs about two scans, so wait until the same query comes with a second range.
  const firstRangeId = cache.get(`first range ${key}`, () => idOf(range));
  if (firstRangeId === idOf(range)) return undefined;
  if (amounts && !cache.get(`exact ${idOf(amounts)}`, () => sumsAreExact(amounts))) return undefined;
  const index = cache.get(`buckets ${idOf(vector)}`, () => buildBucketIndex(vector, tuning.buckets));
  if (index.count * groups.count > MAX_PREFIX_SUMS) return undefined;

  // Exempt rows count for every range, so they are left out of the prefix sums and added afterwards.
  const prefixSums = cache.get(`prefix sums ${key}`, () => {
    const rows = exempt ? fixed.map((bits, word) => bits & ~exempt[word]) : fixed;
    return new PrefixSums(index, groups, rows, amounts);
  });
  const exemptTotals = exempt && tallyByScan(cache, groups, cachedAnd(cache, fixed, exempt), amounts);
  return prefixSums.within(min, max).map((total, group) => total + (exemptTotals?.[group] ?? 0));
}

/** Whether any of these numbers can be added in any order without rounding. */
function sumsAreExact(numbers: Float64Array): boolean {
  let magnitude = 0;
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (Number.isNaN(number)) continue;
    if (!Number.isInteger(number)) return false;
    magnitude += Math.abs(number);
  }
  return magnitude <= Number.MAX_SAFE_INTEGER;
}
