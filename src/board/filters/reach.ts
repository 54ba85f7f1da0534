// How far a selection or a filter reaches: what `selects` and `lift="false"` make of the rows that it keeps.
import { filterByPredicates } from '../../plan/build.ts';
import type { KeyPair, RowPredicate } from '../../plan/plan.ts';
import { allScans } from '../../plan/walk.ts';
import { warning, type Problem } from '../../reactive/outcome.ts';
import { hasMatch, onlyFilters, type Dataset, type DatasetPredicate, type FilterContext } from '../dataset.ts';
import { pathsToAncestors } from '../links/join-tree.ts';
import type { Hop } from '../links/paths.ts';
import type { FilterPropagator } from './propagator.ts';

interface Reach {
  /** The id of the view or the filter. */
  id: string;
  /** The dataset whose rows are selected. */
  from: string;
  selects?: string;
  lift: boolean;
}

/** Whether a dataset is computed from the one called `name`. */
export function isMadeFrom({ catalog }: FilterPropagator, dataset: Dataset, name: string): boolean {
  return catalog.dependsOn(dataset.name, name) || allScans([dataset.scan]).some(({ source }) => source === name);
}

/**
 * Throws unless `selects` names an ancestor of `from`. So that it can be a default for many views, it may also name
 * `from` itself, or a dataset that this is made from.
 */
export function checkSelects(propagator: FilterPropagator, from: string, selects: string): void {
  const { catalog, links } = propagator;
  const dataset = catalog.get(from);
  for (const { source } of allScans([dataset.scan])) links.awaitLinked(source);

  const paths = pathsToAncestors(dataset, links.all());
  if (selects === from || paths.has(selects) || isMadeFrom(propagator, dataset, selects)) return;
  const ancestors = [...paths.keys()];
  const fix = ancestors.length ? `Use ${ancestors.join(' or ')}.` : `${from} has no parent: add a <data-link>.`;
  throw new Error(`selects must name an ancestor of ${from}, and "${selects}" is not one. ${fix}`);
}

/** The tests that a dataset's own rows must pass under some lifting predicates, on whichever datasets those are. */
export function testsOnRows(
  propagator: FilterPropagator,
  dataset: Dataset,
  predicates: DatasetPredicate[],
): RowPredicate[] {
  const { name, columns, details } = dataset;
  const tests = propagator.testsFor(name, predicates);
  const elsewhere = predicates.filter((predicate) => predicate.dataset !== name && predicate.pushedFrom !== name);
  if (!details.derivation || !elsewhere.length) return tests;

  // The others reach a derived dataset only through its inputs. So compute the rows that they keep, and match those.
  const { plan } = propagator.keptRows(dataset, { filters: elsewhere, highlights: [] });
  const identity = details.primaryKey ?? columns.map((info) => info.name);
  return [...tests, hasMatch(plan, { on: identity.map((each) => [each, each]), missingMatches: true })];
}

/** Moves what the selected rows must pass onto their own dataset, so that nothing above it is narrowed. */
function travelDown(
  propagator: FilterPropagator,
  { id, from }: Reach,
  selected: DatasetPredicate[],
): DatasetPredicate[] {
  const dataset = propagator.catalog.get(from);
  const ancestors = pathsToAncestors(dataset, propagator.links.all());
  const isBesideOrBelow = ({ dataset: name, pushedFrom }: DatasetPredicate) =>
    !pushedFrom && name !== from && !ancestors.has(name) && !isMadeFrom(propagator, dataset, name);

  const onOwnRows = { id, dataset: from, tests: testsOnRows(propagator, dataset, selected) };
  const others = selected.filter(isBesideOrBelow);
  return [onOwnRows, ...others].map((predicate) => ({ ...predicate, lifts: false, warning: undefined }));
}

/** The tests for the rows of an ancestor that have one of the rows which `filters` keep in a dataset. */
function hasKeptRow(
  propagator: FilterPropagator,
  dataset: Dataset,
  path: Hop[],
  filters: DatasetPredicate[],
): RowPredicate[] {
  let rows = propagator.keptRows(dataset, { filters, highlights: [] }).plan;
  let tests: RowPredicate[] = [];
  for (const { to, on } of path) {
    tests = [{ other: rows, on: on.map(([childKey, parentKey]): KeyPair => [parentKey, childKey]) }];
    rows = filterByPredicates(propagator.catalog.get(to).scan, tests);
  }
  return tests;
}

/**
 * One predicate on the ancestor, for its rows that have a selected row. That row must pass the plain filters too, as it
 * did when it was drawn. Other selections do not count, so that each can be about another row of the same ancestor.
 */
function keepAncestors(
  propagator: FilterPropagator,
  reach: Reach,
  ancestor: string,
  selected: DatasetPredicate[],
): DatasetPredicate[] {
  const { id, from, lift } = reach;
  const dataset = propagator.catalog.get(from);
  const path = pathsToAncestors(dataset, propagator.links.all()).get(ancestor);
  if (!path && !selected.some((predicate) => predicate.dataset === ancestor)) {
    throw new Error(`These rows of ${from} cannot be traced back to ${ancestor}. Remove selects.`);
  }

  const testsUnder = (filterContext: FilterContext) => {
    const filters = [...onlyFilters(filterContext).filters, ...selected];
    if (path) return hasKeptRow(propagator, dataset, path, filters);
    return propagator.testsFor(ancestor, filters);
  };
  const predicate = { id, dataset: ancestor, lifts: lift, tests: [], testsUnder };
  const { columns } = propagator.catalog.get(ancestor);
  return lift
    ? propagator.lift(
        predicate,
        columns.map(({ name }) => name),
      )
    : [predicate];
}

/**
 * The predicates that the board applies for some selected rows.
 * @param selected the lifting predicates that those rows pass
 */
export function withReach(
  propagator: FilterPropagator,
  reach: Reach,
  selected: DatasetPredicate[],
): DatasetPredicate[] {
  const { from, selects, lift } = reach;
  if (!selects || selects === from) return lift ? selected : travelDown(propagator, reach, selected);
  checkSelects(propagator, from, selects);
  return keepAncestors(propagator, reach, selects, selected);
}

/** A warning for each reason why some predicates do not lift. */
export function liftWarnings(predicates: DatasetPredicate[] | undefined, subject: string, fix: string): Problem[] {
  const reasons = new Set(predicates?.flatMap((predicate) => predicate.warning ?? []));
  return [...reasons].map((reason) => warning(`${subject} does not lift. ${reason} ${fix}`));
}
