// Prints a measure as SQL. It must have been through passes/measures.ts.
import type { Measure } from '../../plan/plan.ts';
import { requireColumn } from '../../plan/schema.ts';
import { isTemporal, type ColumnType } from '../../table/types.ts';
import { atom, fillTemplate, PRECEDENCE, type Code } from '../code.ts';
import { QUANTILES } from '../quantiles.ts';
import { sqlAnd, type SqlExpressions, type Term } from './expr.ts';

/**
 * A measure as some aggregate calls and a formula over them.
 * A weighted mean is `sum(x * w)`, `sum(w)` and `$1 / $2`.
 */
export interface SqlMeasure {
  aggregates: Code[];
  finish(aggregates: Code[]): Term;
  /** Whether the formula works on lists, which a subquery has to collect first. */
  needsSubquery?: boolean;
}

function formula(template: string, ...aggregates: Code[]): SqlMeasure {
  return { aggregates, finish: (results) => fillTemplate(template, results) };
}

/** A measure that is one aggregate, whose result may be an integer. */
function single(aggregate: Code, isInteger: boolean | undefined): SqlMeasure {
  return { aggregates: [aggregate], finish: ([result]) => ({ ...result, isInteger }) };
}

function mapResult(measure: SqlMeasure, change: (result: Code) => Code): SqlMeasure {
  return { ...measure, finish: (results) => change(measure.finish(results)) };
}

class MeasurePrinter {
  readonly #column: Term | undefined;
  readonly #type: ColumnType | undefined;
  readonly #canBeInfinite: boolean = false;
  readonly #weight: Code | undefined;
  /** What a row must meet to be aggregated. */
  readonly #conditions: Code[] = [];

  constructor(
    readonly measure: Measure,
    readonly sql: SqlExpressions,
    readonly overClause: string,
  ) {
    const { of, weight, only } = measure;
    if (of !== undefined) {
      const { type, finite } = requireColumn(sql.schema, of);
      this.#column = sql.termOf(of);
      this.#type = type;
      this.#canBeInfinite = type === 'number' && !finite;
    }
    if (only) this.#conditions.push(sql.term(only));
    if (weight !== undefined) {
      this.#weight = sql.asDouble(sql.termOf(weight));
      this.#conditions.push(fillTemplate('$1 > 0', [this.#weight]));
      // The weight of a row with no value must not count towards the total.
      if (this.#column) this.#conditions.push(sql.call('is_present', this.#column));
    }
  }

  print(): SqlMeasure {
    const { stat } = this.measure;
    const column = this.#column;
    if (stat === 'count') {
      return this.#weight ? formula('coalesce($1, 0)', this.#size()) : single(this.#aggregate('count', column), true);
    }
    if (!column) throw new Error(`${stat} needs a column.`);

    const values = this.#isTime() ? this.sql.call('as_epoch', column) : this.sql.asDouble(column);
    switch (stat) {
      case 'distinct':
        return single(this.#aggregate('distinct', column), true);
      case 'min':
      case 'max':
      case 'sole':
        return single(this.#aggregate(stat, column), column.isInteger);
      case 'outliers':
        return formula('coalesce($1, [])', this.#aggregate('sorted', column));
      case 'sum':
        return this.#withoutNaN(formula('coalesce($1, 0)', this.#total(values)));
      case 'mean':
        return this.#asColumnType(this.#withoutNaN(this.#mean(values)));
      case 'q1':
      case 'median':
      case 'q3':
        return this.#asColumnType(this.#quantile(values));
      default:
        return this.#spread(values);
    }
  }

  /** Calls an aggregate over the rows that meet the conditions. Without a value, it counts rows. */
  #aggregate(name: string, value: Code | undefined, extra: { condition?: Code; argument?: Code } = {}): Code {
    const { aggregates, functions, filteredAggregate } = this.sql.dialect;
    const template = aggregates[`${name} ${this.#type}`] ?? aggregates[name] ?? `${name}($1)`;
    const callOn = (first: Code) => fillTemplate(template, extra.argument ? [first, extra.argument] : [first]);
    const conditions = extra.condition ? [...this.#conditions, extra.condition] : this.#conditions;

    let call;
    if (!conditions.length) {
      call = callOn(value ?? atom('*'));
    } else if (filteredAggregate) {
      // The template has brackets around the condition already.
      const condition = { text: sqlAnd(conditions).text, precedence: PRECEDENCE.atom };
      call = fillTemplate(filteredAggregate, [callOn(value ?? atom('*')), condition]);
    } else {
      call = callOn(fillTemplate(functions.value_if, [sqlAnd(conditions), value ?? atom('1')]));
    }
    return atom(call.text + this.overClause);
  }

  /** The number of values, or their total weight, as a double. */
  #size(): Code {
    if (this.#weight) return this.#aggregate('sum', this.#weight);
    return this.sql.call('as_double', this.#aggregate('count', this.#column));
  }

  #total(values: Code): Code {
    return this.#aggregate('sum', this.#weight ? fillTemplate('$1 * $2', [values, this.#weight]) : values);
  }

  #mean(values: Code): SqlMeasure {
    if (this.#weight) return formula('$1 / $2', this.#total(values), this.#size());
    return formula('$1', this.#aggregate('mean', values));
  }

  /** `sd`, `se` or `ci`. In the templates, `$1` is the size. */
  #spread(values: Code): SqlMeasure {
    const { functions } = this.sql.dialect;
    const aggregates = [this.#size()];
    let template;
    if (this.#weight) {
      // The values are squared deviations already.
      aggregates.push(this.#total(values));
      template = this.#when('$1 > 1', 'sqrt($2 / ($1 - 1))');
    } else if (this.#canBeInfinite) {
      // A database may refuse infinite values. So they are left out, and the result is NULL if there were any.
      const onlyFinite = { condition: this.sql.call('is_finite', values) };
      aggregates.push(this.#aggregate('sd', values, onlyFinite), this.#aggregate('count', values, onlyFinite));
      template = this.#when('$1 > 1 AND $1 = $3', '$2');
    } else {
      aggregates.push(this.#aggregate('sd', values));
      template = functions.case ? this.#when('$1 > 1', '$2') : '$2';
    }

    const { stat } = this.measure;
    if (stat !== 'sd') template += ' / sqrt(nullif($1, 0))';
    if (stat === 'ci') template += ' * t_quantile($1 - 1)';
    const spread = formula(template, ...aggregates);
    if (!this.#weight || !this.#canBeInfinite) return spread;
    return mapResult(spread, (result) => fillTemplate(this.#when(functions.is_finite, '$1'), [result]));
  }

  #quantile(values: Code): SqlMeasure {
    const { stat } = this.measure;
    const { dialect } = this.sql;
    const { weightedQuantile, sortedQuantile } = dialect;
    const probability = atom(String(QUANTILES[stat]));

    if (this.#weight) {
      return this.#withoutNaN({
        aggregates: [this.#aggregate('list', values), this.#aggregate('list', this.#weight)],
        finish: (lists) => atom(fillTemplate(weightedQuantile, [...lists, probability]).text),
        needsSubquery: true,
      });
    }
    if (stat === 'median' && dialect.aggregates.median) {
      return this.#withoutNaN(formula('$1', this.#aggregate('median', values)));
    }
    if (sortedQuantile) {
      return this.#withoutNaN({
        aggregates: [this.#aggregate('sorted', values)],
        finish: ([list]) => fillTemplate(sortedQuantile, [list, probability]),
        needsSubquery: true,
      });
    }
    if (!this.#canBeInfinite) return formula('$1', this.#aggregate('quantile', values, { argument: probability }));

    // A database interpolates by the difference of two neighbours, which is NaN if they are infinite. So huge numbers
    // stand in for infinite ones, and a huge result becomes infinite again.
    const clamped = fillTemplate(this.#when('abs($1) > 1e300', `${dialect.functions.sign} * 1e300`, '$1'), [values]);
    const restored = this.#when('abs($1) > 1e299', `$1 * ${dialect.number(Infinity, true)}`, '$1');
    return formula(restored, this.#aggregate('quantile', clamped, { argument: probability }));
  }

  /** The template for a `CASE` with one branch. */
  #when(condition: string, value: string, otherwise?: string): string {
    if (this.sql.dialect.functions.case) return `multiIf(${condition}, ${value}, ${otherwise ?? 'NULL'})`;
    return `CASE WHEN ${condition} THEN ${value}${otherwise ? ` ELSE ${otherwise}` : ''} END`;
  }

  /** Infinite values of both signs add up to NaN, which counts as missing. */
  #withoutNaN(measure: SqlMeasure): SqlMeasure {
    return this.#canBeInfinite ? mapResult(measure, (result) => this.sql.call('nan_as_null', result)) : measure;
  }

  /** Times are aggregated as milliseconds. This converts the result back. */
  #asColumnType(measure: SqlMeasure): SqlMeasure {
    if (!this.#isTime()) return measure;
    const conversion = this.#type === 'date' ? 'date_from_epoch' : 'datetime_from_epoch';
    return mapResult(measure, (result) => this.sql.call(conversion, result));
  }

  #isTime(): boolean {
    return this.#type !== undefined && isTemporal(this.#type);
  }
}

/** @param overClause what follows each aggregate to make it a window function, or an empty string */
export function sqlMeasure(measure: Measure, sql: SqlExpressions, overClause: string): SqlMeasure {
  return new MeasurePrinter(measure, sql, overClause).print();
}
