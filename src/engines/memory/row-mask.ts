import { andBits, orBits, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';

export function cachedAnd(cache: Cache, a: Bitset, b: Bitset): Bitset {
  return cache.get(`and ${idOf(a)} ${idOf(b)}`, () => andBits(a, b));
}

export function cachedOr(cache: Cache, a: Bitset, b: Bitset): Bitset {
  return cache.get(`or ${idOf(a)} ${idOf(b)}`, () => orBits(a, b));
}

/** A closed range on one column, which may be a brush or a slider that is being dragged. */
export interface ActiveRange {
  vector: Vector;
  min: number;
  max: number;
  /** Rows that pass whatever the range is, such as those with a missing value. */
  exempt?: Bitset;
  /** The rows that pass, including the exempt ones. The first call scans the column. */
  bits(): Bitset;
}

/**
 * Which rows of a relation are kept: those that are in `fixed` and also pass `range`.
 *
 * While a user drags a brush, one range changes on every frame and all other conditions stay the same. So the newest
 * range is held apart from the rest. `fixed` then remains the same object from frame to frame, and `tally` can read
 * counts from prefix sums over it without scanning any column. Code that needs the rows themselves calls `bits`.
 */
export class RowMask {
  constructor(
    readonly fixed: Bitset,
    readonly range?: ActiveRange,
  ) {}

  bits(cache: Cache): Bitset {
    return this.range ? cachedAnd(cache, this.fixed, this.range.bits()) : this.fixed;
  }

  /** The mask with one more condition. */
  and(cache: Cache, passing: Bitset | ActiveRange): RowMask {
    return cache.get(`mask ${idOf(this)} ${idOf(passing)}`, () =>
      passing instanceof Int32Array ? this.#andBits(cache, passing) : this.#andRange(cache, passing),
    );
  }

  #andBits(cache: Cache, bits: Bitset): RowMask {
    const fixed = cachedAnd(cache, this.fixed, bits);
    // If no row is removed, keeping this object keeps everything that is cached for it.
    return fixed === this.fixed ? this : new RowMask(fixed, this.range);
  }

  #andRange(cache: Cache, added: ActiveRange): RowMask {
    const { fixed, range } = this;
    if (!range) return new RowMask(fixed, added);

    // Only one range can be active. Ids rise with time, so the range with the higher id is the one that just moved.
    const isAddedNewer = idOf(range) < idOf(added);
    const older = isAddedNewer ? range : added;
    const newer = isAddedNewer ? added : range;
    return new RowMask(cachedAnd(cache, fixed, older.bits()), newer);
  }
}
