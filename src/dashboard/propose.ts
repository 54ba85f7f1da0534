// Proposes a first dashboard for any tables, with one page for each.
import type { ChartOptions } from '../charts/options.ts';
import type { Table } from '../table/table.ts';
import { isTemporal } from '../table/types.ts';
import { collection, type Collection } from './collection.ts';
import { dashboard } from './dashboard.ts';
import { guessLinks, profileColumns, soundsLikeId, type ColumnProfile } from './guess-links.ts';
import type { DashboardSpec } from './spec.ts';

export interface DataFile {
  name: string;
  src: string;
  table: Table;
}

/** A column with at most this many distinct values gets a bar for each. */
const MAX_NUMBER_CATEGORIES = 7;
const MAX_TEXT_CATEGORIES = 12;
/** A text column with more distinct values than this is free text, and gets no chart. */
const MAX_RANKED_VALUES = 5000;
/** With more bars, or longer labels, the bars are horizontal. */
const MAX_VERTICAL_BARS = 5;
const MAX_VERTICAL_LABEL = 14;

function isCategorical({ type, values, valueLabels }: ColumnProfile): boolean {
  if (isTemporal(type)) return false;
  return !!valueLabels || values.length <= (type === 'number' ? MAX_NUMBER_CATEGORIES : MAX_TEXT_CATEGORIES);
}

function barChart({ name, type, values }: ColumnProfile): ChartOptions {
  const needsRoom =
    values.length > MAX_VERTICAL_BARS || values.some((value) => String(value).length > MAX_VERTICAL_LABEL);
  return { x: name, horizontal: (type === 'text' && needsRoom) || undefined };
}

function proposePage(table: Table, allColumns: ColumnProfile[]): Collection {
  // Sort the columns that are worth a chart by the kind of chart that suits them.
  const columns = allColumns.filter(({ name, values }) => values.length > 1 && !soundsLikeId(name));
  const categories = columns.filter(isCategorical);
  const others = columns.filter((column) => !isCategorical(column));
  const numbers = others.filter(({ type }) => type === 'number');
  const dates = others.filter(({ type }) => isTemporal(type));
  const maxRanked = Math.min(MAX_RANKED_VALUES, table.length / 2);
  const ranked = others.filter(({ type, values }) => type === 'text' && values.length <= maxRanked);

  // Value boxes, then a few charts of each kind, and then the rows.
  let page = collection().add('value', { label: 'Rows' });
  for (const { name } of numbers.slice(0, 3)) page = page.add('value', { stat: 'median', of: name });
  for (const column of categories.slice(0, 4)) page = page.chart(barChart(column));
  for (const { name } of numbers.slice(0, 4)) page = page.chart({ type: 'histogram', x: name });
  if (dates.length) page = page.chart({ type: 'timeline', x: dates[0].name });
  for (const { name } of ranked.slice(0, 2)) page = page.chart({ x: name, sort: 'value', limit: 10, horizontal: true });
  if (numbers.length > 1) page = page.chart({ type: 'scatter', x: numbers[0].name, y: numbers[1].name });
  return page.add('table');
}

export function proposeDashboard(files: readonly DataFile[]): DashboardSpec {
  const profiles = files.map((file) => ({ ...file, columns: profileColumns(file.table) }));
  const heading = files.map(({ name }) => name).join(', ');
  let result = dashboard({ shell: { heading }, links: guessLinks(profiles) }).shared(collection().add('panel'));

  for (const { name, src, table, columns } of profiles) {
    const key = columns.find((column, index) => column.isKey && (index === 0 || soundsLikeId(column.name)));
    result = result.source({ name, src, primaryKey: key && [key.name] });
    result = result.page(name, proposePage(table, columns), { from: name });
  }
  return result.toJSON();
}
