import type { ColumnInfo, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';

/** What the page says about a source's columns, each by column name. */
interface ColumnMetadata {
  labels?: Readonly<Record<string, string>>;
  levels?: Readonly<Record<string, readonly Value[]>>;
  valueLabels?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** A dataset's columns, with the page's labels and levels in place of the file's. Throws for an unknown column. */
export function withMetadata(dataset: Dataset, metadata: ColumnMetadata): ColumnInfo[] {
  const byColumn = <T>(byName: Readonly<Record<string, T>> = {}) =>
    new Map(Object.entries(byName).map(([name, entry]) => [dataset.column(name), entry]));
  const labels = byColumn(metadata.labels);
  const levels = byColumn(metadata.levels);
  const valueLabels = byColumn(metadata.valueLabels);

  return dataset.columns.map((column) => {
    const { name, type } = column;
    const order = levels.get(column);
    if (order && !Array.isArray(order)) throw new Error(`The levels of ${name} must be a list.`);
    return {
      ...column,
      ...(labels.has(column) && { label: String(labels.get(column)) }),
      ...(order && { levels: order.map((value) => toValue(toCell(value, type, name), type)) }),
      ...(valueLabels.has(column) && { valueLabels: valueLabels.get(column) }),
    };
  });
}
