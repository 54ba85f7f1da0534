import type { ChartOptions } from '../charts/options.ts';
import { Statistic } from '../charts/statistic.ts';
import { column } from '../expr/expr.ts';
import type { Formats } from '../i18n/format.ts';
import { aggregate } from '../plan/build.ts';
import type { Frame } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import type { Value } from '../table/types.ts';

/** One statistic over all of a view's rows. */
export interface SingleValue {
  statistic: Statistic;
  /** For a percent with `where`: the same frame without that condition. */
  whole?: Frame;
  value: Value;
  /** The same before any filter, where the rows are narrowed. */
  total?: Value;
  /** Whether it is known that no filter or selection leaves a row out. */
  isWhole: boolean;
  /** The same over the highlighted rows, while another view highlights. */
  highlighted?: Value;
}

/**
 * @param whole for a percent with `where`: the same frame without that condition. Any other percent is of the rows
 * before any filter.
 */
export function singleValue(
  context: { frame: Frame; options: ChartOptions; formats: Formats },
  whole?: Frame,
): QueryBatch<SingleValue> {
  const { frame } = context;
  const statistic = new Statistic(context);
  const measured = (rows: Plan, highlight?: string) =>
    aggregate(
      rows,
      [],
      [
        { name: 'rows', stat: 'count' },
        statistic.measure('value'),
        ...(highlight ? [statistic.measure('highlighted', column(highlight))] : []),
      ],
    );
  const before = (of: Frame | undefined) => of?.unfiltered && frame.lookUp(measured(of.unfiltered));
  const all = before(frame);
  const allWhole = before(whole);
  const isPercent = statistic.stat === 'percent';
  if (isPercent && !whole && !all) {
    throw new Error('A percent over these joined datasets needs where: the rows that count.');
  }
  return {
    plans: [measured(frame.rows, frame.highlight), ...(whole ? [measured(whole.rows, whole.highlight)] : [])],
    read([kept, keptWhole]) {
      const read = (name: string, table = kept, base = keptWhole ?? all) => {
        const value = table.value(name, 0);
        const divisor = isPercent && (base.value(base.has(name) ? name : 'value', 0) as number);
        return divisor === false ? value : divisor ? (100 * (value as number)) / divisor : null;
      };
      const [now, earlier] = whole ? [keptWhole, allWhole] : [kept, all];
      const isNarrowed = all && earlier && now.value('rows', 0) !== earlier.value('rows', 0) && (whole || !isPercent);
      return {
        statistic,
        whole,
        value: read('value'),
        isWhole: !!earlier && now.value('rows', 0) === earlier.value('rows', 0),
        ...(isNarrowed && { total: read('value', all, allWhole) }),
        ...(frame.highlight && { highlighted: read('highlighted') }),
      };
    },
  };
}
