import type { Formats } from '../i18n/format.ts';
import { INTERNAL_PREFIX } from '../plan/build.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import type { Table } from '../table/table.ts';
import { isContinuous } from '../table/types.ts';
import type { Chart, DataRow } from './model.ts';
import type { ChartOptions } from './options.ts';

/** All that a chart type works from. */
export interface ChartContext {
  options: ChartOptions;
  frame: Frame;
  formats: Formats;
  /** The colours that the board declares for a variable's values. */
  colorsOf(field: Field): Readonly<Record<string, string>>;
}

/** A chart type: from options to plans, and from their answers to a chart model. It never touches rows. */
export type BuildChart = (context: ChartContext) => QueryBatch<Chart>;

/** The most marks that a chart draws, scatter plots apart. */
export const MAX_MARKS = 10_000;

/** The one column that a channel names, if it names any. */
export function fieldOf({ fields }: Frame, channel: string): Field | undefined {
  const named = fields[channel] ?? [];
  if (named.length > 1) {
    throw new Error(
      `${channel} takes one variable, and has ${named.length}: ${named
        .map(({ variable }) => variable)
        .slice(0, 5)
        .join(', ')}.`,
    );
  }
  return named[0];
}

export function neededField({ frame, options }: ChartContext, channel: string): Field {
  const field = fieldOf(frame, channel);
  if (!field) throw new Error(`A ${options.type} chart needs ${channel}: the name of a column.`);
  return field;
}

export function continuousField(context: ChartContext, channel: string, instead: string, numbersOnly = false): Field {
  const field = neededField(context, channel);
  if (numbersOnly ? field.type === 'number' : isContinuous(field.type)) return field;
  const wanted = numbersOnly ? 'numbers' : 'numbers or dates';
  throw new Error(
    `${field.variable} holds ${field.type}, and ${channel} of a ${context.options.type} chart needs ${wanted}. Try type="${instead}".`,
  );
}

export function checkMarks(count: number): void {
  if (count > MAX_MARKS) {
    throw new Error(
      `This chart would have ${count.toLocaleString('en')} marks, and the most is 10,000. Set limit or breaks, or use a histogram.`,
    );
  }
}

/** A result's rows, without the columns that only the drawing needs. */
export function publicRows(table: Table): DataRow[] {
  const names = table.columns.map(({ name }) => name).filter((name) => !name.startsWith(INTERNAL_PREFIX));
  return Array.from({ length: table.length }, (_, row) =>
    Object.fromEntries(names.map((name) => [name, table.value(name, row)])),
  );
}
