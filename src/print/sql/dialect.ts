import type { ColumnType } from '../../table/types.ts';

/** Everything that differs between the SQL of databases. In a template, `$1` is the first argument and `$*` is all. */
export interface Dialect {
  /** Quotes the name of a table or a column. */
  name(name: string): string;
  /** Quotes a string. */
  text(text: string): string;
  /**
   * A number, which may be infinite.
   * @param asDouble whether its type must be double, and not integer or decimal
   */
  number(value: number, asDouble: boolean): string;
  time(iso: string, milliseconds: number, type: ColumnType): string;
  booleans: readonly [no: string, yes: string];
  /** A NULL of a type. */
  typedNull(type: ColumnType): string;

  /**
   * Templates for the functions of typed expressions that the database writes differently from plans. The key of a
   * conversion ends with the type of its argument, as in `"as_text number"`. The printer also uses these:
   *
   * - `as_double`: an integer as a double
   * - `as_string`: a number or a text as the string that a driver returns
   * - `as_epoch`: a date or a time as milliseconds. `date_from_epoch` and `datetime_from_epoch` convert back.
   * - `nan_as_null`: the argument, or NULL if it is NaN
   * - `bytewise`: a text that compares by its bytes, in every locale
   * - `null_safe_equal`: whether two values are equal or both NULL. Its key may end with a type.
   * - `value_if`: `$2` if `$1` holds, and otherwise NULL. It is needed if there is no `filteredAggregate`.
   * - `list_position`: the position of `$1` in the list `$2`, or one past its end. It is optional.
   * - `array_open`: what starts a list, if that is not `[`
   * - `random`: a key that sorts rows at random
   */
  functions: Readonly<Record<string, string>>;
  /**
   * Templates for `count`, `distinct`, `sum`, `mean`, `min`, `max`, `sd`, `median`, `quantile` (of `$1` at `$2`),
   * `list`, `sorted` and `sole`. A key may end with a type. The default is a function of that name.
   */
  aggregates: Readonly<Record<string, string>>;
  /** The aggregate `$1` over the rows where `$2` holds. Without it, the values of the other rows are made NULL. */
  filteredAggregate?: string;
  /** The quantile at `$3` of the list of values `$1`, with the list of weights `$2`. */
  weightedQuantile: string;
  /** For a database with no quantile aggregate: the quantile at `$2` of the sorted list `$1`. */
  sortedQuantile?: string;
  /** Matches the statistics that can stand before `OVER`. The others are aggregated and joined back to their rows. */
  windowStats: RegExp;

  /**
   * Whether the database has the limits of ClickHouse 18: a query has at most one join, on equal keys that cannot be
   * NULL, and a row with no match gets default values unless the columns are nullable. Such a database also converts no
   * types in `IN` and `UNION`, and writes an offset as `LIMIT offset, count`.
   */
  restrictedJoins?: boolean;
  /** Stands before `IN` and `JOIN`, so that every shard sees all of the other side. It ends with a space. */
  globalKeyword?: string;

  /** A query for literal rows. The names are quoted already, and the values are SQL constants. */
  rows(columns: readonly { name: string; type: ColumnType; values: string[] }[]): string;
}

/** Quotes a text in the standard way, in which a quote inside it is written twice. */
export const quoteByDoubling = (text: string, quote: string) => quote + text.replaceAll(quote, quote + quote) + quote;
