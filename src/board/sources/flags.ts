// Finds the flags of a source under `keys="cdisc"`. A SAS or Dataset-JSON file has had its own marked by its reader.
import { among, call, column } from '../../expr/expr.ts';
import { aggregate } from '../../plan/build.ts';
import type { Measure, Plan } from '../../plan/plan.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import { FLAG_VALUE, hasFlagName } from '../../table/blanks.ts';
import type { ColumnInfo } from '../../table/types.ts';

/** Marks each column whose name ends in FL, and whose values are only "Y" and blank. Throws `Pending` at first. */
export function withFlags(lookUp: MetadataLookup, rows: Plan, columns: readonly ColumnInfo[]): readonly ColumnInfo[] {
  const candidates = columns.filter((info) => info.type === 'text' && !info.blanks && hasFlagName(info));
  if (!candidates.length) return columns;

  const measures = candidates.map(({ name }): Measure => {
    const isOtherValue = call('not', among(column(name), [FLAG_VALUE, '', null]));
    return { name, stat: 'count', only: isOtherValue };
  });
  const otherValues = lookUp(aggregate(rows, [], measures));
  const flags = candidates.filter(({ name }) => otherValues.value(name, 0) === 0);
  return columns.map((info) => (flags.includes(info) ? { ...info, blanks: 'flag' } : info));
}
