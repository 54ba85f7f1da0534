import type { FilterContext } from '../board/dataset.ts';
import type { Graph } from '../board/graph.ts';
import { parseWhere, resolveView, type ResolvedView, type ViewColumns } from '../board/views/resolve-view.ts';
import type { ChartOptions } from '../charts/options.ts';
import { allOf, call, column, literal, mapColumns, type Expr } from '../expr/expr.ts';
import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import { countRows, filter } from '../plan/build.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { Idle } from '../reactive/outcome.ts';
import type { RowsBeforeWhere } from './single-value-terms.ts';
import { singleValue, type SingleValue } from './single-value.ts';
import { FLAG_VALUE } from '../table/blanks.ts';

export interface ValueRequest {
  columns: ViewColumns;
  /** Those columns, resolved with `per`. */
  view: ResolvedView;
  options: ChartOptions;
  formats: Formats;
  scopes: readonly string[];
}

/**
 * `Q %in% c(4, 5)` is false for someone who was not asked, as in R. This makes it missing, like `Q >= 4`.
 * @param hasBlanks whether a column's missing values are known to be blank
 */
function withMissingMembers(expr: Expr, hasBlanks: (name: string) => boolean): Expr {
  if (expr.kind === 'call') return { ...expr, args: expr.args.map((arg) => withMissingMembers(arg, hasBlanks)) };
  const decidesMissing = expr.kind !== 'in' || expr.values.includes(null);
  if (decidesMissing || (expr.of.kind === 'column' && hasBlanks(expr.of.name))) return expr;
  return call('if_else', call('is_missing', expr.of), literal(null, 'boolean'), expr);
}

/**
 * The view's rows without its `where`. The columns that `where` names stay in the request, since they decide which
 * datasets are joined, and so what one row stands for.
 */
function rowsBeforeWhere(
  graph: Graph,
  { columns, view, options }: ValueRequest,
  filterContext: FilterContext,
): RowsBeforeWhere {
  const names = [...new Set(view.whereColumns)];
  const channels = { ...columns.channels, condition: { list: names } };
  const frame = resolveView(graph, { ...columns, channels, where: undefined }).frameFor(filterContext);

  const written = allOf(parseWhere(view.references, columns.where));
  const strict = withMissingMembers(written, (name) => !!view.references.one(name).info.blanks);
  const condition = mapColumns(strict, (name) => column(frame.fields.condition[names.indexOf(name)].name));
  const isUnknown = call('is_missing', condition);
  return {
    ...frame,
    isAboutAncestor: frame.fields.condition.every(({ dataset }) => dataset === options.per),
    isKnown: call('not', isUnknown),
    hasUnknownRows: () =>
      !frame.unfiltered || frame.lookUp(countRows(filter(frame.unfiltered, isUnknown))).value('count', 0) !== 0,
  };
}

/** The percent of a flag is the share of the rows that have it, unless `where` says what to count of that flag. */
function flagResponses({ view, options }: ValueRequest): string[] | undefined {
  const [flag] = view.fields.of ?? [];
  if (options.stat !== 'percent' || flag?.blanks !== 'flag') return undefined;
  const isInWhere = view.whereColumns.some((name) => view.references.one(name).info.name === flag.variable);
  return isInWhere ? undefined : [FLAG_VALUE];
}

/** The query of a value box, or of a value in a text. */
export function valueQuery(graph: Graph, request: ValueRequest): QueryBatch<SingleValue> {
  const { stat, of, where, format, responsesLabel, includeMissing, weightType } = request.options;
  const filterContext = graph.filterContext({ scopes: request.scopes });
  const frame = request.view.frameFor(filterContext);
  if (of && !frame.fields.of.length) throw new Idle(text('pickVariable'));

  const canCountResponses = !!of && (stat === undefined || stat === 'percent' || stat === 'count');
  const responses = canCountResponses ? (request.options.responses ?? flagResponses(request)) : undefined;
  const options = { stat, where, format, responses, responsesLabel, includeMissing, weightType };
  const isShareOfWhere = stat === 'percent' && !responses && !!where?.trim();
  const before = isShareOfWhere ? rowsBeforeWhere(graph, request, filterContext) : undefined;
  return singleValue({ frame, options, formats: request.formats }, before);
}
