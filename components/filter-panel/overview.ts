// The row counts at the top of a dataset's section: their query, and how they are shown.
import { html, nothing } from 'lit';
import type { Graph } from '../../src/board/graph.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { countRows, filterByPredicates } from '../../src/plan/build.ts';
import type { Plan } from '../../src/plan/plan.ts';
import type { QueryBatch } from '../../src/plan/query-batch.ts';
import type { LiveState } from '../../src/reactive/live-query.ts';
import type { Table } from '../../src/table/table.ts';

/** The number of rows with the filters applied, and without. */
interface RowCounts {
  kept: number;
  total: number;
}

/** A dataset's row counts, and for each parent the number of rows that have a child row here: "12 of 40 subjects". */
export interface Overview extends RowCounts {
  parents: (RowCounts & { name: string })[];
}

export function overviewQuery(graph: Graph, datasetName: string, scopes: readonly string[]): QueryBatch<Overview> {
  const parentLinks = graph.links.all().filter(({ child }) => child === datasetName);

  /** One plan that counts the rows, and then one for each parent. */
  const countPlans = (rows: Plan) => {
    const parentRows = parentLinks.map(({ parent, on }) =>
      filterByPredicates(graph.catalog.get(parent).scan, [
        { other: rows, on: on.map(([childKey, parentKey]) => [parentKey, childKey]) },
      ]),
    );
    return [rows, ...parentRows].map(countRows);
  };
  const keptPlans = countPlans(graph.keptRows(datasetName, { scopes }));
  const totalPlans = countPlans(graph.baseRows(datasetName, { scopes }));

  const read = (tables: Table[]): Overview => {
    const countsAt = (index: number): RowCounts => ({
      kept: tables[index].value('count', 0) as number,
      total: tables[keptPlans.length + index].value('count', 0) as number,
    });
    const parents = parentLinks.map(({ parent }, index) => ({ name: parent, ...countsAt(index + 1) }));
    return { ...countsAt(0), parents };
  };
  return { plans: [...keptPlans, ...totalPlans], read };
}

function formatCounts({ kept, total }: RowCounts, formats: Formats) {
  return { kept: formats.number(kept), total: formats.number(total) };
}

/** "120/400", with a full sentence for screen readers. */
export function renderRowCount(title: string, state: LiveState<Overview> | undefined, formats: Formats) {
  if (state?.last) {
    const { kept, total } = formatCounts(state.last, formats);
    return html`<span aria-hidden="true">${kept}<span class="muted">/${total}</span></span
      ><span class="unseen">${text('rowsKept', { name: title, kept, total })}</span>`;
  }
  return state?.status === 'pending' ? html`<span class="muted">${text('loading')}</span>` : nothing;
}

/** A bar for the share of kept rows, and a line about the parents. */
export function renderOverview(graph: Graph, { kept, total, parents }: Overview, formats: Formats) {
  const percent = total ? (100 * kept) / total : 0;
  const parentCounts = parents.map((parent) =>
    text('parentsKept', { ...formatCounts(parent, formats), parent: graph.catalog.title(parent.name) }),
  );

  return html`<div class="overview" part="overview">
    <div class="meter" aria-hidden="true"><div .style=${`width: ${percent}%`}></div></div>
    ${parents.length ? html`<div class="hint muted">${parentCounts.join('; ')}</div>` : nothing}
  </div>`;
}
