// Some measures need two passes over a group, and so no one SQL aggregate computes them. Each becomes a window for the
// first pass, and a simpler measure for the second.
//
//   low-whisker(x)     ->  window q1(x), q3(x); then min(x), only where x >= q1 - 1.5 * (q3 - q1)
//   outliers(x)        ->  the same window; then outliers(x), only where x is beyond a fence
//   sd(x), weighted    ->  window mean(x); derive d = (x - mean) * (x - mean); then sd(d)
//
// So two statistics mean something else after this pass, and sql/measures.ts relies on that: `outliers` lists every
// value that its condition lets through, and a weighted `sd`, `se` or `ci` is given the squared deviations.
import { column, type Expr } from '../../expr/expr.ts';
import { derive, INTERNAL_PREFIX, windowed } from '../../plan/build.ts';
import type { Aggregate, Measure, Plan, Step } from '../../plan/plan.ts';
import { isTemporal } from '../../table/types.ts';
import type { Lowering } from './lower.ts';
import { booleanCall, combine, numberCall, typedCall } from './typed-expr.ts';

/** How far the fences of a box plot are from the box, in interquartile ranges. */
const FENCE_DISTANCE = 1.5;

/** The measure, limited to the rows where a further condition holds. */
function restrict(measure: Measure, condition: Expr): Measure {
  return { ...measure, only: combine('and', measure.only ? [measure.only, condition] : [condition]) };
}

/** Simplifies the measures of one step, and collects the columns that have to be added before it. */
class MeasureSimplifier {
  #input: Plan;
  readonly #windowMeasures = new Map<string, Measure>();
  readonly #squaredDeviations = new Map<string, Expr>();

  constructor(
    readonly step: Aggregate | Step<'window'>,
    readonly lowering: Lowering,
  ) {
    this.#input = step.input;
  }

  run(): Plan {
    const measures = this.step.measures.map((measure) => this.#simplify(measure));

    let input = this.#input;
    if (this.#windowMeasures.size) input = windowed(input, this.step.by, [...this.#windowMeasures.values()]);
    for (const [name, expr] of this.#squaredDeviations) input = derive(input, name, expr);
    return { ...this.step, input, measures };
  }

  #simplify(measure: Measure): Measure {
    const { stat, weight } = measure;
    if (stat.endsWith('whisker') || stat === 'outliers') return this.#byFences(measure);
    if (weight !== undefined && ['sd', 'se', 'ci'].includes(stat)) return this.#byDeviations(measure);
    return measure;
  }

  #byFences(measure: Measure): Measure {
    const q1 = this.#groupStatistic('q1', measure);
    const q3 = this.#groupStatistic('q3', measure);
    const distance = numberCall('*', FENCE_DISTANCE, numberCall('-', q3, q1));
    const lowFence = numberCall('-', q1, distance);
    const highFence = numberCall('+', q3, distance);
    const value = column(this.#numericColumn(measure));

    switch (measure.stat) {
      case 'low-whisker':
        return restrict({ ...measure, stat: 'min' }, booleanCall('>=', value, lowFence));
      case 'high-whisker':
        return restrict({ ...measure, stat: 'max' }, booleanCall('<=', value, highFence));
      default: {
        const isOutside = booleanCall('or', booleanCall('<', value, lowFence), booleanCall('>', value, highFence));
        return restrict(measure, isOutside);
      }
    }
  }

  #byDeviations(measure: Measure): Measure {
    const name = this.lowering.newColumn('squared deviation');
    const deviation = numberCall('-', column(measure.of as string), this.#groupStatistic('mean', measure));
    this.#squaredDeviations.set(name, numberCall('*', deviation, deviation));
    return { ...measure, of: name };
  }

  /** A column in which each row has its group's `stat`, over the same values and weights as the measure. */
  #groupStatistic(stat: Measure['stat'], measure: Measure): Expr {
    const { of, weight, only } = measure;
    const key = JSON.stringify([stat, of, weight, only]);
    let windowMeasure = this.#windowMeasures.get(key);
    if (!windowMeasure) {
      const name = this.lowering.newColumn(`group ${stat}`);
      windowMeasure = { name, stat, of: this.#numericColumn(measure), weight, only };
      this.#windowMeasures.set(key, windowMeasure);
    }
    return column(windowMeasure.name);
  }

  /** The measure's column as numbers. A fence can lie between two days, so times are compared in milliseconds. */
  #numericColumn({ of = '' }: Measure): string {
    if (!isTemporal(this.lowering.typeIn(this.#input, of))) return of;
    const name = `${of}${INTERNAL_PREFIX} in ms`;
    if (!this.lowering.schemaOf(this.#input).has(name)) {
      this.#input = derive(this.#input, name, typedCall('number', 'as_epoch', column(of)));
    }
    return name;
  }
}

export function simplifyMeasures(step: Aggregate | Step<'window'>, lowering: Lowering): Plan {
  return new MeasureSimplifier(step, lowering).run();
}
