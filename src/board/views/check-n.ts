// Warns where a view with `per` seems to narrow or to split N, and does not, because it names the child's column.
import { column, columnsIn, conjuncts, mapColumns, type Expr } from '../../expr/expr.ts';
import { aggregate } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import { combineBatches, constantBatch, mapBatch, type QueryBatch } from '../../plan/query-batch.ts';
import type { FilterContext } from '../dataset.ts';
import type { Ancestry } from './ancestry.ts';
import { originalOf, possibleOriginals, qualifiedName, type DatasetColumn } from './copies.ts';
import { parseWhere, resolveView, type ResolvedView, type ViewColumns } from './resolve-view.ts';
import { unlessFailed } from '../../reactive/outcome.ts';

/** A condition that narrows the view's rows, and may leave N alone. */
interface ChildCondition {
  /** What messages call it. */
  source: string;
  expr: Expr;
  columnFor(name: string): DatasetColumn;
}

const GROUPING_CHANNELS = ['x', 'y', 'color', 'facet', 'by'];

function whereConditions({ references }: ResolvedView, where: string | undefined): ChildCondition[] {
  const columnFor = (name: string) => references.one(name);
  return parseWhere(references, where).map((expr) => ({ source: 'where', expr, columnFor }));
}

/** The filters and selections on the datasets below the ancestor that do not reach N. */
function boardConditions(ancestry: Ancestry, filterContext: FilterContext): ChildCondition[] {
  const reachingN = ancestry.narrowingN(filterContext).filters.filter(({ lifts }) => lifts);
  const others = filterContext.filters.filter(
    (predicate) => ancestry.below.includes(predicate.dataset) && !reachingN.includes(predicate),
  );
  return others.flatMap(({ dataset: name, origin, tests }) => {
    const dataset = ancestry.board.catalog.get(name);
    const columnFor = (variable: string) => ({ dataset, info: dataset.column(variable) });
    const source = origin === 'selection' ? 'a selection' : 'a filter';
    const exprs = tests.filter((test) => 'where' in test).flatMap(({ where }) => conjuncts(where));
    return exprs.map((expr) => ({ source, expr, columnFor }));
  });
}

/** If a condition is about copies of the ancestor's columns, compares N with what the originals would make it. */
function checkCondition(
  ancestry: Ancestry,
  { source, expr, columnFor }: ChildCondition,
  population: ViewColumns,
  filterContext: FilterContext,
): QueryBatch<string[]> {
  const names = columnsIn(expr);
  const originalFor = (child: DatasetColumn) => originalOf(ancestry, child) ?? possibleOriginals(ancestry, child)[0];
  const originals = names
    .map((name) => unlessFailed(() => originalFor(columnFor(name))))
    .filter((each) => each !== undefined);
  const copyIndex = originals.findIndex(({ dataset }, index) => dataset !== columnFor(names[index]).dataset);
  if (originals.length < names.length || copyIndex < 0) return constantBatch([]);

  const view = resolveView(ancestry.board, {
    ...population,
    channels: { named: { list: originals.map(qualifiedName) } },
  });
  const { rows } = view.frameFor(ancestry.narrowingN({ ...filterContext, highlights: [] }));
  const only = mapColumns(expr, (name) => column(view.fields.named[names.indexOf(name)].name));
  const plan = aggregate(
    rows,
    [],
    [
      { name: 'all', stat: 'count' },
      { name: 'narrowed', stat: 'count', only },
    ],
  );

  const copy = columnFor(names[copyIndex]);
  const original = qualifiedName(originals[copyIndex]);
  return {
    plans: [plan],
    read([counts]) {
      const [all, narrowed] = ['all', 'narrowed'].map((name) => counts.value(name, 0)?.toLocaleString('en'));
      if (all === narrowed) return [];
      return [
        `N is ${all}, and not ${narrowed}, because ${source} is on the ${copy.info.name} of ${copy.dataset.name}. To narrow N, use ${original}.`,
      ];
    },
  };
}

/** A table of events can hold each subject's arm under another name, as TRTA. It makes groups, but does not split N. */
function renamedCopyWarnings(ancestry: Ancestry, field: Field): string[] {
  const dataset = ancestry.board.catalog.get(field.dataset);
  const child = { dataset, info: dataset.column(field.variable) };
  const names = originalOf(ancestry, child) ? [] : possibleOriginals(ancestry, child).map(qualifiedName);
  if (!names.length) return [];
  return [
    `Each percent is of all rows of ${ancestry.name}, because ${field.variable} is a column of ${field.dataset}. For percents of each ${field.variable}, use ${names.join(' or ')}.`,
  ];
}

/**
 * A check that cannot be made, as across two databases, gives no warning.
 * @param population the request for the rows that N counts
 */
export function checkN(
  ancestry: Ancestry,
  view: ResolvedView,
  population: ViewColumns,
  filterContext: FilterContext,
): QueryBatch<string[]> {
  const groupFields = GROUPING_CHANNELS.flatMap((channel) => view.fields[channel] ?? []);
  const aboutGroups = groupFields.flatMap((field) => unlessFailed(() => renamedCopyWarnings(ancestry, field)) ?? []);

  const conditions = [...whereConditions(view, population.where), ...boardConditions(ancestry, filterContext)];
  const checks = conditions.map((condition) => checkCondition(ancestry, condition, population, filterContext));
  return mapBatch(combineBatches(checks), (aboutConditions) => [...new Set(aboutConditions.flat()), ...aboutGroups]);
}
