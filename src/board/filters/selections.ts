import { Signal } from 'signal-polyfill';
import { allOf } from '../../expr/expr.ts';
import { filter } from '../../plan/build.ts';
import type { Clause, Condition } from '../../plan/conditions.ts';
import type { Field } from '../../plan/frame.ts';
import { attempt, problemsOf, type Outcome, type Problem } from '../../reactive/outcome.ts';
import { Registry, sameJson, untrack } from '../../reactive/signals.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import type { ColumnInfo } from '../../table/types.ts';
import type { Dataset, DatasetPredicate } from '../dataset.ts';
import type { ResolvedView } from '../views/resolve-view.ts';
import { conditionOf, plainClause } from './clauses.ts';
import type { FilterPropagator } from './propagator.ts';

/** A view that can select. */
export interface SelectingView {
  id: string;
  /** The innermost scope around it. */
  scope?: string;
  link: 'filter' | 'highlight' | 'none';
  outline(): ResolvedView;
}

/** `columns` are those that the view showed when it was made. With other columns on show, it has lapsed. */
interface Stored {
  conditions: Condition[];
  columns?: string[];
}

/** A selection from outside, as plain JSON. Throws where it has the wrong shape. */
export function plainSelection(given: unknown): Condition[] {
  if (!Array.isArray(given)) throw new TypeError('A selection must be a list of conditions.');
  const clauses = (list: unknown) => {
    if (!Array.isArray(list)) throw new TypeError('anyOf must be a list of lists of conditions.');
    return list.map((clause) => plainClause(clause, 'A condition'));
  };
  return given.map((each) =>
    Array.isArray(each?.anyOf) ? { anyOf: (each.anyOf as unknown[]).map(clauses) } : plainClause(each, 'A condition'),
  );
}

const NONE: Condition[] = [];
const SELECTABLE = ['x', 'y', 'color', 'facet'];

function columnsOf({ fields }: ResolvedView): string[] {
  const side = ({ subject }: Field) =>
    subject.paired?.clauses.map(({ values, range }) => ` ${values ?? range}`).join('') ?? '';
  return SELECTABLE.flatMap((channel) => fields[channel] ?? []).map(
    (field) => `${field.dataset}.${field.variable}${side(field)}`,
  );
}

/** The selections of a board's views. One holds only while its view is on the board. */
export class Selections {
  readonly views = new Registry<{ view: SelectingView; restrictions: Signal.Computed<Outcome<DatasetPredicate[]>> }>();

  constructor(
    readonly state: ViewerState,
    readonly propagator: FilterPropagator,
    readonly zone: () => string,
  ) {}

  register(owner: object, view: SelectingView): void {
    const conditions = new Signal.Computed(() => this.get(view));
    const restrictions = new Signal.Computed(() =>
      attempt(() => conditions.get().flatMap((condition) => this.#restrict(view, condition))),
    );
    this.views.set(owner, { view, restrictions });
  }

  get(view: SelectingView): Condition[] {
    const stored = this.state.get<Stored>('selections', view.id);
    if (!stored || view.link === 'none') return NONE;
    const outline = attempt(view.outline);
    if (outline.status === 'pending') return stored.conditions;
    return outline.value && (!stored.columns || sameJson(stored.columns, columnsOf(outline.value)))
      ? stored.conditions
      : NONE;
  }

  set(view: SelectingView, given: unknown): void {
    const conditions = plainSelection(given);
    const outline = attempt(view.outline).value;
    this.state.set(
      'selections',
      view.id,
      conditions.length && view.link !== 'none' ? { conditions, columns: outline && columnsOf(outline) } : undefined,
    );
  }

  /** Drops a selection that has lapsed, and stamps one that was made before its view could load. */
  tidy(view: SelectingView): void {
    const stored = this.state.get<Stored>('selections', view.id);
    if (stored && attempt(view.outline).value && (!stored.columns || this.get(view) === NONE)) {
      this.state.amend(() => this.set(view, this.get(view)));
    }
  }

  /** Takes a view off the board, and its selection with it. */
  withdraw(owner: object): void {
    const view = untrack(() => this.views.get(owner))?.view;
    this.views.delete(owner);
    if (view) this.state.amend(() => this.clear(view.id));
  }

  problemsOf(owner: object): Problem[] {
    const outcome = this.views.get(owner)?.restrictions.get();
    return outcome ? problemsOf(outcome, 'The selection is not applied. ') : [];
  }

  clear(id: string): void {
    this.state.set('selections', id, undefined);
  }

  /** The dataset that a clause is about, and the clause in that dataset's own names. */
  locate(view: SelectingView, clause: Clause): [Dataset, Clause] {
    if (clause.from) return [this.propagator.catalog.get(clause.from), clause];
    const { references, pairingOf } = view.outline();
    if (clause.variable === undefined) return [references.own, clause];
    const reference = references.one(clause.variable);
    return [reference.dataset, { ...pairingOf(reference), ...clause, variable: reference.info.name }];
  }

  /** The column that a clause is about, where it can be found. */
  columnOf(view: SelectingView, clause: Clause): ColumnInfo | undefined {
    const [dataset, located] = attempt(() => this.locate(view, clause)).value ?? [];
    return located?.variable === undefined ? undefined : dataset?.find(located.variable);
  }

  /** A view's selection, with the dataset and the exact variable in each clause. */
  explicit(view: SelectingView): Condition[] {
    const spell = (given: Clause): Clause => {
      const [dataset, clause] = attempt(() => this.locate(view, given)).value ?? [];
      const info = clause?.variable === undefined ? undefined : dataset?.find(clause.variable);
      return dataset && info && given.variable !== info.name
        ? { ...clause, from: dataset.name, variable: info.name }
        : given;
    };
    return this.get(view).map((each) =>
      'anyOf' in each ? { anyOf: each.anyOf.map((list) => list.map(spell)) } : spell(each),
    );
  }

  #restrict(view: SelectingView, given: Condition): DatasetPredicate[] {
    const { id } = view;
    if ('anyOf' in given) {
      const alternatives = given.anyOf.map((clauses) => clauses.flatMap((clause) => this.#restrict(view, clause)));
      // Alternatives that are all about one dataset restrict that one. Others are about the view's own rows.
      const datasets = new Set(alternatives.flat().map(({ dataset }) => dataset));
      const { dataset: own } = view.outline();
      const origins = [...datasets].filter((name) =>
        alternatives.every((each) => each.some(({ dataset }) => dataset === name)),
      );
      const isDerived = !!this.propagator.catalog.get(own).details.derivation;
      return (isDerived ? origins : datasets.size === 1 ? [...datasets] : [own]).map((dataset) => ({
        id,
        dataset,
        lifts: true,
        tests: [{ anyOf: alternatives.map((restrictions) => this.propagator.tests(dataset, restrictions)) }],
      }));
    }
    const [dataset, clause] = this.locate(view, given);
    const condition = conditionOf(clause, dataset, this.zone());
    if (!condition) return [];
    if (!clause.paired) return this.propagator.toPredicates(id, dataset.name, condition, true);
    const side = clause.paired.clauses.flatMap((each) => conditionOf(each, dataset, this.zone()) ?? []);
    const on = clause.paired.by.map((name) => [dataset.column(name).name, dataset.column(name).name] as const);
    return [
      {
        id,
        dataset: dataset.name,
        lifts: true,
        tests: [{ other: filter(dataset.scan, allOf([...side, condition])), on }],
      },
    ];
  }

  /** The views whose selections reach a place that lies inside these scopes. */
  reaching(scopes: readonly string[]) {
    return this.views.values().filter(({ view: { scope } }) => scope === undefined || scopes.includes(scope));
  }
}
