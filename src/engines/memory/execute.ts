import type { Plan, RowPredicate, Scan } from '../../plan/plan.ts';
import { emptyBits, fullBits, type Bitset } from '../../table/bitset.ts';
import type { Table } from '../../table/table.ts';
import type { Vector } from '../../table/types.ts';
import { idOf } from '../../util/identity.ts';
import { aggregate, windowed } from './aggregate.ts';
import { complete, limit, sort } from './arrange.ts';
import type { Cache } from './cache.ts';
import { density } from './density.ts';
import { either, evaluate, slideOf, truth, vectorOfBits } from './evaluate.ts';
import { join, matching } from './join.ts';
import { bin, recode } from './recode.ts';
import { narrowed, relationOf, withColumn, type Relation } from './relation.ts';
import { both } from './row-mask.ts';
import { tuning } from './tally.ts';
import { union } from './union.ts';

/** Runs plans, step by step. A step that was already run on the same relations is not run again. */
export class Executor {
  constructor(
    readonly cache: Cache,
    readonly tableOf: (scan: Scan) => Table,
  ) {}

  relation(plan: Plan): Relation {
    const { cache } = this;
    if (plan.step === 'scan') {
      const table = plan.table ?? this.tableOf(plan);
      return cache.get(`scan ${idOf(table)}`, () => ({
        ...relationOf(table.length, []),
        names: () => table.stored.map(({ name }) => name),
        column: (name: string) => table.vector(name),
      }));
    }
    if (plan.step === 'union') {
      const inputs = plan.inputs.map((input) => this.relation(input));
      return cache.get(`union ${inputs.map(idOf)}`, () => union(cache, inputs));
    }
    const input = this.relation(plan.input);
    if (plan.step === 'sample') return input;
    if (plan.step === 'filter' || plan.step === 'semijoin') {
      const slide =
        plan.step === 'filter' && input.length >= tuning.leastRows ? slideOf(cache, plan.where, input) : undefined;
      const test = slide ?? this.#passing(input, plan);
      return cache.get(`narrow ${idOf(input)} ${idOf(test)}`, () => narrowed(cache, input, test));
    }
    if (plan.step === 'mark') {
      const bits = this.#passingAll(input, plan.tests);
      const vector = cache.get(`marks ${idOf(bits)}`, () => vectorOfBits(bits, input.length));
      return cache.get(`mark ${idOf(input)} ${idOf(vector)} ${plan.name}`, () =>
        withColumn(input, plan.name, () => vector),
      );
    }
    const other = plan.step === 'join' ? this.relation(plan.other) : input;
    const key = `${idOf(input)} ${idOf(other)} ${JSON.stringify({ ...plan, input: 0, other: 0 })}`;
    return cache.get(key, () => this.#apply(plan, input, other));
  }

  #passing(input: Relation, test: RowPredicate): Bitset {
    const { cache } = this;
    if ('where' in test) return truth(cache, test.where, input);
    if ('other' in test) return matching(cache, input, this.relation(test.other), test);
    const none = cache.get(`none ${input.length}`, () => emptyBits(input.length));
    return test.anyOf.reduce((bits, tests) => either(cache, bits, this.#passingAll(input, tests)), none);
  }

  #passingAll(input: Relation, tests: readonly RowPredicate[]): Bitset {
    const all = this.cache.get(`all ${input.length}`, () => fullBits(input.length));
    return tests.reduce((bits, test) => both(this.cache, bits, this.#passing(input, test)), all);
  }

  #apply(
    plan: Exclude<Plan, { step: 'scan' | 'union' | 'filter' | 'semijoin' | 'mark' | 'sample' }>,
    input: Relation,
    other: Relation,
  ): Relation {
    const { cache } = this;
    const mapped = (name: string, of: string, how: object, make: (vector: Vector) => Vector) =>
      withColumn(input, name, () =>
        cache.get(`map ${idOf(input.column(of))} ${JSON.stringify(how)}`, () => make(input.column(of))),
      );
    switch (plan.step) {
      case 'derive':
        return withColumn(input, plan.name, () => evaluate(cache, plan.expr, input));
      case 'bin':
        return mapped(plan.name, plan.of, [plan.edges, plan.labels, plan.upper], (vector) => bin(vector, plan));
      case 'recode':
        return mapped(plan.name, plan.of, plan.pairs, (vector) => recode(vector, plan.pairs));
      case 'join':
        return join(cache, plan, input, other);
      case 'aggregate':
        return aggregate(cache, input, plan.by, plan.measures);
      case 'window':
        return windowed(cache, input, plan.by, plan.measures);
      case 'density':
        return density(cache, plan, input);
      case 'complete':
        return complete(cache, input, plan);
      case 'sort':
        return sort(cache, input, plan.by);
      case 'limit':
        return limit(cache, input, plan);
      case 'select': {
        const origins = new Map(plan.columns.map(([from, to]) => [to, from]));
        return {
          ...input,
          names: () => [...origins.keys()],
          column: (name) => input.column(origins.get(name) ?? name),
        };
      }
    }
  }
}
