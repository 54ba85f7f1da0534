// A summary table's `data` as one plan, for an exported script. The table on the screen does not run this plan: it is
// put together from the results of the sections' tallies.
import { call, column, literal } from '../../expr/expr.ts';
import { derive, filter, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Plan, Rename, SortKey } from '../../plan/plan.ts';
import type { ColumnType } from '../../table/types.ts';
import { toJsonValue } from '../../table/values.ts';
import { CONTINUOUS_STATISTICS } from './continuous-section.ts';
import { GroupStacker, IS_TOTAL } from './group-stacker.ts';
import type { SummaryLayout } from './layout.ts';
import type { Section, SectionPlan } from './section.ts';
import { commonType, convert } from './typed-expr.ts';

/** Every column that `data` can have, in order. */
const DATA_COLUMNS = ['variable', 'within', 'level', 'group', 'n', 'percent', ...CONTINUOUS_STATISTICS];

export function summaryDataPlan(layout: SummaryLayout, sections: Section[]): Plan {
  const stacker = new GroupStacker(layout);
  const sectionPlans = sections.map((section) => section.dataPlan(stacker));
  const schema = sharedSchema(layout, sectionPlans);
  const inputs = sectionPlans.map((section) => withSchema(sortedRows(layout, section), section.columns, schema));
  return { step: 'union', inputs };
}

/** The columns that any section has, each with a type that holds the values of all sections. */
function sharedSchema({ by }: SummaryLayout, sections: SectionPlan[]): Map<string, ColumnType> {
  const schema = new Map<string, ColumnType>();
  for (const name of DATA_COLUMNS) {
    const values = sections.filter(({ columns }) => name in columns).map(({ columns }) => columns[name]);
    if (name === 'group' && by) schema.set(name, by.type);
    else if (values.length) schema.set(name, commonType(values));
  }
  return schema;
}

/** A section's rows in reading order: line by line, and within a line the groups and then the total. */
function sortedRows({ context, by, groups }: SummaryLayout, { plan, order }: SectionPlan): Plan {
  const rows = by && context.total === false ? filter(plan, call('not', column(IS_TOTAL))) : plan;
  const withinLine: SortKey[] = by ? [{ name: IS_TOTAL }, { name: 'group', first: groups.map(toJsonValue) }] : [];
  const keys = [...order, ...withinLine];
  return keys.length ? { step: 'sort', input: rows, by: keys, strict: true } : rows;
}

/** Gives a section's rows exactly the shared columns. Those that it has no values for are missing. */
function withSchema(rows: Plan, columns: SectionPlan['columns'], schema: Map<string, ColumnType>): Plan {
  const selected: (string | Rename)[] = [];
  let plan = rows;
  for (const [name, type] of schema) {
    if (name === 'group') {
      selected.push(name);
      continue;
    }
    // A temporary name, because a later expression can still need the column that has the final one.
    const temporary = `${INTERNAL_PREFIX}final ${name}`;
    plan = derive(plan, temporary, name in columns ? convert(columns[name], type) : literal(null, type));
    selected.push([temporary, name]);
  }
  return select(plan, selected);
}
