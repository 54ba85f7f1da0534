import type { Graph } from '../../src/board/graph.ts';
import type { ReportFigure } from '../../src/export/report.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { limit } from '../../src/plan/build.ts';
import type { CellFormatter } from './cells.ts';
import type { Page } from './page.ts';

const MAX_ROWS = 50;

/** The first rows of a table for a report, however far it is scrolled, with its column labels and formats. */
export async function tableFigure(
  graph: Graph,
  { plan, fields, rowCount }: Page,
  search: string,
  format: CellFormatter,
  formats: Formats,
): Promise<ReportFigure> {
  const table = await graph.engine.run(limit(plan, MAX_ROWS));
  const rows = Array.from({ length: table.length }, (_, row) => ({
    cells: fields.map((field) => format(table.value(field.name, row), field)),
  }));

  const notes = [];
  if (!rowCount) notes.push(text('noRows'));
  if (rowCount > MAX_ROWS) notes.push(text('firstRowsOf', { count: MAX_ROWS, total: formats.number(rowCount) }));
  if (search) notes.push(`${text('search')}: ${search}`);
  return { table: { header: fields.map(({ title }) => title), rows }, notes };
}
