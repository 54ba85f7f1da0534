import type { KeyPair } from '../../plan/plan.ts';
import type { Link } from '../dataset.ts';

/** A link, followed in one direction. */
export interface Hop {
  link: Link;
  from: string;
  to: string;
  /** Whether it goes from the child to the parent. */
  up: boolean;
  /** The key columns, as `[column of from, column of to]`. */
  on: readonly KeyPair[];
}

/** The hops from a dataset to each of its parents and children. */
export function hopsFrom(from: string, links: readonly Link[]): Hop[] {
  const hops: Hop[] = [];
  for (const link of links) {
    if (link.child === from) {
      hops.push({ link, from, to: link.parent, up: true, on: link.on });
    } else if (link.parent === from) {
      const on = link.on.map(([childKey, parentKey]): KeyPair => [parentKey, childKey]);
      hops.push({ link, from, to: link.child, up: false, on });
    }
  }
  return hops;
}

/** The shortest path to each dataset that the links reach. The path to `start` itself is empty. */
export function pathsFrom(start: string, links: readonly Link[]): Map<string, Hop[]> {
  // A breadth-first search: the loop also visits the entries that it adds.
  const paths = new Map<string, Hop[]>([[start, []]]);
  for (const [name, path] of paths) {
    for (const hop of hopsFrom(name, links)) {
      if (!paths.has(hop.to)) paths.set(hop.to, [...path, hop]);
    }
  }
  return paths;
}

/** The way up to each ancestor of a dataset. The way to the dataset itself is empty, and comes first. */
export function pathsUp(start: string, links: readonly Link[]): Map<string, Hop[]> {
  const paths = new Map<string, Hop[]>([[start, []]]);
  for (const [name, path] of paths) {
    for (const hop of hopsFrom(name, links)) {
      if (hop.up && !paths.has(hop.to)) paths.set(hop.to, [...path, hop]);
    }
  }
  return paths;
}
