import type { Formats } from '../i18n/format.ts';
import type { ColumnInfo, Value } from '../table/types.ts';

/** Writes figures as the kit does, in the page's locale and the board's zone. */
export interface Writing {
  readonly locale: string | undefined;
  /** Rounded for reading. */
  number(x: number): string;
  /** Takes 0 to 100. */
  percent(x: number): string;
  /** What the screen shows for a value of a column. */
  value(value: Value, column: Pick<ColumnInfo, 'type' | 'valueLabels'>): string;
}

export const writingOf = (formats: Formats): Writing => ({
  locale: formats.locale,
  number: (x) => formats.number(x),
  percent: (x) => formats.percent(x),
  value: (value, column) => formats.value(value, column),
});
