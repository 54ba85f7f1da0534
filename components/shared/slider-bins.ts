import { isPresent } from '../../src/expr/expr.ts';
import type { Extent } from '../../src/plan/bins.ts';
import { aggregate, filter, OWN } from '../../src/plan/build.ts';
import type { Plan } from '../../src/plan/plan.ts';
import type { Question } from '../../src/plan/question.ts';
import { DAY } from '../../src/table/time.ts';
import type { ColumnInfo } from '../../src/table/types.ts';
import { toValue } from '../../src/table/values.ts';
import { numbersOf } from '../../src/table/vector.ts';
import type { SliderBin } from './range-slider.ts';

const BINS = 36;

/** The histogram behind a slider. For whole numbers and dates, each bin spans the same number of possible values. */
export function sliderBins(
  rows: Plan,
  { name: of, type }: ColumnInfo,
  { min, max, whole }: Extent,
): Question<SliderBin[]> {
  const unit = type === 'date' ? DAY : whole || type === 'datetime' ? 1 : 0;
  const width = unit ? Math.ceil((max - min + unit) / BINS / unit) * unit : (max - min) / BINS || 1;
  const count = unit ? Math.floor((max - min) / width) + 1 : BINS;
  const edges = Array.from({ length: count + 1 }, (_, index) =>
    !unit && index === count && max > min ? max : min + index * width,
  );
  const name = `${OWN}bin`;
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
