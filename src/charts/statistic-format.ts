// How the values of a statistic are written, in labels and on an axis.
import type { Field } from '../plan/frame.ts';
import type { Stat } from '../plan/statistics.ts';
import type { ColumnType } from '../table/types.ts';
import { scaleAxis } from './axes.ts';
import type { ChartContext } from './context.ts';
import type { ScaleAxis } from './model.ts';

/** The members of a `Statistic` that decide how it is written. */
interface Formatted {
  stat: Stat;
  type: ColumnType;
  of?: Field;
  weight?: Field;
  context: Pick<ChartContext, 'frame' | 'options' | 'formats'>;
}

export function numberFormatter({ stat, context }: Formatted): (value: number) => string {
  const { options, formats } = context;
  if (!options.format) {
    return stat === 'percent' ? (value) => formats.percent(value) : (value) => formats.number(value);
  }
  const format = formats.formatterFor(options.format);
  if (stat !== 'percent') return format;
  // Percents run from 0 to 100, and the specifiers % and p multiply by 100 themselves.
  return /[%p]$/.test(options.format) ? (value) => format(value / 100) : (value) => `${format(value)}%`;
}

/** If a specifier has a percent or currency sign, returns a short form for ticks: `€,.2f` becomes `€~s`. */
function tickSpecifier(format: string | undefined): string | undefined {
  if (!format || !/[%p]$|\p{Sc}/u.test(format)) return undefined;
  return format.replace(/,?(\.\d+)?~?[fd]/, '~s').replace(/(\.\d+)?%/, '~%');
}

export function statisticAxis(
  { stat, type, weight, context }: Formatted,
  positions: readonly (number | null | undefined)[],
  title: string,
  fromZero: boolean,
): ScaleAxis {
  const { formats, options } = context;
  const finite = positions.filter((position): position is number => Number.isFinite(position));
  if (type !== 'number') return scaleAxis(formats, type, title, finite);

  const axis = scaleAxis(formats, type, title, fromZero ? [0, ...finite] : finite);
  if (stat === 'percent') return { ...axis, tick: (value) => formats.percent(value, 3) };

  const whole = (stat === 'count' && !weight) || stat === 'distinct';
  const specifier = tickSpecifier(options.format);
  return { ...axis, whole, tick: specifier ? formats.formatterFor(specifier) : axis.tick };
}
