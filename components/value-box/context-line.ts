import { text } from '../../src/i18n/text.ts';
import type { Value } from '../../src/table/types.ts';
import type { SingleValue } from '../../src/views/single-value.ts';

/** The line under a value, such as "of 344 (44%)". */
export interface ContextLine {
  caption: string;
  /** How full the bar is, from 0 to 100. Without it, there is no bar. */
  percent?: number;
}

/** Compares a value with its highlighted part if a chart highlights, or else with its total before any filter. */
export function contextLine(result: SingleValue, withUnit: (formatted: string) => string): ContextLine {
  const { statistic, value, total, highlighted } = result;
  const format = (number: Value) => withUnit(statistic.formatValue(number));

  // A filtered count or sum is a share of its total. A mean is not, and neither is a percent.
  const isAdditive = statistic.isAdditive && statistic.stat !== 'percent';
  const withShare = (caption: string, part: Value, whole: Value): ContextLine => {
    const percent = (100 * (part as number)) / (whole as number);
    const isShare = isAdditive && percent >= 0 && percent <= 100;
    return isShare ? { caption: `${caption} (${statistic.context.formats.percent(percent)})`, percent } : { caption };
  };

  if (highlighted !== undefined) {
    return withShare(text('highlightedValue', { value: format(highlighted) }), highlighted, value);
  }
  if (total !== undefined) {
    return withShare(text(isAdditive ? 'ofTotal' : 'overall', { total: format(total) }), value, total);
  }
  return { caption: result.hasAllRows ? text('ofAllRows') : '' };
}
