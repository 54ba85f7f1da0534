import { allScans } from '../../plan/walk.ts';
import { suggest } from '../../util/suggest.ts';
import type { Dataset, DatasetPredicate, FilterContext } from '../dataset.ts';
import type { SelectingView, Selections } from '../filters/selections.ts';
import { pathsToAncestors } from '../links/join-tree.ts';
import type { Hop } from '../links/paths.ts';
import type { resolveView } from './resolve-view.ts';

export type ViewServices = Parameters<typeof resolveView>[0] & { selections: Selections };

/** For each ancestor of a dataset, the way up to it. */
export function ancestorsOf({ catalog, propagator }: ViewServices, name: string): Map<string, Hop[]> {
  return pathsToAncestors(catalog.get(name), propagator.links.all());
}

const sourcesOf = ({ scan }: Dataset) => allScans([scan]).map(({ source }) => source);

/** How a view's dataset relates to the ancestor whose rows the view counts. */
export class Ancestry {
  /** The ancestor first, and then its own ancestors. Their columns have one value for each of its rows. */
  readonly datasets: Dataset[];
  /** The names of the datasets on the way up to the ancestor, starting with the view's. */
  readonly below: string[];
  /** The columns that identify a row of the ancestor, each as `dataset.column`. */
  readonly key: string[];
  /** The view's dataset and, if it is derived, the sources of its rows. */
  readonly #own: Set<string>;

  /** @param attribute the attribute that names the ancestor, for the error if it is none */
  constructor(
    readonly board: ViewServices,
    dataset: string,
    readonly name: string,
    attribute: string,
  ) {
    const { catalog } = board;
    const ancestors = ancestorsOf(board, dataset);
    const path = ancestors.get(catalog.get(name).name);
    if (!path) {
      const remedy = ancestors.size ? suggest(name, [...ancestors.keys()]) : 'Add a <data-link>.';
      throw new Error(`${attribute} must be a parent of ${dataset}, and ${name} is not. ${remedy}`);
    }

    for (const { from, to } of path) {
      catalog.get(from).requireColumns();
      catalog.get(to).requireColumns();
    }
    this.datasets = [name, ...ancestorsOf(board, name).keys()].map((each) => catalog.get(each));
    this.below = path.map(({ from }) => from);
    this.key = path[path.length - 1].on.map(([, parentColumn]) => `${name}.${parentColumn}`);
    const sources = sourcesOf(catalog.get(dataset));
    this.#own = new Set([dataset, ...sources.filter((source) => !ancestors.has(source))]);
  }

  /**
   * The conditions that narrow N, the number of the ancestor's rows. A plain selection of the view's own rows does so
   * only by what it says about the ancestor: a click on "severe" asks how many of all subjects had a severe event.
   */
  narrowingN({ filters, highlights }: FilterContext): FilterContext {
    return { filters: this.#forAncestor(filters), highlights: this.#forAncestor(highlights) };
  }

  #forAncestor(predicates: readonly DatasetPredicate[]): DatasetPredicate[] {
    const { selections } = this.board;
    const isFrom = (view: SelectingView, { id, origin }: DatasetPredicate) => origin === 'selection' && id === view.id;
    const views = selections.views
      .values()
      .map(({ view }) => view)
      .filter((view) => predicates.some((predicate) => isFrom(view, predicate)) && this.#selectsOwnRows(view));

    const names = this.datasets.map(({ name }) => name);
    const others = predicates.filter((predicate) => !views.some((view) => isFrom(view, predicate)));
    const parts = views.filter(({ lift }) => lift !== false).flatMap((view) => selections.partAbout(view, names));
    return [...others, ...parts.map((part): DatasetPredicate => ({ ...part, origin: 'selection' }))];
  }

  /** Whether another view selects the same kind of rows as this one shows: directly, or in a transform or a merge. */
  #selectsOwnRows({ selects, resolve }: SelectingView): boolean {
    const dataset = this.board.catalog.get(resolve().dataset);
    const isOwn = (name: string) => this.#own.has(name);
    if (selects && selects !== dataset.name && !isOwn(selects)) return false;
    return isOwn(dataset.name) || (!dataset.varies && sourcesOf(dataset).some(isOwn));
  }
}
