// Axes of numbers and of times. `Groups` makes those of categories.
import type { Formats } from '../i18n/format.ts';
import type { Field } from '../plan/frame.ts';
import { profileColumn } from '../plan/profile.ts';
import { DAY } from '../table/time.ts';
import { isTemporal, type ColumnType } from '../table/types.ts';
import type { ChartContext } from './context.ts';
import type { ScaleAxis } from './model.ts';

/** The share of an axis that is added at each end, so that no point sits on the frame. */
const POINT_PADDING = 0.03;

/** An axis that spans some positions. */
export function scaleAxis(formats: Formats, type: ColumnType, title: string, positions: readonly number[]): ScaleAxis {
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
  const magnitude = Math.max(-min, max);
  return { kind: 'linear', title, domain: [min, max], nice: true, tick: (value) => formats.tick(value, magnitude) };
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
  const axis = scaleAxis(context.formats, field.type, title, unfilteredExtent(context, field));
  const [min, max] = axis.domain;
  const room = (max - min) * padding;
  return { ...axis, nice: false, domain: [min - room, max + room] };
}

/**
 * The title of an axis that the automatic heading already names. It shows only if the card has a heading of its own.
 * @param label the card's `x-label` or `y-label`, which always wins
 */
export function axisTitle({ options }: ChartContext, label: string | undefined, title: string): string {
  return label ?? (options.heading ? title : '');
}
