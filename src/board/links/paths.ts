import type { KeyPair } from '../../plan/plan.ts';
import type { Link } from '../dataset.ts';

/** A link, as it is walked. In `on`, the column of `from` comes first. */
export interface Hop {
  link: Link;
  from: string;
  to: string;
  up: boolean;
  on: readonly KeyPair[];
}

export function hopsFrom(from: string, links: readonly Link[]): Hop[] {
  return links.flatMap((link): Hop[] => {
    if (link.child === from) return [{ link, from, to: link.parent, up: true, on: link.on }];
    if (link.parent !== from) return [];
    return [{ link, from, to: link.child, up: false, on: link.on.map(([own, theirs]) => [theirs, own]) }];
  });
}

/** The shortest way to each dataset that links reach, the start included. */
export function pathsFrom(start: string, links: readonly Link[]): Map<string, Hop[]> {
  const paths = new Map<string, Hop[]>([[start, []]]);
  for (const [name, path] of paths) {
    for (const hop of hopsFrom(name, links)) if (!paths.has(hop.to)) paths.set(hop.to, [...path, hop]);
  }
  return paths;
}
