// Warns where a view with `per` seems to narrow or to split N, and does not, because it names the child's column.
import { column, columnsIn, conjuncts, mapColumns, type Expr } from '../../expr/expr.ts';
import { aggregate, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import { countDistinct } from '../../plan/profile.ts';
import { combineBatches, constantBatch, mapBatch, type QueryBatch } from '../../plan/query-batch.ts';
import type { FilterContext } from '../dataset.ts';
import { KEY_CHANNEL, type Ancestry } from './ancestry.ts';
import { originalOf, qualifiedName, withSameValues, type DatasetColumn } from './copies.ts';
import { parseWhere, resolveView, type ResolvedView, type ViewColumns } from './resolve-view.ts';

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
    const source = origin === 'selection' ? 'A selection' : 'A filter';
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
  const originals = names.map((name) => originalOf(ancestry, columnFor(name))).filter((each) => each !== undefined);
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
        `${source} is on the ${copy.info.name} of ${copy.dataset.name}, so N stays ${all}. On ${original}, it would make N ${narrowed}. Use ${original} for that.`,
      ];
    },
  };
}

/** Whether all rows of one ancestor have the same value, and there are several values. */
function isConstantInAncestor({ lookUp, fields }: ResolvedView, field: Field): boolean {
  const key = fields[KEY_CHANNEL].map(({ name }) => name);
  const values = `${INTERNAL_PREFIX}values`;
  const perAncestor = aggregate(field.unfiltered, key, [{ name: values, stat: 'distinct', of: field.name }]);
  const most = lookUp(aggregate(perAncestor, [], [{ name: 'most', stat: 'max', of: values }])).value('most', 0);
  return most === 1 && countDistinct(lookUp, field.unfiltered, field.name) > 1;
}

/** A table of events can hold each subject's arm under another name, as TRTA. It makes groups, but does not split N. */
function renamedCopyWarnings(ancestry: Ancestry, view: ResolvedView, field: Field): string[] {
  if (field.type !== 'text' || field.dataset !== view.dataset || !view.unfiltered) return [];
  const dataset = ancestry.board.catalog.get(field.dataset);
  const child = { dataset, info: dataset.column(field.variable) };
  if (originalOf(ancestry, child) || !isConstantInAncestor(view, field)) return [];

  const [ancestor] = ancestry.datasets;
  const columns = ancestor.columns.map((info) => ({ dataset: ancestor, info }));
  const names = withSameValues(ancestry, child, columns).map(qualifiedName);
  if (!names.length) return [];
  return [
    `${field.variable} is a column of ${field.dataset}, so each percent is of all rows of ${ancestor.name}. For percents of each ${field.variable}, use ${names.join(' or ')}.`,
  ];
}

/**
 * @param view has the ancestor's key in `KEY_CHANNEL`
 * @param population the request for the rows that N counts
 */
export function checkN(
  ancestry: Ancestry,
  view: ResolvedView,
  population: ViewColumns,
  filterContext: FilterContext,
): QueryBatch<string[]> {
  const groupFields = GROUPING_CHANNELS.flatMap((channel) => view.fields[channel] ?? []);
  const aboutGroups = groupFields.flatMap((field) => renamedCopyWarnings(ancestry, view, field));

  const conditions = [...whereConditions(view, population.where), ...boardConditions(ancestry, filterContext)];
  const checks = conditions.map((condition) => checkCondition(ancestry, condition, population, filterContext));
  return mapBatch(combineBatches(checks), (aboutConditions) => [...new Set(aboutConditions.flat()), ...aboutGroups]);
}
