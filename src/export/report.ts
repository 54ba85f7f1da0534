// A report: the entries that a reader has collected from views, rendered as one HTML file.
import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import { escapeHtml, replaceForbiddenCharacters } from '../util/markup.ts';

export interface ReportRow {
  cells: string[];
  /** The line under each cell that has one: its highlighted part. */
  secondLines?: (string | undefined)[];
  /** How many levels its label is indented. */
  depth?: number;
  /** Whether it starts a variable, or has rows nested under it. */
  leads?: boolean;
}

interface ReportTable {
  header: string[];
  /** The size of each column's group, such as "N = 86". */
  sizes?: (string | undefined)[];
  rows: ReportRow[];
  /** Whether the first cell of each row names it, and the others hold numbers. */
  hasRowLabels?: boolean;
}

/** What a view shows: an SVG image, a table, a single value or, if it is empty, none of them. */
export interface ReportFigure {
  svg?: string;
  table?: ReportTable;
  value?: string;
  /** The lines under it, such as how many rows were left out. */
  notes?: readonly string[];
}

/** One view, as it was when it was added to the report. */
export interface ReportEntry {
  heading: string;
  /** The view's subtitles, and its caption. */
  subtitles: string[];
  figure: ReportFigure;
  footers: readonly string[];
  warnings: string[];
  /** Names the chosen set of sources, such as a study. */
  set?: string;
  /** The filters and selections that applied, in words. */
  conditions: string[];
  /** Whether nothing narrowed the view, not even a condition of its own. */
  isUnfiltered: boolean;
  code: string;
  note: string;
  time: number;
}

// In pixels.
const CELL_PADDING = 10;
const INDENT = 16;

const STYLES = `body{max-width:960px;margin:32px auto;padding:0 16px;font:14px/1.5 Inter,system-ui,sans-serif;color:#1b2330;font-variant-numeric:tabular-nums}
section{margin-top:28px;padding-top:8px;border-top:1px solid #dfe3ea;break-inside:avoid}h1{margin:0}h2{margin-bottom:2px;font-size:17px}h3{margin:12px 0 0;font-size:14px}
img{max-width:100%}ul{margin:2px 0 10px}time,.quiet,summary{color:#5b6575}summary{cursor:pointer}.note{padding-left:12px;border-left:3px solid #2563b8;white-space:pre-wrap}
.table,pre{overflow:auto}table{border-spacing:0}td,th{padding:3px ${CELL_PADDING}px;border-bottom:1px solid #ebeef2;text-align:start}.figure{font-size:32px;font-weight:600}
.quiet,.warning{margin:2px 0}.warning{color:#855400}.table,img{margin:8px 0}details{margin-top:8px}thead th{border-color:#5b6575;vertical-align:bottom}
tbody th{font-weight:400}.leads>*{font-weight:600}.summary td,.summary thead th{text-align:end}td{white-space:nowrap}
td,th{vertical-align:top}.second{display:block;font-weight:400;white-space:nowrap;color:#5b6575}td .second,.summary thead th:first-child{color:#2563b8;font-size:13px}
.summary thead th:first-child{font-weight:400;text-align:start}@media print{.table{overflow:visible}td{white-space:normal}}
pre{padding:12px;border-radius:6px;background:#f3f5f8;font-size:12px}`;

/** An element that holds only text. */
const textElement = (tag: string, content: string) => `<${tag}>${escapeHtml(content)}</${tag}>`;

function paragraphs(className: string, lines: readonly string[]): string {
  return lines.map((line) => `<p class="${className}">${escapeHtml(line)}</p>`).join('');
}

function renderCell(tag: string, content: string, secondLine: string | undefined): string {
  const below = secondLine ? ` <span class="second">${escapeHtml(secondLine)}</span>` : '';
  return `<${tag}>${escapeHtml(content)}${below}</${tag}>`;
}

function renderRow({ cells, secondLines, depth = 0, leads }: ReportRow, { header, hasRowLabels }: ReportTable): string {
  const rendered = cells.map((cell, column) => renderCell('td', cell, secondLines?.[column]));
  if (hasRowLabels) {
    // A row that only names a variable has no other cells.
    const span = cells.length === 1 ? ` colspan="${header.length}"` : '';
    const indent = depth ? ` style="padding-inline-start:${CELL_PADDING + depth * INDENT}px"` : '';
    rendered[0] = `<th scope="row"${span}${indent}>${escapeHtml(cells[0])}</th>`;
  }
  return `<tr${leads ? ' class="leads"' : ''}>${rendered.join('')}</tr>`;
}

function renderTable(table: ReportTable): string {
  const sizes = table.sizes?.map((size) => size && `(${size})`);
  const header = table.header.map((cell, column) => renderCell('th', cell, sizes?.[column])).join('');
  const rows = table.rows.map((row) => renderRow(row, table)).join('\n');
  const className = table.hasRowLabels ? 'table summary' : 'table';
  return `<div class="${className}"><table><thead><tr>${header}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

function renderFigure({ figure: { svg, table, value }, heading }: ReportEntry): string {
  if (svg) {
    const url = `data:image/svg+xml,${encodeURIComponent(replaceForbiddenCharacters(svg))}`;
    return `<img alt="${escapeHtml(heading)}" src="${escapeHtml(url)}">`;
  }
  if (table) return renderTable(table);
  return value ? `<div class="figure">${escapeHtml(value)}</div>` : '';
}

function renderConditions({ conditions, isUnfiltered }: ReportEntry): string {
  const heading = textElement('h3', text('filters'));
  if (isUnfiltered) return heading + paragraphs('quiet', [text('noFilters')]);
  const items = conditions.map((condition) => textElement('li', condition));
  return items.length ? `${heading}<ul>${items.join('')}</ul>` : '';
}

/** Code must stay exact, so what HTML forbids becomes a reference. One from 128 to 159 would mean another character. */
function renderCode(code: string): string {
  const forbidden = /[^\P{Control}\t\n\r\u0080-\u009f]|\p{Noncharacter_Code_Point}/gu;
  const markup = escapeHtml(code).replace(forbidden, (character) => `&#${character.codePointAt(0)};`);
  return `<details>${textElement('summary', text('code'))}<pre><code>${markup}</code></pre></details>`;
}

function renderEntry(entry: ReportEntry, formats: Formats): string {
  const note = entry.note.trim();
  const localTime = `${formats.time(entry.time, 'datetime')} (${formats.zone})`;
  return [
    `<section>${textElement('h2', entry.heading)}`,
    paragraphs('quiet', entry.set ? [entry.set, ...entry.subtitles] : entry.subtitles),
    paragraphs('note', note ? [note] : []),
    renderFigure(entry),
    paragraphs('quiet', [...(entry.figure.notes ?? []), ...entry.footers]),
    paragraphs('warning', entry.warnings),
    renderConditions(entry),
    renderCode(entry.code),
    `<time datetime="${new Date(entry.time).toISOString()}">${escapeHtml(localTime)}</time></section>`,
  ].join('\n');
}

/** Renders a self-contained page: it runs no script, and makes no request. */
export function renderReportPage(
  heading: string,
  language: string,
  entries: readonly ReportEntry[],
  formats: Formats,
): string {
  const sections = entries.map((entry) => renderEntry(entry, formats));
  const page = `<!doctype html>
<html lang="${escapeHtml(language || 'en')}"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escapeHtml(heading)}</title><style>${STYLES}</style>
<main><h1>${escapeHtml(heading)}</h1>
${sections.join('\n')}
</main></html>
`;
  return replaceForbiddenCharacters(page);
}
