// Axes of numbers and of times. `Groups` makes those of categories.
import { nice } from 'd3-array';
import type { Formats } from '../i18n/format.ts';
import type { Field } from '../plan/frame.ts';
import { profileColumn } from '../plan/profile.ts';
import { DAY } from '../table/time.ts';
import { isTemporal, type ColumnType } from '../table/types.ts';
import type { ChartContext } from './context.ts';
import type { ScaleAxis } from './model.ts';
import { numberStyleOf, type NumberStyle } from './number-style.ts';

type Domain = readonly [min: number, max: number];

/** A domain is rounded as if it had at least this many ticks, so that a short axis is not widened too far. */
export const MIN_TICKS_FOR_ROUNDING = 4;
/** The share of an axis that is added at each end, so that no point sits on the frame. */
const POINT_PADDING = 0.03;
/** Adding up the parts of a stack leaves this many digits right. */
const AXIS_DIGITS = 14;

/** Rounding errors can take a stack of percents just past 100, which would lengthen the axis. */
export function withoutStackingError(position: number | null | undefined): number | null | undefined {
  return position && Number(position.toPrecision(AXIS_DIGITS));
}

/**
 * An axis that spans some positions.
 * @param style from `numberStyleOf`, if the positions are values of a column
 */
export function scaleAxis(
  formats: Formats,
  type: ColumnType,
  title: string,
  positions: readonly number[],
  style: NumberStyle = {},
): ScaleAxis {
  const [min, max] = domainAround(positions, type);
  if (isTemporal(type)) {
    return {
      kind: 'time',
      title,
      domain: [min, max],
      whole: type === 'date',
      zone: type === 'date' ? 'UTC' : formats.zone,
      tick: (wallTime, isFirst) => formats.timeTick(wallTime, isFirst),
    };
  }
  const tick = tickFormatter(formats, widestDomain([min, max]), style);
  return { kind: 'linear', title, domain: [min, max], nice: true, ...style, tick };
}

/** How far ticks can reach once a renderer has rounded a domain. Data up to 9,500 can have a tick at 10,000. */
export function widestDomain(domain: Domain): Domain {
  const rounded = nice(...domain, MIN_TICKS_FOR_ROUNDING);
  return rounded.every(Number.isFinite) ? rounded : domain;
}

function tickFormatter(formats: Formats, domain: Domain, { ungrouped }: NumberStyle): ScaleAxis['tick'] {
  return formats.tickFormatter(domain, ungrouped ? 'code' : 'number');
}

function domainAround(positions: readonly number[], type: ColumnType): [number, number] {
  if (!positions.length) return [0, 1];
  // There can be too many positions to spread as arguments.
  const min = positions.reduce((a, b) => Math.min(a, b));
  const max = positions.reduce((a, b) => Math.max(a, b));
  if (min !== max) return [min, max];

  // A single value needs some room around it.
  const room = isTemporal(type) ? DAY : Math.abs(min) / 10 || 1;
  return [min === 0 ? 0 : min - room, max + room];
}

/** The least and the greatest value of a column before any filter. Empty if it has no finite value. */
export function unfilteredExtent({ frame }: ChartContext, field: Field): number[] {
  const { extent } = profileColumn(frame.lookUp, field.unfiltered, field);
  return extent ? [extent.min, extent.max] : [];
}

/** An axis that spans a column before any filter, and a little more at each end. */
export function paddedAxis(context: ChartContext, field: Field, title: string, padding = POINT_PADDING): ScaleAxis {
  const { formats, frame } = context;
  const style = numberStyleOf(frame, field);
  const axis = scaleAxis(formats, field.type, title, unfilteredExtent(context, field), style);
  const [min, max] = axis.domain;
  const room = (max - min) * padding;
  const domain = [min - room, max + room] as const;
  const tick = axis.kind === 'linear' ? tickFormatter(formats, domain, style) : axis.tick;
  return { ...axis, nice: false, domain, tick };
}

/**
 * The title of an axis that the automatic heading already names. It shows only if the card has a heading of its own.
 * @param label the card's `x-label` or `y-label`, which always wins
 */
export function axisTitle({ options }: ChartContext, label: string | undefined, title: string): string {
  return label ?? (options.heading ? title : '');
}
