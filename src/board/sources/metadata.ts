// Describes the columns of a source: what its file says, what the page says, and what `keys="cdisc"` implies.
import type { MetadataLookup } from '../../plan/profile.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';
import { withFlags } from './flags.ts';
import { withCdiscLevels, withLevelsBy, type Levels } from './levels-by.ts';

/** What the page says about a source's columns, each by column name. */
interface ColumnMetadata {
  labels?: Readonly<Record<string, string>>;
  levels?: Readonly<Record<string, Levels>>;
  valueLabels?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** An option's entries, by the exact names of their columns. Throws for an unknown column. */
function byColumn<T>(dataset: Dataset, byName: Readonly<Record<string, T>> = {}): Map<string, T> {
  return new Map(Object.entries(byName).map(([name, entry]) => [dataset.column(name).name, entry]));
}

const isList = (levels: Levels | undefined): levels is readonly Value[] => Array.isArray(levels);

/** A dataset's columns, with the page's labels and lists of levels in place of the file's. */
function withMetadata(dataset: Dataset, metadata: ColumnMetadata): ColumnInfo[] {
  const labels = byColumn(dataset, metadata.labels);
  const levels = byColumn(dataset, metadata.levels);
  const valueLabels = byColumn(dataset, metadata.valueLabels);

  return dataset.columns.map((column) => {
    const { name, type } = column;
    const order = levels.get(name);
    return {
      ...column,
      ...(labels.has(name) && { label: String(labels.get(name)) }),
      ...(isList(order) && { levels: order.map((value) => toValue(toCell(value, type, name), type)) }),
      ...(valueLabels.has(name) && { valueLabels: valueLabels.get(name) }),
    };
  });
}

/** For each column that the page orders by another, the name of that other. */
function orderingColumns(dataset: Dataset, metadata: ColumnMetadata): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, order] of byColumn(dataset, metadata.levels)) {
    if (!order || isList(order)) continue;
    if (typeof order.by !== 'string' || Object.keys(order).length > 1) {
      throw new Error(`The levels of ${name} must be a list, or name a column to order it by: {"by": "column"}.`);
    }
    const by = attempt(() => dataset.column(order.by));
    if (by.status !== 'ready') throw new Error(`levels cannot order ${name} by ${order.by}. ${by.message}`);
    if (by.value.name === name) throw new Error(`levels cannot order ${name} by itself. Name another column.`);
    names.set(name, by.value.name);
  }
  return names;
}

/** The columns of a source. Throws `Pending` while it looks up flags and levels in the data. */
export function describeColumns(
  lookUp: MetadataLookup,
  dataset: Dataset,
  metadata: ColumnMetadata,
  isCdisc: boolean,
): readonly ColumnInfo[] {
  const declared = withMetadata(dataset, metadata);
  const orderings = orderingColumns(dataset, metadata);
  const withLevels = (info: ColumnInfo) => {
    const byName = orderings.get(info.name);
    const by = byName && declared.find(({ name }) => name === byName);
    if (by) return withLevelsBy(lookUp, dataset.scan, info, by);
    return isCdisc ? withCdiscLevels(lookUp, dataset, info) : info;
  };

  // A look-up throws until its result is there. Start them all first, so that they run as one batch.
  for (const info of declared) attempt(() => withLevels(info));
  const flagged = isCdisc ? withFlags(lookUp, dataset.scan, declared) : declared;
  return flagged.map(withLevels);
}
