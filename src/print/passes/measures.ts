// Measures that no one aggregate function of SQL gives, as a window and a plainer measure.
import { column, type Expr } from '../../expr/expr.ts';
import { derive, windowed } from '../../plan/build.ts';
import type { Aggregate, Measure, Plan, Step } from '../../plan/plan.ts';
import { isTemporal } from '../../table/types.ts';
import type { Lowering } from './lower.ts';
import { joined, number, test, typed } from './spell.ts';

const and = (only: Expr | undefined, condition: Expr) => joined('and', only ? [only, condition] : [condition]);

/**
 * After this, whiskers are a `min` or a `max`, and `outliers` lists all that its condition lets through. A weighted
 * `sd`, `se` or `ci` is of a column of squared deviations.
 */
export function withPlainMeasures(step: Aggregate | Step<'window'>, lowering: Lowering): Plan {
  const helpers = new Map<string, Measure>();
  const derived: [string, Expr][] = [];
  const measures = step.measures.map((measure): Measure => {
    const { stat, of = '', weight, only } = measure;
    const helper = (its: Measure['stat']) => {
      const key = JSON.stringify([its, of, weight, only]);
      if (!helpers.has(key)) {
        helpers.set(key, { name: lowering.fresh(`group ${its}`), stat: its, of: position(), weight, only });
      }
      return column(helpers.get(key)?.name as string);
    };
    // The fences lie between days, so times are compared as numbers.
    const position = () => {
      if (!isTemporal(lowering.typeIn(step.input, of))) return of;
      const name = `${of}\u0001 in ms`;
      if (!lowering.schemaOf(step.input).has(name)) {
        step = { ...step, input: derive(step.input, name, typed('number', 'as_epoch', column(of))) };
      }
      return name;
    };
    if (stat.endsWith('whisker') || stat === 'outliers') {
      const q1 = helper('q1');
      const q3 = helper('q3');
      const reach = number('*', 1.5, number('-', q3, q1));
      const low = number('-', q1, reach);
      const high = number('+', q3, reach);
      const own = column(position());
      if (stat === 'outliers') {
        return { ...measure, only: and(only, test('or', test('<', own, low), test('>', own, high))) };
      }
      return stat === 'low-whisker'
        ? { ...measure, stat: 'min', only: and(only, test('>=', own, low)) }
        : { ...measure, stat: 'max', only: and(only, test('<=', own, high)) };
    }
    if (weight === undefined || !['sd', 'se', 'ci'].includes(stat)) return measure;
    const name = lowering.fresh('squared deviation');
    const deviation = number('-', column(of), helper('mean'));
    derived.push([name, number('*', deviation, deviation)]);
    return { ...measure, of: name };
  });
  const rows = helpers.size ? windowed(step.input, step.by, [...helpers.values()]) : step.input;
  return { ...step, input: derived.reduce((input, [name, expr]) => derive(input, name, expr), rows), measures };
}
