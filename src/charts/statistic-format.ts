// How the values of a statistic are written, in labels, on an axis and in a legend.
import { withoutWeightNoise } from '../i18n/rounding.ts';
import type { TickKind } from '../i18n/tick-notation.ts';
import type { Field } from '../plan/frame.ts';
import type { Stat } from '../plan/statistics.ts';
import type { ColumnType } from '../table/types.ts';
import { toValue } from '../table/values.ts';
import { scaleAxis, widestDomain } from './axes.ts';
import type { EndFormatter } from './color-scale.ts';
import type { ChartContext } from './context.ts';
import type { ScaleAxis } from './model.ts';
import { holdsYearsOrCodes } from './number-style.ts';

/** The members of a `Statistic` that decide how it is written. */
interface Formatted {
  stat: Stat;
  type: ColumnType;
  of?: Field;
  weight?: Field;
  context: Pick<ChartContext, 'frame' | 'options' | 'formats'>;
}

/** A percent or currency sign that goes with each value. */
interface Sign {
  kind: TickKind;
  /** What a value is multiplied by before it is written: 100 for a fraction that is shown as a percent. */
  factor: number;
  /** Puts the sign around the digits of a value, and a minus if it needs one. */
  around(digits: string, value: number): string;
}

/** The statistics that are a year when they are of years. */
const LOCATIONS: Stat[] = ['mean', 'median', 'min', 'max'];
/** The statistics that often are whole when they are of whole numbers. */
const KEEP_WHOLE: Stat[] = ['count', 'sum', 'median', 'min', 'max'];

const PERCENT_SPECIFIER = /[%p]$/;
/** From the first digit of a text to its last. */
const DIGITS = /\p{Nd}(.*\p{Nd})?/u;

/** For each statistic, the result of `isUngrouped`. */
const ungroupedCache = new WeakMap<Formatted, boolean>();

/** The first call, from a statistic's constructor, can wait for a query. Later ones come while drawing, and must not. */
function isUngrouped(statistic: Formatted): boolean {
  const { stat, of, context } = statistic;
  const ungrouped =
    ungroupedCache.get(statistic) ?? (!!of && LOCATIONS.includes(stat) && holdsYearsOrCodes(context.frame, of));
  ungroupedCache.set(statistic, ungrouped);
  return ungrouped;
}

/** For a chart that has no axis of values: the columns of its data that hold years or codes. */
export function ungroupedColumns(statistic: Formatted): string[] {
  return isUngrouped(statistic) ? ['value', 'highlighted', 'low', 'high'] : [];
}

export function numberFormatter(statistic: Formatted): (value: number) => string {
  const { stat, weight, context } = statistic;
  const { options, formats } = context;
  const ungrouped = isUngrouped(statistic);
  if (!options.format) {
    if (stat === 'percent') return (value) => formats.percent(value);
    if (weight && (stat === 'count' || stat === 'sum')) return (value) => formats.number(withoutWeightNoise(value));
    return ungrouped ? (value) => formats.ungrouped(value) : (value) => formats.number(value);
  }
  const format = formats.formatterFor(options.format);
  if (stat !== 'percent') return format;
  // Percents run from 0 to 100, and the specifiers % and p multiply by 100 themselves.
  return PERCENT_SPECIFIER.test(options.format) ? (value) => format(value / 100) : (value) => `${format(value)}%`;
}

function signOf({ stat, context: { options, formats } }: Formatted): Sign | undefined {
  // To learn where the locale or the specifier puts its signs, write 1, 0 or -1, and replace the digits.
  const signFrom = (kind: TickKind, factor: number, write: (value: number) => string): Sign => ({
    kind,
    factor,
    around: (digits, value) => write(Math.sign(value) / factor).replace(DIGITS, () => digits),
  });

  const { format = '' } = options;
  if (stat === 'percent') return signFrom('percent', 1, (value) => formats.percent(value));
  if (PERCENT_SPECIFIER.test(format)) return signFrom('percent', 100, formats.formatterFor(format));
  return /\p{Sc}/u.test(format) ? signFrom('money', 1, formats.formatterFor(format)) : undefined;
}

export function statisticAxis(
  statistic: Formatted,
  positions: readonly (number | null | undefined)[],
  title: string,
  fromZero: boolean,
): ScaleAxis {
  const { stat, type, weight } = statistic;
  const { formats } = statistic.context;
  const finite = positions.filter((position): position is number => Number.isFinite(position));
  // With no value to show, any ticks would be made up.
  if (!finite.length) return { ...scaleAxis(formats, type, title, []), stops: [] };
  if (type !== 'number') return scaleAxis(formats, type, title, finite);

  const sign = signOf(statistic);
  const counts = (stat === 'count' && !weight) || stat === 'distinct';
  const isWhole = KEEP_WHOLE.includes(stat) && sign?.kind !== 'percent' && finite.every(Number.isInteger);
  const style = { whole: counts || isWhole, ungrouped: isUngrouped(statistic) };
  const axis = scaleAxis(formats, type, title, fromZero ? [0, ...finite] : finite, style);
  if (!sign) return axis;

  const { kind, factor, around } = sign;
  const [min, max] = widestDomain(axis.domain);
  const write = formats.tickFormatter([min * factor, max * factor], kind);
  return { ...axis, tick: (value) => around(write(Math.abs(value) * factor), value) };
}

/** Writes the ends of a colour legend like the statistic's other values, but with more digits if they would read alike. */
export function legendFormatter(statistic: Formatted): EndFormatter {
  const { type, context } = statistic;
  const { formats, options } = context;
  if (type !== 'number') return (position) => formats.value(toValue(position, type), { type });

  const usual = numberFormatter(statistic);
  const sign = signOf(statistic);
  return (position, [min, max]) => {
    const hasOwnFormat = !!options.format || !!sign;
    if (hasOwnFormat && (min === max || usual(min) !== usual(max))) return usual(position);
    if (!sign) return formats.scaleEnd(position, [min, max], isUngrouped(statistic));

    const { factor, around } = sign;
    return around(formats.scaleEnd(Math.abs(position) * factor, [min * factor, max * factor]), position);
  };
}
