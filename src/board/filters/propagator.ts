import { allOf, column, columnsIn, literal, type Expr } from '../../expr/expr.ts';
import { derive, filterByPredicates, INTERNAL_PREFIX, mark } from '../../plan/build.ts';
import type { Plan, RowPredicate } from '../../plan/plan.ts';
import type { Catalog } from '../catalog.ts';
import {
  hasMatch,
  type Dataset,
  type DatasetPredicate,
  type FilterContext,
  type HighlightedRows,
  type Link,
  type PushedCondition,
} from '../dataset.ts';
import type { Links } from '../links/links.ts';
import { hopsFrom } from '../links/paths.ts';

/** Reduces several highlight columns to one that is true where all are. It is called `name` if it has to be added. */
export function combineHighlights(plan: Plan, highlights: (string | undefined)[], name: string): HighlightedRows {
  const present = highlights.filter((highlight) => highlight !== undefined);
  if (present.length <= 1) return { plan, highlight: present[0] };
  return { plan: derive(plan, name, allOf(present.map(column))), highlight: name };
}

/** The columns of its own dataset that a test reads. */
function columnsTested(test: RowPredicate): string[] {
  if ('where' in test) return columnsIn(test.where);
  if ('anyOf' in test) return test.anyOf.flat().flatMap(columnsTested);
  return test.on.map(([name]) => name);
}

/** Turns each `testsUnder` into tests. They see only the filters that are plain tests, or this would never end. */
function withTests(predicates: readonly DatasetPredicate[], filters: readonly DatasetPredicate[]): DatasetPredicate[] {
  return predicates.map((predicate) => {
    if (!predicate.testsUnder) return predicate;
    const plain = filters.filter(({ testsUnder }) => !testsUnder);
    return { ...predicate, testsUnder: undefined, tests: predicate.testsUnder({ filters: plain, highlights: [] }) };
  });
}

/** The result of walking from a dataset through everything on its side of one link. */
interface Subtree {
  /** What the rows of that dataset must pass. */
  tests: RowPredicate[];
  /** Whether any predicate in the subtree lifts. */
  lifts: boolean;
}

/**
 * Works out which rows of a dataset are kept, given predicates on any datasets of the board. A row is kept if:
 *
 * 1. It passes the predicates on its own dataset.
 * 2. It has a kept row in each parent that is filtered, by a predicate on that parent or by one that reaches the parent
 *    from elsewhere.
 * 3. It has a kept row in each child that has a lifting predicate on it, or anywhere beyond it.
 *
 * So every predicate travels down the links, and one that lifts also travels up, and from there down again. A filter
 * lifts if it has `lift`, and a selection unless its view has `lift="false"`. Picked values always do. For example:
 *
 *            subjects
 *            /      \
 *        events     labs
 *
 * - `AGE > 65` on subjects keeps those subjects (rule 1), and their events and labs (rule 2).
 * - `SEVERE` on events keeps the severe events, and changes nothing else.
 * - With `lift`, it also keeps only the subjects who had a severe event (rule 3), and only their labs (rule 2). The
 *   plan for labs is then `semijoin(labs, semijoin(subjects, filter(events, SEVERE)))`.
 *
 * A predicate never comes back along the link by which it left. So a severe event whose subject is unknown stays, until
 * subjects is filtered from some other side.
 *
 * Derived datasets have no links of this kind. Predicates reach them through their inputs (`Derivation.rows`), and
 * lifting ones leave them through `Derivation.pushDown`. This class only builds plans, and keeps no state.
 */
export class FilterPropagator {
  constructor(
    readonly catalog: Catalog,
    readonly links: Links,
  ) {}

  /** A plan for the kept rows of a dataset, with a highlight column if a highlight reaches it. */
  keptRows(dataset: Dataset, filterContext: FilterContext): HighlightedRows {
    const { name, scan, details } = dataset;
    this.links.awaitLinked(name);
    const filters = this.#prepare(filterContext.filters);
    const highlights = withTests(filterContext.highlights, filterContext.filters);

    // A match with a derived dataset's own rows must not filter the inputs from which those rows are computed.
    const isForInputs = ({ through }: DatasetPredicate) => through?.dataset !== name;
    const forInputs = { filters: filters.filter(isForInputs), highlights: highlights.filter(isForInputs) };
    const base = details.derivation?.rows(forInputs) ?? { plan: scan };
    const plan = filterByPredicates(base.plan, this.testsFor(name, filters));
    if (this.testsFor(name, highlights).length === 0) return { plan, highlight: base.highlight };

    // The highlighted rows are those that would be kept if the highlights were filters too.
    const highlight = `${INTERNAL_PREFIX}highlight ${name}`;
    const marked = mark(plan, highlight, this.testsFor(name, [...filters, ...highlights]));
    return combineHighlights(marked, [base.highlight, highlight], `${highlight} all`);
  }

  /** The tests that the rows of a dataset must pass under the three rules. */
  testsFor(name: string, predicates: readonly DatasetPredicate[]): RowPredicate[] {
    const prepared = this.#prepare(predicates);
    const direct = prepared.filter(({ through }) => !through);
    const resolved = prepared.map((predicate) => this.#resolveThrough(predicate, direct));
    return this.#walk(name, resolved).tests;
  }

  /**
   * Rule 3 asks for a row that is kept, and not only for one that passes the lifting predicate. So if one predicate on
   * a derived dataset lifts, the others on that dataset are pushed down along with it.
   */
  #prepare(given: readonly DatasetPredicate[]): DatasetPredicate[] {
    const predicates = withTests(given, given);
    const isLifted = (name: string) => predicates.some(({ dataset, lifts }) => lifts && dataset === name);
    return predicates.flatMap((predicate) => {
      const { dataset, lifts } = predicate;
      const goesAlong = !lifts && isLifted(dataset) && this.catalog.get(dataset).details.derivation;
      return goesAlong ? this.lift(predicate) : predicate;
    });
  }

  /** Turns a `through` into a semijoin. Its derived dataset is filtered without the others, or this would never end. */
  #resolveThrough(predicate: DatasetPredicate, direct: readonly DatasetPredicate[]): DatasetPredicate {
    const { through } = predicate;
    if (!through) return predicate;
    const filters = through.after ? [...direct, this.#resolveThrough(through.after, direct)] : direct;
    const { plan } = this.keptRows(this.catalog.get(through.dataset), { filters, highlights: [] });
    return { ...predicate, through: undefined, tests: [hasMatch(plan, through)] };
  }

  /** Follows every link of a dataset except `arrivedBy`. The links form a forest, so no dataset is visited twice. */
  #walk(name: string, predicates: readonly DatasetPredicate[], arrivedBy?: Link): Subtree {
    // Rule 1.
    const local = predicates.filter(({ dataset }) => dataset === name);
    const tests = local.flatMap((predicate) => predicate.tests);
    let lifts = local.some((predicate) => predicate.lifts);

    for (const { link, to, up, on } of hopsFrom(name, this.links.all())) {
      if (link === arrivedBy) continue;
      const beyond = this.#walk(to, predicates, link);
      // Rule 2 for a parent, and rule 3 for a child.
      const needsMatch = up ? beyond.tests.length > 0 : beyond.lifts;
      // A link has no key if one of its datasets is blank, and so no row has a match.
      if (needsMatch && !on.length) tests.push({ where: literal(false) });
      else if (needsMatch) tests.push({ other: filterByPredicates(this.catalog.get(to).scan, beyond.tests), on });
      lifts ||= beyond.lifts;
    }
    return { tests, lifts };
  }

  /** Wraps a condition on a dataset as predicates. There is one, unless it lifts and the dataset is derived. */
  toPredicates(id: string, name: string, condition: Expr, lifts: boolean): DatasetPredicate[] {
    const predicate: DatasetPredicate = { id, dataset: name, lifts, tests: [{ where: condition }] };
    return lifts ? this.lift(predicate) : [predicate];
  }

  /**
   * Makes a predicate lift. One on a derived dataset is also pushed down to the inputs, so that it gets to the sources
   * and from there along their links.
   *
   * @param columns those that it reads, which must be given if it has no `tests` yet
   */
  lift(stated: DatasetPredicate, columns?: readonly string[]): DatasetPredicate[] {
    const { id, dataset: name, pushedFrom = name } = stated;
    const own: DatasetPredicate = { ...stated, lifts: true };
    const predicates = [own];
    for (const pushed of this.#pushDown(own, columns)) {
      if ('obstacle' in pushed) {
        own.warning = `It narrows ${name}, but not the datasets that ${name} is made from, because ${pushed.obstacle}.`;
        continue;
      }
      const onInput = { id, dataset: pushed.dataset, lifts: true, pushedFrom };
      if ('condition' in pushed) {
        predicates.push(...this.lift({ ...onInput, tests: [{ where: pushed.condition }] }));
      } else {
        const through = { ...pushed, dataset: name, after: own.through && own };
        const matched = pushed.on.map(([inputColumn]) => inputColumn);
        predicates.push(...this.lift({ ...onInput, tests: [], through }, matched));
      }
    }
    return predicates;
  }

  #pushDown({ dataset, tests }: DatasetPredicate, columns: readonly string[] | undefined): PushedCondition[] {
    const { derivation } = this.catalog.get(dataset).details;
    if (!derivation) return [];
    const conditions = tests.filter((test) => 'where' in test).map(({ where }) => where);
    if (!columns && conditions.length === tests.length) return derivation.pushDown(allOf(conditions));
    if (!derivation.matchInputs) {
      return [{ obstacle: 'it also depends on other rows, and a stack cannot pass that on' }];
    }
    return derivation.matchInputs(columns ?? tests.flatMap(columnsTested));
  }
}
