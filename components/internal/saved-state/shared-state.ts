// The state that synchronised tabs share. Each entry has the time of its last change, and the later one wins. Merging
// gives the same result in any order, so tabs that change something at the same moment still end up equal.
import { withChanges, type Changes, type Entries } from './entries.ts';

export interface SharedState {
  entries: Entries;
  /** When each entry was last changed or removed. */
  times: ReadonlyMap<string, number>;
  /** The time of all that `times` does not list. A link sets it, since it also says what is not there. */
  since: number;
}

const timeOf = ({ times, since }: SharedState, key: string) => times.get(key) ?? since;

/** A change must come after all that its tab has seen, even within one millisecond or after the clock was set back. */
const nextTime = ({ times, since }: SharedState) => Math.max(Date.now(), Math.max(since, ...times.values()) + 1);

/** What a tab has loaded. It gives way to any change. */
export const loadedState = (entries: Entries): SharedState => ({ entries, times: new Map(), since: 0 });

export function replaced(shared: SharedState, entries: Entries): SharedState {
  return { entries, times: new Map(), since: nextTime(shared) };
}

export function changed(shared: SharedState, changes: Changes): SharedState {
  const time = nextTime(shared);
  const times = new Map(shared.times);
  for (const key of changes.keys()) times.set(key, time);
  return { entries: withChanges(shared.entries, changes), times, since: shared.since };
}

export function merged(a: SharedState, b: SharedState): SharedState {
  const entries = new Map<string, string>();
  const times = new Map<string, number>();
  const keys = new Set([a, b].flatMap((side) => [...side.entries.keys(), ...side.times.keys()]));
  for (const key of keys) {
    // At equal times, any rule does that both tabs apply alike.
    const lead = timeOf(a, key) - timeOf(b, key);
    const takesA = lead === 0 ? (a.entries.get(key) ?? '') > (b.entries.get(key) ?? '') : lead > 0;
    const winner = takesA ? a : b;
    const json = winner.entries.get(key);
    if (json !== undefined) entries.set(key, json);
    times.set(key, timeOf(winner, key));
  }
  return { entries, times, since: Math.max(a.since, b.since) };
}
