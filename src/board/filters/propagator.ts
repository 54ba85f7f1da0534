import { allOf, column, type Expr } from '../../expr/expr.ts';
import { derive, INTERNAL_PREFIX, mark, passing } from '../../plan/build.ts';
import type { Plan, RowPredicate } from '../../plan/plan.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset, DatasetPredicate, FilterContext, HighlightedRows, Link } from '../dataset.ts';
import type { Links } from '../links/links.ts';
import { hopsFrom } from '../links/paths.ts';

/** One column that is true where all of some marks are. */
export function combineHighlights(plan: Plan, marks: (string | undefined)[], name: string): HighlightedRows {
  const present = marks.filter((each) => each !== undefined);
  return present.length > 1
    ? { plan: derive(plan, name, allOf(present.map(column))), highlight: name }
    : { plan, highlight: present[0] };
}

/** Carries conditions along the links, by the three rules. */
export class FilterPropagator {
  constructor(
    readonly catalog: Catalog,
    readonly links: Links,
  ) {}

  /**
   * What a dataset's rows must pass, from its own restrictions and from every link but the one that is asking. In a
   * forest that is exact, and nothing comes back to where it started.
   */
  #side(
    name: string,
    restrictions: readonly DatasetPredicate[],
    asking?: Link,
  ): { tests: RowPredicate[]; lifts: boolean } {
    const own = restrictions.filter(({ dataset }) => dataset === name);
    const tests = own.flatMap((restriction) => restriction.tests);
    let lifts = own.some((restriction) => restriction.lifts);
    for (const { link, to, up, on } of hopsFrom(name, this.links.all())) {
      if (link === asking) continue;
      const beyond = this.#side(to, restrictions, link);
      if (up ? beyond.tests.length : beyond.lifts) {
        tests.push({ other: passing(this.catalog.get(to).scan, beyond.tests), on });
      }
      lifts ||= beyond.lifts;
    }
    return { tests, lifts };
  }

  tests(name: string, restrictions: readonly DatasetPredicate[]): RowPredicate[] {
    const direct = { filters: restrictions.filter(({ through }) => !through), highlights: [] };
    const spelled = restrictions.map((each) =>
      each.through
        ? {
            ...each,
            tests: [{ other: this.keptRows(this.catalog.get(each.through.dataset), direct).plan, on: each.through.on }],
          }
        : each,
    );
    return this.#side(name, spelled).tests;
  }

  /** The kept rows of a dataset. */
  keptRows(dataset: Dataset, filterContext: FilterContext): HighlightedRows {
    const { name, scan, details } = dataset;
    const { filters, highlights } = filterContext;
    this.links.awaitLinked(name);
    const base = details.derivation?.rows(filterContext) ?? { plan: scan };
    const plan = passing(base.plan, this.tests(name, filters));
    if (this.tests(name, highlights).length === 0) return { plan, highlight: base.highlight };
    // The highlighted rows are those that would be kept if the highlights were filters too.
    const highlight = `${INTERNAL_PREFIX}highlight ${name}`;
    return combineHighlights(
      mark(plan, highlight, this.tests(name, [...filters, ...highlights])),
      [base.highlight, highlight],
      `${highlight} all`,
    );
  }

  /** A condition as restrictions. On a derived dataset, one that lifts also restricts the datasets behind it. */
  toPredicates(id: string, name: string, condition: Expr, lifts: boolean): DatasetPredicate[] {
    const lowered = lifts ? (this.catalog.get(name).details.derivation?.pushDown(condition) ?? []) : [];
    return [
      { id, dataset: name, lifts, tests: [{ where: condition }] },
      ...lowered.flatMap((each) =>
        'on' in each
          ? { id, dataset: each.dataset, lifts, tests: [], through: { dataset: name, on: each.on } }
          : this.toPredicates(id, each.dataset, each.condition, true),
      ),
    ];
  }
}
