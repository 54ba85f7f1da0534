// Turns the options of a summary table into its query.
import type { Graph } from '../../board/graph.ts';
import { resolveViewPer } from '../../board/views/per.ts';
import type { ResolvedView, ViewColumns } from '../../board/views/resolve-view.ts';
import type { CardOptions } from '../../charts/options.ts';
import type { Formats } from '../../i18n/format.ts';
import type { Frame } from '../../plan/frame.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { List } from '../../util/attributes.ts';
import { oneOf } from '../../util/suggest.ts';
import { summary, type Summary } from './summary.ts';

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
export function checkOptions({ variables, digits, sort }: SummaryOptions): void {
  if (!variables?.length) throw new Error('A summary table needs variables: the columns to summarise.');
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 0 && digits <= 10)) {
    throw new Error('digits must be a whole number from 0 to 10.');
  }
  if (sort) oneOf('sort', sort, ['order', 'value']);
}

/** With `subjects`, a subject has one group and one weight. So these come from the parent, even if the child has a copy. */
function columnOfParent(graph: Graph, view: ResolvedView, channel: string, subjects: string): string | undefined {
  const [field] = view.fields[channel] ?? [];
  if (!field) return undefined;
  if (field.dataset !== view.dataset) return `${field.dataset}.${field.variable}`;
  if (!graph.catalog.get(subjects).find(field.variable)) {
    throw new Error(
      `To count rows of ${subjects}, ${channel} must be a column of ${subjects}, and ${field.variable} is not. Name one, as in ${channel}="${subjects}.…".`,
    );
  }
  return `${subjects}.${field.variable}`;
}

export function resolveSummary(graph: Graph, request: ViewColumns, { per, subjects }: SummaryOptions): ResolvedView {
  if (!subjects) return resolveViewPer(graph, request, per);

  // This comes first, so that a wrong name in `subjects` is the error that is reported.
  const view = resolveViewPer(graph, request, subjects, 'subjects');
  if (!view.ancestorOwns) return view;
  const by = columnOfParent(graph, view, 'by', subjects);
  const weight = columnOfParent(graph, view, 'weight', subjects);
  const withParentColumns: ViewColumns = {
    ...request,
    from: view.references.defaultDataset.name,
    channels: { ...request.channels, by, weight },
    picks: [...view.references.usedPicks, ...(request.picks ?? [])],
  };
  return resolveViewPer(graph, withParentColumns, subjects, 'subjects');
}

export function summaryQuery(options: SummaryOptions, frame: Frame, formats: Formats): QueryBatch<Summary> {
  const { nested, total, digits, sort, includeMissing, missingLabel } = options;
  return summary({
    options: { sort, includeMissing, missingLabel },
    formats,
    colorsOf: () => ({}),
    frame,
    onlyCounts: !!options.subjects && !!frame.per,
    nested,
    total,
    digits,
  });
}
