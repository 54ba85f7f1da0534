import type { Uniqueness } from '../../plan/plan.ts';
import type { Dataset, Link } from '../dataset.ts';
import { pathsFrom, type Hop } from './paths.ts';

/** The links among some datasets: those between sources, and those that the derived ones inherit. */
export const linksAmong = (named: readonly Dataset[], links: readonly Link[]): Link[] => [
  ...named.flatMap(({ details }) => details.derivation?.parents ?? []),
  ...links,
];

/** The first of some datasets that is no ancestor of another of them. */
export function lowestOf(named: readonly Dataset[], links: readonly Link[]): Dataset {
  const ancestors = new Set(
    named.flatMap(({ name }) =>
      [...pathsFrom(name, links)]
        .filter(([, path]) => path.length && path.every((hop) => hop.up))
        .map(([above]) => above),
    ),
  );
  return named.find(({ name }) => !ancestors.has(name)) ?? named[0];
}

export interface Branch extends Hop {
  unique: Uniqueness;
}

function uniqueness(hop: Hop, path: Hop[], named: string[], remedy: string): Uniqueness {
  const start = path[0].from;
  const end = path[path.length - 1].to;
  const key = hop.link.on.map(([, name]) => name).join(', ');
  if (hop.up) {
    return {
      side: 'other',
      otherwise: `${hop.to} has several rows with one ${key}, so its columns cannot be looked up from ${hop.from}. Check the link.`,
    };
  }
  // Going down to a table that is not named, and up again, would count each named row once for every row in between.
  const descent = path.slice(path.indexOf(hop));
  const turn = descent.findIndex((each) => each.up);
  const between =
    turn > 0 && !descent.slice(0, turn).some((each) => named.includes(each.to)) ? descent[turn].from : undefined;
  if (between) {
    return {
      side: 'other',
      otherwise: `${start} and ${end} meet only in ${between}, many to many, so a join would multiply rows. Take the rows from ${between}, ${remedy}`,
    };
  }
  const others = named.filter((name) => name !== end && name !== hop.from).join(', ') || start;
  return {
    side: 'either',
    otherwise: `${others} and ${end} both have several rows for one ${key} of ${hop.from}, so a join would multiply rows. Narrow one of them to one row a key, with a filter or picked values, ${remedy}`,
  };
}

/**
 * The joins that bring datasets to the rows of `start`, in an order in which they can be made.
 * @param remedy ends the error for a join that would multiply rows
 */
export function joinTree(start: string, named: string[], links: readonly Link[], remedy: string): Branch[] {
  const paths = pathsFrom(start, links);
  const branches = new Map<string, Branch>();
  for (const name of named) {
    const path = paths.get(name);
    if (!path) {
      throw new Error(
        `${start} and ${name} are not linked. Add a <data-link> between them, or from a table that they share.`,
      );
    }
    for (const hop of path) {
      if (!branches.has(hop.to)) branches.set(hop.to, { ...hop, unique: uniqueness(hop, path, named, remedy) });
    }
  }
  return [...branches.values()];
}
