import type { Graph } from '../../src/board/graph.ts';
import { linksAmong } from '../../src/board/links/join-tree.ts';
import { pathsFrom } from '../../src/board/links/paths.ts';
import { resolveView, type ResolvedView, type ViewColumns } from '../../src/board/views/resolve-view.ts';

/** The frames for counting subjects: the view's own with their key, and theirs. */
export function subjectFrames(
  graph: Graph,
  outline: ResolvedView,
  request: ViewColumns,
  scopes: string[],
  subjects: string,
) {
  const { dataset, fields } = outline;
  const parent = graph.catalog.get(subjects);
  const hop = pathsFrom(dataset, linksAmong([graph.catalog.get(dataset)], graph.links.all())).get(subjects);
  if (!hop?.length || !hop.every(({ up }) => up)) {
    throw new Error(`subjects must be a parent of ${dataset}, and ${subjects} is not. Add a <data-link>.`);
  }
  // A subject has one group and one weight, so these are the parent's columns even where the child has a copy.
  const [by, weight] = ['by', 'weight'].map((channel) => {
    const [field] = fields[channel];
    if (!field || field.dataset !== dataset) return field && `${field.dataset}.${field.variable}`;
    if (!parent.find(field.variable)) {
      throw new Error(
        `To count rows of ${subjects}, ${channel} must be a column of ${subjects}, and ${field.variable} is not.`,
      );
    }
    return `${subjects}.${field.variable}`;
  });
  const subject = { list: hop[hop.length - 1].on.map(([, key]) => `${subjects}.${key}`) };
  const filterContext = graph.filterContext({ scopes });
  const frameFor = (upTo?: string) =>
    resolveView(graph, {
      ...request,
      from: outline.references.own.name,
      upTo,
      channels: { ...request.channels, by, weight, subject },
    }).under(filterContext);
  return { frame: frameFor(), subjects: frameFor(subjects) };
}
