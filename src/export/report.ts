// A report: what was collected from views, and the one HTML file that it becomes.
import { holdsIn } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import type { Plan } from '../plan/plan.ts';
import { scansOf } from '../plan/walk.ts';
import { attempt } from '../reactive/outcome.ts';
import { escapeHtml } from '../util/markup.ts';

export interface Entry {
  heading: string;
  /** An SVG picture, or the cells of a table. */
  picture: string | string[][];
  conditions: string[];
  code: string;
  note: string;
  time: number;
}

/** The filters and selections behind a plan, in words. */
export function conditionsBehind(graph: Graph, plan: Plan, scopes: string[], own: object, formats: Formats): string[] {
  const sources = new Set(scansOf([plan]).map(({ source }) => source));
  const reaches = (name: string) =>
    scansOf(attempt(() => [graph.catalog.get(name).scan]).value ?? []).some(({ source }) => sources.has(source));
  const filters = graph.filters.list().flatMap((filter) => {
    if (!holdsIn(filter, scopes) || !graph.filterOutcome(filter.id)?.value?.length || !reaches(filter.from)) return [];
    const info = filter.variable === undefined ? undefined : graph.catalog.get(filter.from).find(filter.variable);
    const values = filter.values ?? filter.choices;
    const kept =
      values?.length && info
        ? values.map((value) => formats.value(value, info)).join(', ')
        : formats.kept(filter, info ?? { type: 'text' });
    const more = [filter.keepMissing && text('withMissing'), filter.lift && text('lifted')].filter(Boolean);
    return `${graph.catalog.title(filter.from)}${info ? `, ${info.label || info.name}` : ''}: ${kept}${more.length ? ` (${more.join(', ')})` : ''}`;
  });
  const reaching = graph.selections.reaching(scopes).filter((each) => each !== graph.selections.views.get(own));
  const selections = reaching.flatMap(({ view, restrictions }) => {
    if (!restrictions.get().value?.some(({ dataset }) => reaches(dataset))) return [];
    const words = formats.selection(graph.selections.get(view), (clause) => graph.selections.columnOf(view, clause));
    return `${text(view.link === 'highlight' ? 'highlighted' : 'selections')}: ${words}`;
  });
  return [...filters, ...selections];
}

const STYLES = `body{max-width:960px;margin:32px auto;padding:0 16px;font:14px/1.5 Inter,system-ui,sans-serif;color:#1b2330;font-variant-numeric:tabular-nums}
section{margin-top:28px;padding-top:8px;border-top:1px solid #dfe3ea;break-inside:avoid}h1{margin:0}h2{font-size:17px}h3{margin:12px 0 0;font-size:14px}
img{max-width:100%}ul{margin:2px 0 10px}time,.quiet,summary{color:#5b6575}summary{cursor:pointer}.note{padding-left:12px;border-left:3px solid #2563b8;white-space:pre-wrap}
.table,pre{overflow:auto}table{border-spacing:0}td,th{padding:3px 10px;border-bottom:1px solid #ebeef2;text-align:start}.figure{font-size:32px;font-weight:600}
pre{padding:12px;border-radius:6px;background:#f3f5f8;font-size:12px}`;

function pictureOf({ picture, heading }: Entry): string {
  if (typeof picture === 'string') {
    return `<img alt="${escapeHtml(heading)}" src="data:image/svg+xml,${escapeHtml(encodeURIComponent(picture))}">`;
  }
  if (picture.length === 1 && picture[0].length === 1) return `<div class="figure">${escapeHtml(picture[0][0])}</div>`;
  const rows = picture.map(
    (cells, row) =>
      `<tr>${cells.map((cell) => (row ? `<td>${escapeHtml(cell)}</td>` : `<th>${escapeHtml(cell)}</th>`)).join('')}</tr>`,
  );
  return `<div class="table"><table>${rows.join('\n')}</table></div>`;
}

/** A page that stands alone: it runs nothing, and asks for nothing. */
export function reportPage(heading: string, language: string, entries: readonly Entry[], formats: Formats): string {
  const sections = entries.map((entry) => {
    const conditions = entry.conditions.map((each) => `<li>${escapeHtml(each)}</li>`).join('');
    return [
      `<section><h2>${escapeHtml(entry.heading)}</h2>`,
      entry.note.trim() && `<p class="note">${escapeHtml(entry.note.trim())}</p>`,
      pictureOf(entry),
      `<h3>${escapeHtml(text('filters'))}</h3>${conditions ? `<ul>${conditions}</ul>` : `<p class="quiet">${escapeHtml(text('noFilters'))}</p>`}`,
      `<details><summary>${escapeHtml(text('code'))}</summary><pre><code>${escapeHtml(entry.code)}</code></pre></details>`,
      `<time datetime="${new Date(entry.time).toISOString()}">${escapeHtml(`${formats.time(entry.time, 'datetime')} (${formats.zone})`)}</time></section>`,
    ].join('\n');
  });
  return `<!doctype html>
<html lang="${escapeHtml(language || 'en')}"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escapeHtml(heading)}</title><style>${STYLES}</style>
<main><h1>${escapeHtml(heading)}</h1>
${sections.join('\n')}
</main></html>
`;
}
