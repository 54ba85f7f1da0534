import { bothBits, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';

export function both(cache: Cache, a: Bitset, b: Bitset): Bitset {
  return cache.get(`and ${idOf(a)} ${idOf(b)}`, () => bothBits(a, b));
}

/** A range on one column, which may be a brush that is being dragged. */
export interface ActiveRange {
  vector: Vector;
  min: number;
  max: number;
  /** Rows that pass whatever the range is, such as those with a missing value. */
  also?: Bitset;
  /** The rows that pass. */
  bits(): Bitset;
}

/**
 * The kept rows of a relation. The newest range among its conditions is held apart, and its column is not scanned unless
 * `bits` is called, so that counts under a moving brush can come from running totals.
 */
export class RowMask {
  constructor(
    readonly fixed: Bitset,
    readonly slide?: ActiveRange,
  ) {}

  bits(cache: Cache): Bitset {
    return this.slide ? both(cache, this.fixed, this.slide.bits()) : this.fixed;
  }

  and(cache: Cache, test: Bitset | ActiveRange): RowMask {
    return cache.get(`kept ${idOf(this)} ${idOf(test)}`, () => {
      const { fixed, slide } = this;
      if (test instanceof Int32Array) {
        const bits = both(cache, fixed, test);
        return bits === fixed ? this : new RowMask(bits, slide);
      }
      if (!slide) return new RowMask(fixed, test);
      // A slide gets its id when it is first seen.
      const [older, newer] = idOf(slide) < idOf(test) ? [slide, test] : [test, slide];
      return new RowMask(both(cache, fixed, older.bits()), newer);
    });
  }
}
