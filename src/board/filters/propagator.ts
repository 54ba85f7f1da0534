import { allOf, column, type Expr } from '../../expr/expr.ts';
import { derive, filterByPredicates, INTERNAL_PREFIX, mark } from '../../plan/build.ts';
import type { Plan, RowPredicate } from '../../plan/plan.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset, DatasetPredicate, FilterContext, HighlightedRows, Link } from '../dataset.ts';
import type { Links } from '../links/links.ts';
import { hopsFrom } from '../links/paths.ts';

/** Reduces several highlight columns to one that is true where all are. It is called `name` if it has to be added. */
export function combineHighlights(plan: Plan, highlights: (string | undefined)[], name: string): HighlightedRows {
  const present = highlights.filter((highlight) => highlight !== undefined);
  if (present.length <= 1) return { plan, highlight: present[0] };
  return { plan: derive(plan, name, allOf(present.map(column))), highlight: name };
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
 * lifts if it has `lift`. Selections and picked values always do. For example:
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
    const { filters, highlights } = filterContext;
    this.links.awaitLinked(name);

    const base = details.derivation?.rows(filterContext) ?? { plan: scan };
    const plan = filterByPredicates(base.plan, this.testsFor(name, filters));
    if (this.testsFor(name, highlights).length === 0) return { plan, highlight: base.highlight };

    // The highlighted rows are those that would be kept if the highlights were filters too.
    const highlight = `${INTERNAL_PREFIX}highlight ${name}`;
    const marked = mark(plan, highlight, this.testsFor(name, [...filters, ...highlights]));
    return combineHighlights(marked, [base.highlight, highlight], `${highlight} all`);
  }

  /** The tests that the rows of a dataset must pass under the three rules. */
  testsFor(name: string, predicates: readonly DatasetPredicate[]): RowPredicate[] {
    // Turn each `through` into a semijoin. Its derived dataset is filtered without them, or this would never end.
    const direct: FilterContext = { filters: predicates.filter(({ through }) => !through), highlights: [] };
    const resolved = predicates.map((predicate) => {
      const { through } = predicate;
      if (!through) return predicate;
      const { plan } = this.keptRows(this.catalog.get(through.dataset), direct);
      return { ...predicate, tests: [{ other: plan, on: through.on }] };
    });
    return this.#walk(name, resolved).tests;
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
      if (needsMatch) tests.push({ other: filterByPredicates(this.catalog.get(to).scan, beyond.tests), on });
      lifts ||= beyond.lifts;
    }
    return { tests, lifts };
  }

  /**
   * Wraps a condition on a dataset as predicates. There is one, unless the condition lifts and the dataset is derived:
   * then it is also pushed down to the inputs, so that it gets to the sources and from there along their links.
   */
  toPredicates(id: string, name: string, condition: Expr, lifts: boolean): DatasetPredicate[] {
    const predicates: DatasetPredicate[] = [{ id, dataset: name, lifts, tests: [{ where: condition }] }];
    if (!lifts) return predicates;

    const { derivation } = this.catalog.get(name).details;
    for (const pushed of derivation?.pushDown(condition) ?? []) {
      if ('on' in pushed) {
        predicates.push({ id, dataset: pushed.dataset, lifts, tests: [], through: { dataset: name, on: pushed.on } });
      } else {
        predicates.push(...this.toPredicates(id, pushed.dataset, pushed.condition, true));
      }
    }
    return predicates;
  }
}
