import type { PlacedEvent } from './spans.ts';

/** More intervals than this are drawn on top of each other. */
const MAX_LEVELS = 4;

/** Intervals of one series that overlap, directly or through others. They share the height of their lane. */
interface Cluster {
  /** For each level in use, where its last interval ends. */
  ends: number[];
}

export interface Stacking {
  /** Counted from 0, at the top. */
  level: number;
  cluster: Cluster;
}

/** The first level that is free at `start`, or else a new one, or else the one that is free soonest. */
function chooseLevel({ ends }: Cluster, start: number): number {
  const freeLevel = ends.findIndex((end) => end <= start);
  if (freeLevel >= 0) return freeLevel;
  return ends.length < MAX_LEVELS ? ends.length : ends.indexOf(Math.min(...ends));
}

/**
 * Stacks overlapping intervals within the lane of their series. The events must be in the order of their starts.
 *
 *     level 0   [--- a ---]  [- c -]      [-- d --]
 *     level 1        [---- b ----]
 *
 * Here a, b and c form a cluster with two levels, and d is a cluster by itself.
 */
export function stackEvents(events: PlacedEvent[]): Stacking[] {
  const clustersBySeries: Cluster[] = [];
  return events.map(({ event, span: [start, end] }) => {
    let cluster = clustersBySeries[event.series];
    if (!cluster || cluster.ends.every((levelEnd) => levelEnd <= start)) {
      cluster = { ends: [] };
      clustersBySeries[event.series] = cluster;
    }

    // A dose often starts on the day that the previous one ends. That is not an overlap, so free the last day.
    const freesLastDay = event.dose !== null && end - start > 1;
    const level = chooseLevel(cluster, start);
    cluster.ends[level] = Math.max(freesLastDay ? end - 1 : end, cluster.ends[level] ?? -Infinity);
    return { level, cluster };
  });
}
