// What a chart type works from, and the checks that all types share. The types themselves are in
// src/extend/chart-types; this folder has the parts that they are built from, and the model that they build.
import type { Formats } from '../i18n/format.ts';
import { INTERNAL_PREFIX } from '../plan/build.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { Table } from '../table/table.ts';
import { isContinuous } from '../table/types.ts';
import type { DataRow } from './model.ts';
import type { ChartOptions } from './options.ts';

/** A chart type turns this into plans, and their results into a chart model. It never reads a dataset's rows itself. */
export interface ChartContext {
  options: ChartOptions;
  /** Those that are set on the chart itself, if `options` also has defaults. */
  ownOptions?: ChartOptions;
  frame: Frame;
  formats: Formats;
  /** The colours that the board declares for a variable's values. */
  colorsOf(field: Field): Readonly<Record<string, string>>;
}

/** The most marks that a chart draws. The points of a scatter plot do not count. */
export const MAX_MARKS = 10_000;

const MAX_NAMES_IN_MESSAGE = 5;

/** The one column that a channel names, if it names any. */
export function fieldOf({ fields }: Frame, channel: string): Field | undefined {
  const named = fields[channel] ?? [];
  if (named.length > 1) {
    const variables = named.slice(0, MAX_NAMES_IN_MESSAGE).map(({ variable }) => variable);
    throw new Error(`${channel} takes one variable, and has ${named.length}: ${variables.join(', ')}.`);
  }
  return named[0];
}

export function requiredField({ frame, options }: ChartContext, channel: string): Field {
  const field = fieldOf(frame, channel);
  if (!field) throw new Error(`A ${options.type} chart needs ${channel}: the name of a column.`);
  return field;
}

/**
 * The column of a channel that must hold numbers or dates.
 * @param suggestedType the chart type that the error recommends for any other column
 */
export function continuousField(context: ChartContext, channel: string, suggestedType: string): Field {
  const field = requiredField(context, channel);
  if (!isContinuous(field.type)) throw wrongType(context, channel, field, 'numbers or dates', suggestedType);
  return field;
}

/** Like `continuousField`, but dates are refused too. */
export function numberField(context: ChartContext, channel: string, suggestedType: string): Field {
  const field = requiredField(context, channel);
  if (field.type !== 'number') throw wrongType(context, channel, field, 'numbers', suggestedType);
  return field;
}

function wrongType({ options }: ChartContext, channel: string, field: Field, expected: string, suggestedType: string) {
  return new Error(
    `${field.variable} holds ${field.type}, and ${channel} of a ${options.type} chart needs ${expected}. Try type="${suggestedType}".`,
  );
}

export function checkMarkCount(count: number): void {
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
