import type { Formats } from '../i18n/format.ts';
import type { ColumnInfo, Value } from '../table/types.ts';

/** Formats values as the built-in views do, in the page's locale and the board's time zone. */
export interface Writing {
  readonly locale: string | undefined;
  /** A number, rounded for display. */
  number(x: number): string;
  /** A percentage, from a number between 0 and 100. */
  percent(x: number): string;
  /** A value of a column: its label if it has one, and otherwise in the format of its type. */
  value(value: Value, column: Pick<ColumnInfo, 'type' | 'valueLabels'>): string;
}

export const createWriting = (formats: Formats): Writing => ({
  locale: formats.locale,
  number: (value) => formats.number(value),
  percent: (value) => formats.percent(value),
  value: (value, column) => formats.value(value, column),
});
