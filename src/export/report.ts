// A report: the entries that a reader has collected from views, rendered as one HTML file.
import { appliesInScopes } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import type { Plan } from '../plan/plan.ts';
import { allScans } from '../plan/walk.ts';
import { attempt } from '../reactive/outcome.ts';
import { escapeHtml } from '../util/markup.ts';

/** One view, as it was when it was added to the report. */
export interface ReportEntry {
  heading: string;
  /** An SVG image, or the cells of a table with its header first. */
  picture: string | string[][];
  /** The filters and selections that applied, in words. */
  conditions: string[];
  code: string;
  note: string;
  time: number;
}

type Filter = ReturnType<Graph['filters']['list']>[number];

/** For example, "Orders, Country: FR, DE". */
function describeFilter(graph: Graph, filter: Filter, formats: Formats): string {
  const column = filter.variable === undefined ? undefined : graph.catalog.get(filter.from).find(filter.variable);
  const values = filter.values ?? filter.choices;
  const kept =
    values?.length && column
      ? values.map((value) => formats.value(value, column)).join(', ')
      : formats.clause(filter, column ?? { type: 'text' });

  const flags = [];
  if (filter.keepMissing) flags.push(text('withMissing'));
  if (filter.lift) flags.push(text('lifted'));

  const variable = column ? `, ${column.label || column.name}` : '';
  const suffix = flags.length ? ` (${flags.join(', ')})` : '';
  return `${graph.catalog.title(filter.from)}${variable}: ${kept}${suffix}`;
}

/**
 * Describes the filters and selections that affect a plan.
 * @param element the view that runs the plan. Its own selection does not filter it, and is left out.
 */
export function describeConditions(
  graph: Graph,
  plan: Plan,
  scopes: string[],
  element: object,
  formats: Formats,
): string[] {
  const sources = new Set(allScans([plan]).map(({ source }) => source));
  const planReads = (dataset: string) => {
    const scan = attempt(() => graph.catalog.get(dataset).scan).value;
    return scan !== undefined && allScans([scan]).some(({ source }) => sources.has(source));
  };

  const conditions = [];
  for (const filter of graph.filters.list()) {
    const isActive = appliesInScopes(filter, scopes) && graph.filterOutcome(filter.id)?.value?.length;
    if (isActive && planReads(filter.from)) conditions.push(describeFilter(graph, filter, formats));
  }

  const others = graph.selections
    .viewsInScopes(scopes)
    .filter((other) => other !== graph.selections.views.get(element));
  for (const { view, predicates: restrictions } of others) {
    if (!restrictions.get().value?.some(({ dataset }) => planReads(dataset))) continue;
    const words = formats.selection(graph.selections.get(view), (clause) => graph.selections.columnOf(view, clause));
    conditions.push(`${text(view.link === 'highlight' ? 'highlighted' : 'selections')}: ${words}`);
  }
  return conditions;
}

const STYLES = `body{max-width:960px;margin:32px auto;padding:0 16px;font:14px/1.5 Inter,system-ui,sans-serif;color:#1b2330;font-variant-numeric:tabular-nums}
section{margin-top:28px;padding-top:8px;border-top:1px solid #dfe3ea;break-inside:avoid}h1{margin:0}h2{font-size:17px}h3{margin:12px 0 0;font-size:14px}
img{max-width:100%}ul{margin:2px 0 10px}time,.quiet,summary{color:#5b6575}summary{cursor:pointer}.note{padding-left:12px;border-left:3px solid #2563b8;white-space:pre-wrap}
.table,pre{overflow:auto}table{border-spacing:0}td,th{padding:3px 10px;border-bottom:1px solid #ebeef2;text-align:start}.figure{font-size:32px;font-weight:600}
pre{padding:12px;border-radius:6px;background:#f3f5f8;font-size:12px}`;

/** An element that holds only text. */
const textElement = (tag: string, content: string) => `<${tag}>${escapeHtml(content)}</${tag}>`;

function renderPicture({ picture, heading }: ReportEntry): string {
  if (typeof picture === 'string') {
    return `<img alt="${escapeHtml(heading)}" src="data:image/svg+xml,${escapeHtml(encodeURIComponent(picture))}">`;
  }
  const isSingleValue = picture.length === 1 && picture[0].length === 1;
  if (isSingleValue) return `<div class="figure">${escapeHtml(picture[0][0])}</div>`;

  const rows = picture.map((cells, index) => {
    const tag = index === 0 ? 'th' : 'td';
    return `<tr>${cells.map((cell) => textElement(tag, cell)).join('')}</tr>`;
  });
  return `<div class="table"><table>${rows.join('\n')}</table></div>`;
}

function renderConditions(conditions: string[]): string {
  if (!conditions.length) return `<p class="quiet">${escapeHtml(text('noFilters'))}</p>`;
  return `<ul>${conditions.map((condition) => textElement('li', condition)).join('')}</ul>`;
}

function renderEntry(entry: ReportEntry, formats: Formats): string {
  const note = entry.note.trim();
  const localTime = `${formats.time(entry.time, 'datetime')} (${formats.zone})`;
  return [
    `<section>${textElement('h2', entry.heading)}`,
    note ? `<p class="note">${escapeHtml(note)}</p>` : '',
    renderPicture(entry),
    textElement('h3', text('filters')) + renderConditions(entry.conditions),
    `<details>${textElement('summary', text('code'))}<pre>${textElement('code', entry.code)}</pre></details>`,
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
  return `<!doctype html>
<html lang="${escapeHtml(language || 'en')}"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escapeHtml(heading)}</title><style>${STYLES}</style>
<main><h1>${escapeHtml(heading)}</h1>
${sections.join('\n')}
</main></html>
`;
}
