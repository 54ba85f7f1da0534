import { studentQuantile } from '../../util/student.ts';
import { call, column, literal } from '../../expr/expr.ts';
import { derive, filter, INTERNAL_PREFIX, select, sort } from '../../plan/build.ts';
import type { Measure, Rename } from '../../plan/plan.ts';
import { constantBatch, type QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { forGroup } from '../grouping.ts';
import type { ChartOptions } from '../options.ts';
import type { GroupedStatistic } from '../statistic-plan.ts';
import type { Statistic } from '../statistic.ts';

type ErrorBars = NonNullable<ChartOptions['errorBars']>;

/** What both kinds of error bar are computed from, for one group. "Squared" means weighted by the squared weights. */
type Moments = Record<
  'n' | 'mean' | 'error' | 'weights' | 'sd' | 'squaredWeights' | 'squaredMean' | 'squaredSquares',
  number
>;

const SQUARED_WEIGHT = `${INTERNAL_PREFIX}squared weight`;
const SQUARED_VALUE = `${INTERNAL_PREFIX}squared value`;
/** Error bars that differ by less than this share of their length look the same. */
const VISIBLE_DIFFERENCE = 0.01;

/**
 * Half the length of an error bar if the weights are sampling weights, and the rows were sampled one by one. The standard
 * error is that of R's `svymean`: the root of n / (n − 1) × Σ w² (y − mean)², over Σ w.
 */
function samplingError(kind: ErrorBars, moments: Moments): number {
  const { n, mean, weights, sd, squaredWeights, squaredMean, squaredSquares } = moments;
  const correction = n / (n - 1);
  if (kind === 'sd') return sd * Math.sqrt((correction * (weights - 1)) / weights);

  const deviations = squaredWeights * (squaredSquares - 2 * mean * squaredMean + mean ** 2);
  const standardError = Math.sqrt(correction * Math.max(0, deviations)) / weights;
  return kind === 'se' ? standardError : standardError * studentQuantile(n - 1);
}

function momentMeasures(kind: ErrorBars, of: string, weight: string): Record<keyof Moments, Omit<Measure, 'name'>> {
  return {
    n: { stat: 'count', of },
    mean: { stat: 'mean', of, weight },
    error: { stat: kind, of, weight },
    weights: { stat: 'count', of, weight },
    sd: { stat: 'sd', of, weight },
    squaredWeights: { stat: 'count', of, weight: SQUARED_WEIGHT },
    squaredMean: { stat: 'mean', of, weight: SQUARED_WEIGHT },
    squaredSquares: { stat: 'mean', of: SQUARED_VALUE, weight: SQUARED_WEIGHT },
  };
}

/** A group's interval for frequencies and its interval for sampling weights, if a reader could tell them apart. */
function differingIntervals(statistic: Statistic, kind: ErrorBars, row: Row): string[] | undefined {
  if (row.error === null) return undefined;
  const moments = row as Moments;
  const errors = [moments.error, samplingError(kind, moments)];
  const [shown, other] = errors.map(
    (error) => `${statistic.formatValue(moments.mean - error)} to ${statistic.formatValue(moments.mean + error)}`,
  );
  const isVisible = Math.abs(errors[0] - errors[1]) > VISIBLE_DIFFERENCE * Math.max(...errors);
  return isVisible && shown !== other ? [shown, other] : undefined;
}

/** Error bars take weights as frequencies. With the weights of a survey, that makes them far too short. */
export function checkSamplingWeights(statistic: Statistic, grouped: GroupedStatistic): QueryBatch<string[]> {
  const { of, weight, context } = statistic;
  const { errorBars, weightType } = context.options;
  if (!errorBars || !of || !weight || weightType) return constantBatch([]);

  // Plan the moments of each group.
  const squared = (name: string) => call('*', column(name), column(name));
  let rows = filter(grouped.rows, call('>', column(weight.name), literal(0)));
  rows = derive(derive(rows, SQUARED_WEIGHT, squared(weight.name)), SQUARED_VALUE, squared(of.name));
  const moments = Object.entries(momentMeasures(errorBars, of.name, weight.name));
  const measures = moments.map(([name, measure]) => ({ ...measure, name: INTERNAL_PREFIX + name }));
  const keys = grouped.groupings.map(({ name, channel }): Rename => [name, channel]);
  const measured = statistic.aggregate(
    rows,
    keys.map(([name]) => name),
    measures,
  );
  const named = select(measured, [...keys, ...moments.map(([name]): Rename => [INTERNAL_PREFIX + name, name])]);
  const plan = sort(
    named,
    keys.map(([, name]) => ({ name })),
  );

  return {
    plans: [plan],
    read([table]) {
      const differences = table
        .rows()
        .map((row) => ({ row, intervals: differingIntervals(statistic, errorBars, row) }));
      const { row, intervals } = differences.find((each) => each.intervals) ?? {};
      if (!row || !intervals) return [];
      const [shown, other] = intervals;
      const group = forGroup(context.formats, grouped.groupings, row);
      return [
        `With sampling weights, the error bars would run from about ${other}${group}, and not from ${shown}. They take ${weight.variable} as frequencies. Set weight-type="frequency" if a weight is a number of rows, or else leave out error-bars.`,
      ];
    },
  };
}
