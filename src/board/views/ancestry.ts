import { allScans } from '../../plan/walk.ts';
import { suggest } from '../../util/suggest.ts';
import type { Dataset, DatasetPredicate, FilterContext } from '../dataset.ts';
import { linksAmong } from '../links/join-tree.ts';
import { pathsFrom, type Hop } from '../links/paths.ts';
import type { resolveView } from './resolve-view.ts';

export type ViewServices = Parameters<typeof resolveView>[0];

/** The channel that brings the ancestor's key into the view's rows. No chart type sees it. */
export const KEY_CHANNEL = 'ancestor key';

/** For each ancestor of a dataset, the way up to it. */
export function pathsToAncestors({ catalog, propagator }: ViewServices, name: string): Map<string, Hop[]> {
  const paths = pathsFrom(name, linksAmong([catalog.get(name)], propagator.links.all()));
  return new Map([...paths].filter(([, path]) => path.length > 0 && path.every(({ up }) => up)));
}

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
    const ancestors = pathsToAncestors(board, dataset);
    const path = ancestors.get(catalog.get(name).name);
    if (!path) {
      const remedy = ancestors.size ? suggest(name, [...ancestors.keys()]) : 'Add a <data-link>.';
      throw new Error(`${attribute} must be a parent of ${dataset}, and ${name} is not. ${remedy}`);
    }

    this.datasets = [name, ...pathsToAncestors(board, name).keys()].map((each) => catalog.get(each));
    this.below = path.map(({ from }) => from);
    this.key = path[path.length - 1].on.map(([, parentColumn]) => `${name}.${parentColumn}`);
    const sources = allScans([catalog.get(dataset).scan]).map(({ source }) => source);
    this.#own = new Set([dataset, ...sources.filter((source) => !ancestors.has(source))]);
  }

  /**
   * The conditions that narrow N, the number of the ancestor's rows. These are all but the plain selections of the
   * view's own rows: a click on "severe" asks how many of all subjects had a severe event.
   */
  narrowingN({ filters, highlights }: FilterContext): FilterContext {
    const isOfOwnRows = ({ dataset, through }: DatasetPredicate) =>
      this.#own.has(dataset) || (through !== undefined && this.#own.has(through.dataset));
    const narrowsN = (predicate: DatasetPredicate) => predicate.origin !== 'selection' || !isOfOwnRows(predicate);
    return { filters: filters.filter(narrowsN), highlights: highlights.filter(narrowsN) };
  }
}
