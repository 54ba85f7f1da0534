// Finds the elements that show a board's data, and the filters and selections that reach them.
import { activeConditions, type ActiveConditions } from '../../../src/board/filters/active.ts';
import type { Graph } from '../../../src/board/graph.ts';
import type { ResolvedView } from '../../../src/board/views/resolve-view.ts';
import { listReceivers } from '../../extend/link-state.ts';
import { requestContext, scopeContext } from '../base/context.ts';
import { SingleValueElement } from '../base/single-value-element.ts';
import type { ViewElement } from '../base/view-element.ts';

/** An element that shows data. */
export interface Reader {
  scopes: readonly string[];
  /** An extension has none, since it can ask for any dataset. */
  view?: ResolvedView;
  /** False while a view is loading or broken. */
  isReady: boolean;
}

/** `<view-defaults>` has the options of a view, but nothing to export. */
const isView = (owner: object): owner is ViewElement =>
  owner instanceof SingleValueElement || (owner instanceof Element && 'subject' in owner);

function viewReader(element: ViewElement): Reader {
  const { scopes, view } = element.inspect();
  return { scopes, view, isReady: !!view };
}

function extensionReader(element: Element): Reader {
  return { scopes: requestContext(element, scopeContext)?.names() ?? [], isReady: true };
}

/** The same conditions reach any two readers with the same key. */
function readerKey({ scopes, view, isReady }: Reader): string {
  const joined = Object.values(view?.fields ?? {}).flatMap((fields) => fields.map(({ dataset }) => dataset));
  const picks = [...(view?.references.usedPicks ?? [])];
  return JSON.stringify([scopes, isReady, view?.dataset, [...new Set(joined)].sort(), picks]);
}

/** The readers among some of a board's elements. One stands for all that read the same data in the same scopes. */
export function findReaders(graph: Graph, isIncluded: (element: Element) => boolean): Reader[] {
  // Read only to subscribe: another link lets conditions reach other readers.
  graph.links.all();
  const owners = graph.reporters.entries().map(([owner]) => owner);
  const extensions = listReceivers(graph).map(({ element }) => element);
  const readers = [
    ...owners.filter(isView).filter(isIncluded).map(viewReader),
    ...extensions.filter(isIncluded).map(extensionReader),
  ];
  return [...new Map(readers.map((reader) => [readerKey(reader), reader])).values()];
}

/** The ids of the conditions that reach some readers, and the `routesOf` for which they were worked out. */
interface Reach {
  routes: string;
  filterIds: Set<string>;
  viewIds: Set<string>;
}

/** Readers are found anew when datasets or links change, so an entry cannot outlive those. */
const reachByReaders = new WeakMap<readonly Reader[], Reach>();

/** All that decides where the conditions travel. It leaves out their values, so it stays the same during a brush. */
function routesOf(graph: Graph, readers: readonly Reader[]): string {
  const routes = readers.map(({ scopes }) => {
    const { filters, highlights } = graph.filterContext({ scopes });
    return [...filters, ...highlights].map(({ id, origin, dataset, lifts }) => [id, origin, dataset, lifts]);
  });
  return JSON.stringify(routes);
}

function findReach(graph: Graph, readers: readonly Reader[], routes: string): Reach {
  const found = readers
    .filter(({ isReady }) => isReady)
    .map(({ scopes, view }) => activeConditions(graph, { scopes }, view && ((context) => view.frameFor(context).rows)));
  return {
    routes,
    filterIds: new Set(found.flatMap(({ filters }) => filters.map(({ id }) => id))),
    viewIds: new Set(found.flatMap(({ selections }) => selections.map(({ id }) => id))),
  };
}

/** The filters and selections that reach at least one reader, in the board's order. Throws while they are loading. */
export function conditionsReaching(graph: Graph, readers: readonly Reader[]): ActiveConditions {
  const routes = routesOf(graph, readers);
  const known = reachByReaders.get(readers);
  const reach = known?.routes === routes ? known : findReach(graph, readers, routes);
  reachByReaders.set(readers, reach);

  const views = graph.selections.views.values().map(({ view }) => view);
  return {
    filters: graph.filters.list().filter(({ id }) => reach.filterIds.has(id)),
    selections: views.filter(({ id }) => reach.viewIds.has(id)),
  };
}
