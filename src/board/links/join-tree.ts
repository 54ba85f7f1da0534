// Finds the joins that connect some datasets along the links, for views and for merges.
import type { Uniqueness } from '../../plan/plan.ts';
import type { Dataset, Link } from '../dataset.ts';
import { pathsFrom, pathsUp, type Hop } from './paths.ts';

/** The links that can join some datasets: those that the derived ones inherit, and those between sources. */
export const linksAmong = (datasets: readonly Dataset[], links: readonly Link[]): Link[] => [
  ...datasets.flatMap(({ details }) => details.derivation?.parents ?? []),
  ...links,
];

/** The way up to each ancestor of a dataset, also along the links that it inherits. */
export function pathsToAncestors(dataset: Dataset, links: readonly Link[]): Map<string, Hop[]> {
  const paths = pathsUp(dataset.name, linksAmong([dataset], links));
  paths.delete(dataset.name);
  return paths;
}

/** The first of some datasets that is not an ancestor of another of them. */
export function lowestDataset(datasets: readonly Dataset[], links: readonly Link[]): Dataset {
  const ancestors = new Set(datasets.flatMap(({ name }) => [...pathsUp(name, links).keys()].slice(1)));
  return datasets.find(({ name }) => !ancestors.has(name)) ?? datasets[0];
}

/** One join of a join tree. */
export interface Branch extends Hop {
  unique: Uniqueness;
}

/** If a path goes down from `hop` through datasets that were not asked for, and then up, the one where it turns. */
function junctionAfter(hop: Hop, path: Hop[], wanted: string[]): string | undefined {
  const rest = path.slice(path.indexOf(hop));
  const turn = rest.findIndex(({ up }) => up);
  if (turn <= 0 || rest.slice(0, turn).some(({ to }) => wanted.includes(to))) return undefined;
  return rest[turn].from;
}

/** Which side of a join must have unique keys so that no row is multiplied, and the error if it does not. */
function requiredUniqueness(hop: Hop, path: Hop[], wanted: string[], remedy: string): Uniqueness {
  const start = path[0].from;
  const end = path[path.length - 1].to;
  const key = hop.link.on.map(([, parentKey]) => parentKey).join(', ');

  // A lookup needs one parent for each key.
  if (hop.up) {
    return {
      side: 'other',
      otherwise: `${hop.to} has several rows with one ${key}, so its columns cannot be looked up from ${hop.from}. Check the link.`,
    };
  }

  // A path through a junction table would count each wanted row once for each of its rows in that table.
  const junction = junctionAfter(hop, path, wanted);
  if (junction) {
    return {
      side: 'other',
      otherwise: `${start} and ${end} meet only in ${junction}, many to many, so a join would multiply rows. Take the rows from ${junction}, ${remedy}`,
    };
  }

  // Any other join to a child may be one-to-many or many-to-one, but not many-to-many.
  const others = wanted.filter((name) => name !== end && name !== hop.from).join(', ') || start;
  return {
    side: 'either',
    otherwise: `${others} and ${end} both have several rows for one ${key} of ${hop.from}, so a join would multiply rows. Narrow one of them to one row a key, with a filter or picked values, ${remedy}`,
  };
}

/**
 * The joins that bring the wanted datasets, and those on the way, to the rows of `start`, in an order that can be run.
 * @param remedy the end of the error message for a join that would multiply rows
 */
export function joinTree(start: string, wanted: string[], links: readonly Link[], remedy: string): Branch[] {
  const paths = pathsFrom(start, links);
  const branches = new Map<string, Branch>();
  for (const name of wanted) {
    const path = paths.get(name);
    if (!path) {
      throw new Error(
        `${start} and ${name} are not linked. Add a <data-link> between them, or from a table that they share.`,
      );
    }
    for (const hop of path) {
      if (branches.has(hop.to)) continue;
      branches.set(hop.to, { ...hop, unique: requiredUniqueness(hop, path, wanted, remedy) });
    }
  }
  return [...branches.values()];
}
