import { text } from '../../src/i18n/text.ts';
import type { Value } from '../../src/table/types.ts';
import type { SingleValue } from '../../src/views/single-value.ts';

/** The line under a value, such as "of 344 (44%)". */
export interface ContextLine {
  line: string;
  /** How full the bar is, from 0 to 100. Without it, there is no bar. */
  percent?: number;
}

const joinPhrases = (...phrases: (string | undefined)[]) => phrases.filter(Boolean).join(' · ');

/** Compares a value with its highlighted part if a chart highlights, or else with its total before any filter. */
function comparison(result: SingleValue, withUnit: (formatted: string) => string): ContextLine | undefined {
  const { statistic, value, total, highlighted, highlightedFraction } = result;
  const format = (number: Value) => withUnit(statistic.formatValue(number));

  // A filtered count or sum is a share of its total. A mean is not, and neither is a percent.
  const isAdditive = statistic.isAdditive && statistic.stat !== 'percent';
  const withShare = (line: string, part: Value, whole: Value): ContextLine => {
    const percent = (100 * (part as number)) / (whole as number);
    const isShare = isAdditive && percent >= 0 && percent <= 100;
    return isShare ? { line: `${line} (${statistic.context.formats.percent(percent)})`, percent } : { line };
  };

  if (highlighted !== undefined) {
    const line = text('highlightedValue', { value: format(highlighted) });
    if (!highlightedFraction) return withShare(line, highlighted, value);
    return { line: `${line} (${statistic.formatFraction(highlightedFraction.count, highlightedFraction.base)})` };
  }
  if (total === undefined) return undefined;
  return withShare(text(isAdditive ? 'ofTotal' : 'overall', { total: format(total) }), value, total);
}

/**
 * A percent states its base first.
 * @param hasOwnConditions whether the box has a `where` or picked values, and so is never "unfiltered"
 * @param whyEmpty names the selections that left the box no rows
 */
export function contextLine(
  result: SingleValue,
  withUnit: (formatted: string) => string,
  hasOwnConditions: boolean,
  whyEmpty?: string,
): ContextLine {
  const { statistic, fraction, isUnfiltered } = result;
  const compared = comparison(result, withUnit);
  if (fraction) {
    const base = statistic.formatFraction(fraction.count, fraction.base);
    return { line: joinPhrases(base, whyEmpty ?? compared?.line) };
  }
  if (whyEmpty && result.highlighted !== undefined) return { line: whyEmpty };
  if (whyEmpty) return { ...compared, line: joinPhrases(compared?.line, whyEmpty) };
  return compared ?? { line: isUnfiltered && !hasOwnConditions ? text('ofAllRows') : '' };
}
