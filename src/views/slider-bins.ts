import { isPresent } from '../expr/expr.ts';
import type { Extent } from '../plan/bins.ts';
import { aggregate, filter, INTERNAL_PREFIX } from '../plan/build.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { DAY } from '../table/time.ts';
import type { ColumnInfo, ColumnType } from '../table/types.ts';
import { toValue } from '../table/values.ts';
import { asNumbers } from '../table/vector.ts';

/** A bin of the histogram behind a slider. It counts the rows that pass the other filters. */
export interface SliderBin {
  from: number;
  to: number;
  count: number;
}

interface Binning {
  width: number;
  edges: number[];
}

const MAX_BINS = 36;
const BIN = `${INTERNAL_PREFIX}bin`;

/** The histogram behind a slider. Empty bins are left out. */
export function sliderBins(rows: Plan, { name, type }: ColumnInfo, extent: Extent): QueryBatch<SliderBin[]> {
  const step = valueStep(type, extent);
  const { width, edges } = step ? discreteBinning(extent, step) : continuousBinning(extent);
  const edgeValues = edges.map((edge) => toValue(edge, type));
  const binned: Plan = { step: 'bin', input: rows, name: BIN, of: name, edges: edgeValues };

  return {
    plans: [aggregate(filter(binned, isPresent(BIN)), [BIN], [{ name: 'count', stat: 'count' }])],
    read([table]) {
      const counts = asNumbers(table.vector('count'));
      // Moving a bar back by half a step centres it on the values that it holds.
      return Array.from(asNumbers(table.vector(BIN)), (start, row) => ({
        from: start - step / 2,
        to: start + width - step / 2,
        count: counts[row],
      }));
    },
  };
}

/** The distance between neighbouring possible values, or 0 if there is no such thing. */
function valueStep(type: ColumnType, extent: Extent): number {
  if (type === 'date') return DAY;
  return extent.integers || type === 'datetime' ? 1 : 0;
}

/** Each bin spans the same number of possible values. Otherwise evenly spread values would look like a comb. */
function discreteBinning({ min, max }: Extent, step: number): Binning {
  const width = Math.ceil((max - min + step) / MAX_BINS / step) * step;
  const count = Math.floor((max - min) / width) + 1;
  return { width, edges: evenEdges(min, width, count) };
}

function continuousBinning({ min, max }: Extent): Binning {
  const width = (max - min) / MAX_BINS || 1;
  const edges = evenEdges(min, width, MAX_BINS);
  // Rounding could leave the largest value just outside the last bin.
  if (max > min) edges[MAX_BINS] = max;
  return { width, edges };
}

function evenEdges(start: number, width: number, binCount: number): number[] {
  return Array.from({ length: binCount + 1 }, (_, index) => start + index * width);
}
