import { html, nothing } from 'lit';
import type { Graph } from '../../src/board/graph.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { countRows, passing } from '../../src/plan/build.ts';
import type { Plan } from '../../src/plan/plan.ts';
import type { QueryBatch } from '../../src/plan/query-batch.ts';

interface Kept {
  kept: number;
  total: number;
}

/** A dataset's rows, and for each of its parents, the rows that have one of them. */
export interface Overview extends Kept {
  parents: (Kept & { name: string })[];
}

export function overview(graph: Graph, name: string, scopes: readonly string[]): QueryBatch<Overview> {
  const links = graph.links.all().filter(({ child }) => child === name);
  const counts = (rows: Plan) => {
    const parents = links.map(({ parent, on }) =>
      passing(graph.catalog.get(parent).scan, [{ other: rows, on: on.map(([own, theirs]) => [theirs, own]) }]),
    );
    return [rows, ...parents].map(countRows);
  };
  return {
    plans: [...counts(graph.keptRows(name, { scopes })), ...counts(graph.baseRows(name, { scopes }))],
    read(tables) {
      const [kept, total] = [0, links.length + 1].map(
        (start) => (index: number) => tables[start + index].value('count', 0) as number,
      );
      return {
        kept: kept(0),
        total: total(0),
        parents: links.map(({ parent }, index) => ({ name: parent, kept: kept(index + 1), total: total(index + 1) })),
      };
    },
  };
}

export function renderOverview(graph: Graph, { kept, total, parents }: Overview, formats: Formats) {
  const written = (counts: Kept) => ({ kept: formats.number(counts.kept), total: formats.number(counts.total) });
  return html`<div class="overview" part="overview">
    <div class="meter" aria-hidden="true"><div .style=${`width: ${total ? (100 * kept) / total : 0}%`}></div></div>
    ${parents.length ? html`<div class="hint muted">${parents.map((parent) => text('parentsKept', { ...written(parent), parent: graph.catalog.title(parent.name) })).join('; ')}</div>` : nothing}
  </div>`;
}
