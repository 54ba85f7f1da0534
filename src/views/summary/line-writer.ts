import { withoutWeightNoise } from '../../i18n/rounding.ts';
import type { Field } from '../../plan/frame.ts';
import type { Row, Value } from '../../table/types.ts';
import { clamp } from '../../util/clamp.ts';
import type { ColumnGroup, SummaryLayout } from './layout.ts';
import { highlightName } from './tally.ts';

export interface SummaryLine {
  label: string;
  depth: number;
  /** Whether it starts a variable, or has lines nested under it. */
  leads?: boolean;
  /** One for each column. A line that only names a variable has none. */
  cells: { text: string; highlighted?: string }[];
}

/** Returns the text of a cell. `measure` looks up the column's measures, over all rows or over the highlighted ones. */
type CellFormatter = (
  measure: (name: string) => Value | undefined,
  group: ColumnGroup,
  isHighlighted: boolean,
) => string;

/** The row of a tally that belongs to a column of the table. */
export const rowForGroup = (rows: Row[], group: ColumnGroup) => rows.find((row) => row.group === group);

export const titleLine = (field: Field): SummaryLine => ({ label: field.title, depth: 0, leads: true, cells: [] });

/** Weighted counts from here on gain nothing from a decimal. */
const MIN_WHOLE_COUNT = 1000;
/** The most that `Intl.NumberFormat` is sure to accept. */
const MAX_DECIMALS = 20;

/** The decimals of all counts in a weighted table: none if they are whole or large, or else three digits of the largest. */
function weightedCountDecimals(tallies: readonly Row[][]): number {
  const all = tallies.flat().flatMap((row) => [row.n, row[highlightName('n')]]);
  const counts = all.map((count) => Math.abs(Number(count))).filter((count) => count > 0 && count < Infinity);
  if (counts.every((count) => count >= MIN_WHOLE_COUNT || Number.isInteger(withoutWeightNoise(count)))) return 0;

  const largest = withoutWeightNoise(counts.reduce((a, b) => Math.max(a, b)));
  return clamp(2 - Math.floor(Math.log10(largest)), 1, MAX_DECIMALS);
}

/** Turns the rows of tallies into lines of text, and collects the unrounded numbers. One is made for each result. */
export class LineWriter {
  /** The table's `data`, in the order of its lines. */
  readonly data: Row[] = [];

  readonly #countDecimals?: number;

  /** @param tallies the results of all the table's tallies */
  constructor(
    readonly layout: SummaryLayout,
    tallies: readonly Row[][],
  ) {
    if (layout.context.frame.fields.weight?.length) this.#countDecimals = weightedCountDecimals(tallies);
  }

  formatCount(count: Value | undefined): string {
    const { formats } = this.layout.context;
    const number = (count as number | undefined) ?? 0;
    return this.#countDecimals === undefined ? formats.number(number) : formats.fixed(number, this.#countDecimals);
  }

  /** Adds a row to `data`. `keys` say which line it belongs to: its `variable`, `level` and `within`. */
  record(keys: Row, group: ColumnGroup, measures: Row): void {
    this.data.push({ ...keys, ...(group !== undefined && { group }), ...measures });
  }

  /** A line with a cell for each column. */
  line(label: string, depth: number, rows: Row[], format: CellFormatter): SummaryLine {
    const { columns, context } = this.layout;
    const cells = columns.map((group) => {
      const row = rowForGroup(rows, group);
      const text = format((name) => row?.[name], group, false);
      if (!context.frame.highlight) return { text };
      return { text, highlighted: format((name) => row?.[highlightName(name)], group, true) };
    });
    return { label, depth, cells };
  }

  /** A line of cells such as `53 (61.6%)`, which is also recorded in `data`. A highlighted count has no percent. */
  countLine(label: string, depth: number, keys: Row, rows: Row[], denominators: Row[]): SummaryLine {
    const { formats } = this.layout.context;
    return this.line(label, depth, rows, (measure, group, isHighlighted) => {
      const n = (measure('n') as number | undefined) ?? 0;
      if (isHighlighted) return this.formatCount(n);

      const denominator = rowForGroup(denominators, group)?.n as number | undefined;
      const percent = denominator ? (100 * n) / denominator : null;
      this.record(keys, group, { n, percent });
      if (!n || percent === null) return this.formatCount(n);
      return `${this.formatCount(n)} (${formats.percent(percent, 1, true)})`;
    });
  }
}
