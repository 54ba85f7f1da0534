import type { CardOptions } from '../../src/charts/options.ts';
import type { Formats } from '../../src/i18n/format.ts';
import type { Frame } from '../../src/plan/frame.ts';
import type { QueryBatch } from '../../src/plan/query-batch.ts';
import type { List } from '../../src/util/attributes.ts';
import { summary, type Summary } from '../../src/views/summary/summary.ts';

export interface SummaryOptions extends CardOptions {
  variables?: List;
  by?: string;
  subjects?: string;
  nested?: boolean;
  total?: boolean;
  sort?: 'order' | 'value';
  digits?: number;
}

/** Throws if the options cannot make a table. */
export function checkOptions({ variables, digits }: SummaryOptions): void {
  if (!variables?.length) throw new Error('A summary table needs variables: the columns to summarise.');
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 0 && digits <= 10)) {
    throw new Error('digits must be a whole number from 0 to 10.');
  }
}

/** The query for a table. `frames.subjects` is there if it counts the rows of a parent: see `subjectFrames`. */
export function summaryQuery(
  options: SummaryOptions,
  frames: { frame: Frame; subjects?: Frame },
  formats: Formats,
): QueryBatch<Summary> {
  const { nested, total, digits, sort, includeMissing, missingLabel } = options;
  return summary({
    options: { sort, includeMissing, missingLabel },
    formats,
    colorsOf: () => ({}),
    ...frames,
    nested,
    total,
    digits,
  });
}
