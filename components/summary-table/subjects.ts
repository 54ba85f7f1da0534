import type { Dataset } from '../../src/board/dataset.ts';
import type { Graph } from '../../src/board/graph.ts';
import { linksAmong } from '../../src/board/links/join-tree.ts';
import { pathsFrom } from '../../src/board/links/paths.ts';
import { resolveView, type ResolvedView, type ViewColumns } from '../../src/board/views/resolve-view.ts';

/**
 * The frames for a table that counts subjects, which are the rows of a parent dataset. A table of adverse events, for
 * example, counts the patients who had each event, out of all patients.
 *
 * Returns `frame`, the view's rows with the key of their subject, and `subjects`, the parent's rows for the denominator.
 * @param subjects the name of the parent dataset
 */
export function subjectFrames(
  graph: Graph,
  view: ResolvedView,
  request: ViewColumns,
  scopes: string[],
  subjects: string,
) {
  const parent = graph.catalog.get(subjects);
  const subject = { list: subjectKey(graph, view.dataset, subjects) };
  const by = columnOfParent(view, 'by', parent, subjects);
  const weight = columnOfParent(view, 'weight', parent, subjects);

  const filterContext = graph.filterContext({ scopes });
  const frameUpTo = (upTo?: string) => {
    const channels = { ...request.channels, by, weight, subject };
    return resolveView(graph, { ...request, from: view.references.defaultDataset.name, upTo, channels }).frameFor(
      filterContext,
    );
  };
  return { frame: frameUpTo(), subjects: frameUpTo(subjects) };
}

/** The columns that identify a subject, each as `dataset.column`. Every link on the way there must lead to a parent. */
function subjectKey(graph: Graph, dataset: string, subjects: string): string[] {
  const links = linksAmong([graph.catalog.get(dataset)], graph.links.all());
  const path = pathsFrom(dataset, links).get(subjects);
  if (!path?.length || !path.every(({ up }) => up)) {
    throw new Error(`subjects must be a parent of ${dataset}, and ${subjects} is not. Add a <data-link>.`);
  }
  const lastLink = path[path.length - 1];
  return lastLink.on.map(([, parentColumn]) => `${subjects}.${parentColumn}`);
}

/** A subject has one group and one weight. So these come from the parent, even if the view's dataset has a copy. */
function columnOfParent(view: ResolvedView, channel: string, parent: Dataset, subjects: string): string | undefined {
  const [field] = view.fields[channel];
  if (!field) return undefined;
  if (field.dataset !== view.dataset) return `${field.dataset}.${field.variable}`;
  if (!parent.find(field.variable)) {
    throw new Error(
      `To count rows of ${subjects}, ${channel} must be a column of ${subjects}, and ${field.variable} is not.`,
    );
  }
  return `${subjects}.${field.variable}`;
}
