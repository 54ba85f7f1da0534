// A filter in words, for a reader who cannot see its controls.
import type { Formats } from '../../i18n/format.ts';
import { text } from '../../i18n/text.ts';
import { countDistinct, distinctValues, profileColumn } from '../../plan/profile.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toCell } from '../../table/values.ts';
import type { Graph } from '../graph.ts';
import { columnTitle, describeWhere } from '../views/describe-where.ts';
import { typedRange, typedValue } from './clauses.ts';
import type { Filter } from './filters.ts';

const isOpen = ({ range }: Filter) => !range || range.every((end) => end === null);

/** The values that a filter lists. Its choices limit them, as in `compileClause`. */
function listedValues({ values, choices }: Filter): readonly Value[] | undefined {
  if (!values || !choices) return values ?? choices;
  return values.filter((value) => value === null || choices.some((choice) => String(choice) === String(value)));
}

/** What a filter keeps of its column, such as "FR, DE" or "18 to 65". Values beyond `maxValues` are only counted. */
export function describeKept(filter: Filter, column: ColumnInfo, formats: Formats, maxValues: number): string {
  const values = listedValues(filter);
  const range = filter.range && !isOpen(filter) ? formats.range(filter.range, column) : undefined;
  if (!values) return range ?? text(filter.keepMissing ? 'all' : 'notMissing');
  if (!values.length) return text('none');

  const labels = values.slice(0, maxValues).map((value) => formats.value(value, column));
  const list = formats.shortList(labels, maxValues, values.length);
  return range ? `${list}; ${range}` : list;
}

/** For example, "Country: FR, DE" or, for an expression with a label, "Elderly (Age ≥ 65)". */
export function describeFilter(graph: Graph, filter: Filter, formats: Formats, maxValues: number): string {
  const dataset = graph.catalog.get(filter.from);
  if (filter.where !== undefined) {
    const condition = describeWhere(filter.where, (name) => dataset.find(name), formats).join(' · ');
    return filter.label ? `${filter.label} (${condition})` : condition;
  }

  const column = dataset.column(filter.variable ?? '');
  const hasMissing = () => profileColumn(graph.lookUp, dataset.scan, column).missing > 0;
  const suffix = filter.keepMissing && attempt(hasMissing).value ? ` (${text('withMissing')})` : '';
  return `${filter.label ?? columnTitle(column)}: ${describeKept(filter, column, formats, maxValues)}${suffix}`;
}

/**
 * Whether a filter has a condition that every row of its dataset passes, such as a list of all values. It reads only
 * what is known about the column, so moving a slider starts no query. Throws `Pending` until that has loaded.
 */
export function keepsEveryRow(graph: Graph, filter: Filter): boolean {
  const { scan, varies, column: findColumn } = graph.catalog.get(filter.from);
  // A filter that lifts still leaves out the parents that have no row at all.
  if (filter.variable === undefined || filter.lift || filter.selects || varies) return false;

  const column = findColumn(filter.variable);
  const values = listedValues(filter)?.map((value) => typedValue(value, column));
  const { missing, infinite, extent } = profileColumn(graph.lookUp, scan, column);
  if (missing && !filter.keepMissing && !values?.includes(null)) return false;
  if (infinite && !filter.keepInfinite) return false;

  if (filter.range && extent) {
    const [min, max] = typedRange(filter.range, column, graph.zone()).map((end) => toCell(end, column.type, 'range'));
    if (Number(min ?? -Infinity) > extent.min || Number(max ?? Infinity) < extent.max) return false;
  }
  if (!values) return true;

  // Counting first spares fetching every value of a key.
  if (countDistinct(graph.lookUp, scan, column.name) > values.length) return false;
  const kept = new Set([...values, null]);
  const occurring = graph.lookUp(distinctValues(scan, column)).values('value');
  return occurring.every((value) => kept.has(value));
}
