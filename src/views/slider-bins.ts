import { isPresent } from '../expr/expr.ts';
import type { Extent } from '../plan/bins.ts';
import { aggregate, filter, INTERNAL_PREFIX } from '../plan/build.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { DAY } from '../table/time.ts';
import type { ColumnInfo } from '../table/types.ts';
import { toValue } from '../table/values.ts';
import { numbersOf } from '../table/vector.ts';

/** A bin of the histogram behind a slider: its rows under the other conditions. */
export interface SliderBin {
  from: number;
  to: number;
  count: number;
}

const BINS = 36;

/** The histogram behind a slider. For whole numbers and dates, each bin spans the same number of possible values. */
export function sliderBins(
  rows: Plan,
  { name: of, type }: ColumnInfo,
  { min, max, whole }: Extent,
): QueryBatch<SliderBin[]> {
  const unit = type === 'date' ? DAY : whole || type === 'datetime' ? 1 : 0;
  const width = unit ? Math.ceil((max - min + unit) / BINS / unit) * unit : (max - min) / BINS || 1;
  const count = unit ? Math.floor((max - min) / width) + 1 : BINS;
  const edges = Array.from({ length: count + 1 }, (_, index) =>
    !unit && index === count && max > min ? max : min + index * width,
  );
  const name = `${INTERNAL_PREFIX}bin`;
  const binned: Plan = { step: 'bin', input: rows, name, of, edges: edges.map((edge) => toValue(edge, type)) };
  return {
    plans: [aggregate(filter(binned, isPresent(name)), [name], [{ name: 'count', stat: 'count' }])],
    read([table]) {
      const counts = numbersOf(table.vector('count'));
      return Array.from(numbersOf(table.vector(name)), (from, row) => ({
        from: from - unit / 2,
        to: from + width - unit / 2,
        count: counts[row],
      }));
    },
  };
}
