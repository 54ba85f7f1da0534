// Chooses the order of day, month and year for a column of dates.
import { DAY } from '../../table/time.ts';
import type { Vector } from '../../table/types.ts';
import type { DateOrder } from './parse-date.ts';
import type { ParsedColumn } from './parsed-column.ts';

/** What is known about the order from outside a column. */
export interface DateOrderHints {
  /** From the `dateFormat` option. */
  declared?: DateOrder;
  /** The order that the file's unambiguous columns agree on. */
  agreed?: DateOrder;
}

/** `24-03-01`, which is as often written with the year first as with the year last. */
const DASHED_PAIRS = /^\d\d-\d\d-\d\d(?!\d)/;

/** The column as dates or datetimes, or as text with a warning if the order is in doubt. */
export function toDateVector(column: ParsedColumn, hints: DateOrderHints): Vector {
  const { dates, values, declaredType } = column;
  const dashed = values.find((text) => text !== null && DASHED_PAIRS.test(text));
  if (!hints.declared && dashed && column.fitsDateOrder('ymd')) {
    return column.toTextVector(`"${dashed}" may have its year first or last. Set date-format to ymd, dmy or mdy.`);
  }

  // The example is the first value for which the order makes a difference.
  const example = values.find((_, code) => dates[code] && !Object.is(dates[code].dmy, dates[code].mdy));
  const possible = column.possibleDateOrders();
  const order = hints.declared ?? inferOrder(possible, !!example, hints.agreed);
  if (!order || (!declaredType && !column.fitsDateOrder(order))) {
    const isAmbiguous = !order && possible.length > 1;
    const reason = isAmbiguous
      ? `"${example}" may have its day or its month first`
      : 'its dates do not all have the same order';
    return column.toTextVector(`${reason}. Set date-format="dmy" or date-format="mdy".`);
  }

  if (!hints.declared && dates.some((date) => date?.hasTwoDigitYear)) {
    column.warn(
      `${column.raw.name} has two-digit years, which are read as 1969 to 2068. Set date-format="${order}" to accept that.`,
    );
  }

  const type = declaredType ?? (dates.some((date) => date?.hasTime) ? 'datetime' : 'date');
  return column.toVector(type, (code) => {
    const time = dates[code]?.[order] ?? NaN;
    return type === 'date' ? Math.floor(time / DAY) * DAY : time;
  });
}

function inferOrder(possible: DateOrder[], orderMatters: boolean, agreed?: DateOrder): DateOrder | undefined {
  if (possible.length === 1) return possible[0];
  if (!orderMatters) return 'dmy';
  return possible.length ? agreed : undefined;
}
