import type { Formats } from '../i18n/format.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import type { Row } from '../table/types.ts';

/** Something to group by: a category, the bins of a histogram, or the steps of a timeline. */
export interface Grouping {
  /** The column that the groups are made from. */
  field: Field;
  /** Adds the column of groups to some rows, and leaves out the rows that are in no group. */
  prepare(rows: Plan): Plan;
  /** The name of that column. */
  name: string;
  /** The name that it gets in the result. */
  channel: string;
}

export function prepareAll(rows: Plan, groupings: readonly Grouping[]): Plan {
  let plan = rows;
  for (const grouping of groupings) plan = grouping.prepare(plan);
  return plan;
}

/** Names the group of a result's row in a message, as in " for Beverages". It is empty if there are no groups. */
export function forGroup(formats: Formats, groupings: readonly Grouping[], row: Row): string {
  const labelFor = ({ channel, field }: Grouping) => {
    const label = formats.value(row[channel], field);
    // A bare number would read as part of the value before it.
    return field.type === 'number' && !field.valueLabels ? `${field.variable} ${label}` : label;
  };
  const labels = new Set(groupings.map(labelFor));
  return labels.size ? ` for ${[...labels].join(', ')}` : '';
}
