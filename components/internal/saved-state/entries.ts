// A state as a flat map, in which each filter, selection, picks, part and open tab can be compared and merged by itself.
import { assembleState, OPEN_PART, REMOVED, type BoardState } from '../../../src/state/document.ts';

/** The JSON of each entry, under its section and its id: `filters adsl SEX`. */
export type Entries = ReadonlyMap<string, string>;

/** The new JSON of each entry that has changed. That of a removed one is `undefined`. */
export type Changes = ReadonlyMap<string, string | undefined>;

/** The entry that lists the ids of the filters, in their order. */
const ORDER_KEY = 'order';

export const openKey = (item: string) => `open ${item}`;

/** Whether an entry says which page, section or tab is open. */
export const isOpenKey = (key: string) => key.startsWith(openKey(''));

/** The id of the filter, view, picks or part that an entry is about. The entries that the kit adds to those have none. */
export function idInKey(key: string): string | undefined {
  if (key === ORDER_KEY || isOpenKey(key) || key.startsWith('parts crossdeck ')) return undefined;
  return key.slice(key.indexOf(' ') + 1);
}

export function toEntries(state: BoardState): Entries {
  const { filters = [], removedFilters = [], picks = {}, selections = {} } = state;
  const { [OPEN_PART]: open, ...parts } = state.parts ?? {};
  const entries = new Map<string, string>();
  const filterPairs = [...removedFilters.map((id) => [id, REMOVED]), ...filters.map((filter) => [filter.id, filter])];
  for (const [id, filter] of filterPairs) entries.set(`filters ${id}`, JSON.stringify(filter));
  if (filterPairs.length) entries.set(ORDER_KEY, JSON.stringify(filterPairs.map(([id]) => id)));

  for (const [section, byId] of Object.entries({ picks, selections, parts, open: open ?? {} })) {
    for (const [id, entry] of Object.entries(byId)) entries.set(`${section} ${id}`, JSON.stringify(entry));
  }
  return entries;
}

/** Equal entries give equal JSON, in whatever order they were merged. */
export function toState(entries: Entries): BoardState {
  const keys = [...entries.keys()].sort();
  const read = (section: string) =>
    keys
      .filter((key) => key.startsWith(`${section} `))
      .map((key): [string, unknown] => [key.slice(section.length + 1), JSON.parse(entries.get(key) as string)]);

  // A filter that another tab has added meanwhile is not in the list, and comes last.
  const order: string[] = JSON.parse(entries.get(ORDER_KEY) ?? '[]');
  const place = (id: string) => (order.includes(id) ? order.indexOf(id) : order.length);
  const filters = read('filters').sort(([a], [b]) => place(a) - place(b));

  const parts = read('parts');
  const open = read('open');
  if (open.length) parts.push([OPEN_PART, Object.fromEntries(open)]);
  return assembleState({ filters, picks: read('picks'), selections: read('selections'), parts });
}

export function changesBetween(before: Entries, after: Entries): Changes {
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  return new Map(keys.filter((key) => before.get(key) !== after.get(key)).map((key) => [key, after.get(key)]));
}

export function withChanges(entries: Entries, changes: Changes): Entries {
  const changed = new Map(entries);
  for (const [key, json] of changes) {
    if (json === undefined) changed.delete(key);
    else changed.set(key, json);
  }
  return changed;
}

export const onlyOpen = <T>(map: ReadonlyMap<string, T>) => new Map([...map].filter(([key]) => isOpenKey(key)));
export const withoutOpen = <T>(map: ReadonlyMap<string, T>) => new Map([...map].filter(([key]) => !isOpenKey(key)));

/** Whether two states differ at most in what is open. */
export const haveSameContent = (a: Entries, b: Entries) => !changesBetween(withoutOpen(a), withoutOpen(b)).size;
