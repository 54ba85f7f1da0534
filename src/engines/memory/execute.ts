import type { Plan, RowPredicate, Scan, Step } from '../../plan/plan.ts';
import { emptyBits, fullBits, type Bitset } from '../../table/bitset.ts';
import type { Table } from '../../table/table.ts';
import type { Vector } from '../../table/types.ts';
import { idOf } from '../../util/identity.ts';
import { aggregate, windowed } from './aggregate.ts';
import type { Cache } from './cache.ts';
import { complete } from './complete.ts';
import { asActiveRange, rowsWhere, vectorFromBits } from './conditions.ts';
import { density } from './density.ts';
import { evaluate } from './evaluate.ts';
import { join, rowsWithMatch } from './join.ts';
import { limit } from './limit.ts';
import { bin, recode } from './recode.ts';
import { filterRows, relationFromTable, selectColumns, withColumn, type Relation } from './relation.ts';
import { cachedAnd, cachedOr } from './row-mask.ts';
import { sort } from './sort.ts';
import { tuning } from './tally.ts';
import { union } from './union.ts';

/** The steps that are cached by their inputs and their own JSON. */
type GeneralStep = Exclude<Plan, { step: 'scan' | 'union' | 'filter' | 'semijoin' | 'mark' | 'sample' }>;

/**
 * Runs a plan from its scans upwards, turning each step into a `Relation`.
 *
 * Each relation is cached under the ids of its inputs. The same step on the same inputs therefore returns the same
 * object, which is in turn a cache hit for the step above it. That is how views share the work for a common filter,
 * although each builds its own plan.
 */
export class Executor {
  constructor(
    readonly cache: Cache,
    readonly tableFor: (scan: Scan) => Table,
  ) {}

  execute(plan: Plan): Relation {
    const { cache } = this;
    switch (plan.step) {
      case 'scan': {
        const table = plan.table ?? this.tableFor(plan);
        return cache.get(`scan ${idOf(table)}`, () => relationFromTable(table));
      }
      case 'union': {
        const inputs = plan.inputs.map((input) => this.execute(input));
        return cache.get(`union ${inputs.map(idOf)}`, () => union(cache, inputs));
      }
      case 'sample':
        // Sampling only limits what is fetched, and these rows are in memory already.
        return this.execute(plan.input);
      case 'filter':
      case 'semijoin':
        return this.#filter(plan, this.execute(plan.input));
      case 'mark':
        return this.#mark(plan, this.execute(plan.input));
      default: {
        const input = this.execute(plan.input);
        const other = plan.step === 'join' ? this.execute(plan.other) : input;
        const options = JSON.stringify({ ...plan, input: 0, other: 0 });
        return cache.get(`${idOf(input)} ${idOf(other)} ${options}`, () => this.#apply(plan, input, other));
      }
    }
  }

  /** Cached by the rows that pass, so two conditions that yield the same bitset share everything above them. */
  #filter(step: Step<'filter' | 'semijoin'>, input: Relation): Relation {
    const { cache } = this;
    const mayUsePrefixSums = step.step === 'filter' && input.length >= tuning.minRows;
    const range = mayUsePrefixSums ? asActiveRange(cache, step.where, input) : undefined;
    const passing = range ?? this.#rowsPassing(input, step);
    return cache.get(`filter ${idOf(input)} ${idOf(passing)}`, () => filterRows(cache, input, passing));
  }

  #mark({ name, tests }: Step<'mark'>, input: Relation): Relation {
    const { cache } = this;
    const bits = this.#rowsPassingAll(input, tests);
    const vector = cache.get(`marks ${idOf(bits)}`, () => vectorFromBits(bits, input.length));
    return cache.get(`mark ${idOf(input)} ${idOf(vector)} ${name}`, () => withColumn(input, name, () => vector));
  }

  #rowsPassing(input: Relation, predicate: RowPredicate): Bitset {
    const { cache } = this;
    if ('where' in predicate) return rowsWhere(cache, predicate.where, input);
    if ('other' in predicate) return rowsWithMatch(cache, input, this.execute(predicate.other), predicate);

    let bits = cache.get(`none ${input.length}`, () => emptyBits(input.length));
    for (const alternative of predicate.anyOf) bits = cachedOr(cache, bits, this.#rowsPassingAll(input, alternative));
    return bits;
  }

  #rowsPassingAll(input: Relation, predicates: readonly RowPredicate[]): Bitset {
    const { cache } = this;
    let bits = cache.get(`all ${input.length}`, () => fullBits(input.length));
    for (const predicate of predicates) bits = cachedAnd(cache, bits, this.#rowsPassing(input, predicate));
    return bits;
  }

  #apply(step: GeneralStep, input: Relation, other: Relation): Relation {
    const { cache } = this;
    switch (step.step) {
      case 'derive':
        return withColumn(input, step.name, () => evaluate(cache, step.expr, input));
      case 'bin':
        return this.#mapColumn(input, step, [step.edges, step.labels, step.upper], (vector) => bin(vector, step));
      case 'recode':
        return this.#mapColumn(input, step, step.pairs, (vector) => recode(vector, step.pairs));
      case 'join':
        return join(cache, step, input, other);
      case 'aggregate':
        return aggregate(cache, input, step.by, step.measures);
      case 'window':
        return windowed(cache, input, step.by, step.measures);
      case 'density':
        return density(cache, step, input);
      case 'complete':
        return complete(cache, input, step);
      case 'sort':
        return sort(cache, input, step.by);
      case 'limit':
        return limit(cache, input, step);
      case 'select':
        return selectColumns(input, step.columns);
    }
  }

  /** Adds a column that depends only on one vector and on `options`, and so is computed once for all filters. */
  #mapColumn(input: Relation, step: Step<'bin' | 'recode'>, options: object, map: (vector: Vector) => Vector) {
    return withColumn(input, step.name, () => {
      const vector = input.column(step.of);
      return this.cache.get(`map ${idOf(vector)} ${JSON.stringify(options)}`, () => map(vector));
    });
  }
}
