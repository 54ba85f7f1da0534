import { Signal } from 'signal-polyfill';
import type { Clause } from '../../plan/conditions.ts';
import { Registry, sameJson, untrack } from '../../reactive/signals.ts';
import { REMOVED } from '../../state/document.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import type { Value } from '../../table/types.ts';
import { heldByAnchor, leavesAnchor } from './anchors.ts';
import { normalizeClause, normalizeValues } from './clauses.ts';

export interface FilterSpec extends Omit<Clause, 'paired'> {
  /** The default is `"<from> <variable>"`. */
  id?: string;
  from: string;
  label?: string;
  /** Whether it also filters parent datasets, and through them their other children. */
  lift?: boolean;
  /** An ancestor. The filter keeps its rows that have a matching row, and everything under them. */
  selects?: string;
  enabled?: boolean;
  /** It cannot be changed. */
  fixed?: boolean;
  /** It cannot be removed. */
  anchored?: boolean;
  /** The scopes in which it applies. Without the list, it applies everywhere. */
  scopes?: readonly string[];
  /** The only values that are offered, and kept. */
  choices?: readonly Value[];
  /** With `false`, the viewer chooses one value at a time. */
  multiple?: boolean;
}

export type Filter = FilterSpec & { id: string };

/** An entry in the `filters` section of the viewer's state. */
export type StoredFilter = Filter | typeof REMOVED;

/** Validates a caller's filter, and copies it as plain JSON with an id. Defaults are left out, so equal filters match. */
export function normalizeFilter(spec: FilterSpec): Filter {
  const clause = normalizeClause(spec && { ...spec, paired: undefined }, 'A filter');
  const { id, label, lift, selects, enabled, fixed, anchored, scopes, choices, multiple } = spec;
  if (!clause.from) throw new TypeError('A filter needs from: the name of its dataset.');
  if (multiple === false && (clause.values?.length ?? 0) > 1) {
    throw new TypeError('A filter with multiple="false" takes one value.');
  }
  return {
    id: id ? String(id) : `${clause.from} ${clause.variable ?? clause.where}`,
    ...clause,
    from: clause.from,
    ...(label && { label: String(label) }),
    ...(lift && { lift: true }),
    ...(selects && { selects: String(selects) }),
    ...(enabled === false && { enabled }),
    ...(fixed && { fixed: true }),
    ...(anchored && { anchored: true }),
    ...(scopes && { scopes: normalizeValues(scopes, "A filter's scopes").map(String) }),
    ...(choices && { choices: normalizeValues(choices, "A filter's choices") }),
    ...(multiple === false && { multiple }),
  };
}

/** Whether a filter applies to a query that lies inside these scopes. */
export const appliesInScopes = ({ scopes }: Filter, enclosing: readonly string[]) =>
  !scopes || scopes.some((scope) => enclosing.includes(scope));

const isLocked = ({ fixed, anchored }: Filter) => fixed ?? anchored;

const isAnchorOf = (filter: Filter, anchor: Filter | undefined): anchor is Filter =>
  !!anchor?.anchored && !leavesAnchor(filter, anchor);

/** Whether every field that changed from `before` to `after` only took the value that the viewer had given it. */
function echoesViewer(before: Filter, after: Filter, stored: Filter): boolean {
  const keys = Object.keys({ ...before, ...after }) as (keyof Filter)[];
  return keys.every((key) => sameJson(before[key], after[key]) || sameJson(stored[key], after[key]));
}

/** What the filters need from their board. */
interface FilterServices {
  /** Why a filter cannot be applied to the current data, if it cannot. */
  findError(filter: Filter): string | undefined;
  /** Called when the viewer's filter has got other values or, with `undefined`, is gone. */
  onValuesChange(id: string, filter: Filter | undefined): void;
}

/**
 * The filters of a board, as JSON. `Graph` compiles them.
 *
 * There are two layers: the page's declarations, and over them the viewer's state. The state holds only differences:
 * added filters, changed ones, and a `REMOVED` marker for each declared one that was removed. A restored filter
 * that does not fit the data is set aside: it stays in the state, but is not listed. So is one that waits for its tag.
 */
export class Filters {
  readonly declared = new Registry<Filter>();

  /** The filters that the page's code has fixed or anchored. A restored state does not add to these. */
  readonly #lockedByCode = new Signal.State<ReadonlyMap<string, Filter>>(new Map());
  /** For each filter that waits for its tag, how that declared it. */
  readonly #declaredOnLeaving = new Map<string, Filter>();
  /** One signal for each restored filter, so that a change of another does not check it again. */
  readonly #restoreErrors = new WeakMap<Filter, Signal.Computed<string | undefined>>();

  readonly #list = new Signal.Computed(() => {
    const filters = new Map(this.declared.values().map((filter) => [filter.id, filter]));
    for (const [id, stored] of this.state.entries<StoredFilter>('filters')) {
      // Stored state can be older than the page, and must not undo what the page has locked since.
      const declared = filters.get(id);
      const locked = this.#lockedByCode.get().get(id);
      if (!declared && this.state.needsTag('filters', id)) continue;
      if (stored === REMOVED) {
        if (!declared?.anchored) filters.delete(id);
      } else if (this.whySetAside(id) !== undefined) {
        if (locked?.anchored) filters.set(id, locked);
      } else if (declared?.anchored && !declared.fixed) {
        const anchor = isAnchorOf(stored, locked) ? locked : declared;
        filters.set(id, normalizeFilter(heldByAnchor(stored, anchor)));
      } else if (!declared?.fixed) {
        filters.set(id, stored);
      }
    }
    return [...filters.values()];
  });

  constructor(
    readonly state: ViewerState,
    readonly services: FilterServices,
  ) {}

  list(): Filter[] {
    return this.#list.get();
  }

  get(id: string): Filter | undefined {
    return this.list().find((filter) => filter.id === id);
  }

  /** The filter as the page declares it, without the viewer's changes. */
  declaration(id: string): Filter | undefined {
    return this.declared.values().findLast((filter) => filter.id === id);
  }

  /** Why a restored filter is set aside, if it is. */
  whySetAside(id: string): string | undefined {
    const stored = this.state.get<StoredFilter>('filters', id);
    if (!stored || !this.state.isRestored('filters', id)) return undefined;
    const error = this.#restoreErrors.get(stored) ?? new Signal.Computed(() => this.services.findError(stored));
    this.#restoreErrors.set(stored, error);
    return error.get();
  }

  /** An anchored filter as it was anchored: by the page's code, by its tag, or else by a restored state. */
  anchor(id: string): Filter | undefined {
    const current = this.get(id);
    if (!current?.anchored) return undefined;
    return [this.#lockedByCode.get().get(id), this.declaration(id), current].find((each) => isAnchorOf(current, each));
  }

  /** A changed filter, which still applies wherever its anchor does, if it has one. */
  withAnchor(filter: Filter): Filter {
    const anchor = this.anchor(filter.id);
    return anchor ? normalizeFilter(heldByAnchor(filter, anchor)) : filter;
  }

  /** The filters that the page has fixed or anchored, by tag or by code. */
  locked(): Filter[] {
    const byTag = this.declared.values().filter(isLocked);
    const isByCode = ({ id }: Filter) => this.#lockedByCode.get().has(id) && !byTag.some((other) => other.id === id);
    return [...byTag, ...this.list().filter(isByCode).filter(isLocked)];
  }

  #lockByCode(filter: Filter): void {
    this.#lockedByCode.set(new Map(untrack(() => this.#lockedByCode.get())).set(filter.id, filter));
  }

  /** Call this before a tag leaves, to keep the viewer's changes to its filter in the state until it returns. */
  waitForTag(owner: object): void {
    const declared = this.declared.get(owner);
    if (!declared || this.state.get('filters', declared.id) === undefined) return;
    this.#declaredOnLeaving.set(declared.id, declared);
    this.state.setNeedsTag('filters', declared.id, true);
  }

  /** Declares, redeclares or, with `undefined`, withdraws a filter. A new declaration discards the viewer's changes. */
  declare(owner: object, filter: Filter | undefined): void {
    const own = untrack(() => this.declared.get(owner));
    if (sameJson(own, filter)) return;
    if (filter) this.declared.set(owner, filter);
    else this.declared.delete(owner);

    // A tag that takes the place of one that has left goes on from that one's declaration.
    const before = own ?? (filter && this.#declaredOnLeaving.get(filter.id));
    if (!before) return;
    if (filter) this.#declaredOnLeaving.delete(filter.id);
    else if (untrack(() => this.state.needsTag('filters', before.id))) return;
    if (sameJson(before, filter)) return;

    // A framework with two-way binding hands back one change of the viewer's, which must not discard the others.
    const stored = untrack(() => this.state.get<StoredFilter>('filters', before.id));
    if (filter && stored && echoesViewer(before, filter, stored)) return;
    this.state.amend(() => this.#discardChanges(before.id));
  }

  #discardChanges(id: string): void {
    this.#write(id, undefined);
  }

  #write(id: string, entry: StoredFilter | undefined): void {
    const valuesOf = (stored: StoredFilter | undefined) => (stored ? stored.values : undefined);
    const before = untrack(() => this.state.get<StoredFilter>('filters', id));
    this.state.set('filters', id, entry);
    this.state.setNeedsTag('filters', id, false);
    this.#declaredOnLeaving.delete(id);
    if (!sameJson(valuesOf(before), valuesOf(entry))) this.services.onValuesChange(id, entry || undefined);
  }

  /** Adds a filter, or replaces the one with its id. */
  set(spec: FilterSpec): void {
    const filter = normalizeFilter(spec);
    const { id } = filter;
    const before = this.get(id);
    if (before?.fixed) return;
    if (this.declaration(id)?.fixed) {
      // A fixed filter that was removed can only come back as it was declared.
      this.#discardChanges(id);
      return;
    }

    if (isLocked(filter) && !before?.anchored) this.#lockByCode(filter);
    const after = before?.anchored ? normalizeFilter({ ...filter, anchored: true }) : filter;
    if (sameJson(after, this.declaration(id))) this.#discardChanges(id);
    else this.#write(id, after);
  }

  /** `set` for the page's own code, which can also anchor a filter somewhere else. */
  setByPage(spec: FilterSpec): void {
    const filter = normalizeFilter(spec);
    const before = this.get(filter.id);
    const isHeldByPage = this.locked().some(({ id }) => id === filter.id);
    const movesAnchor = isHeldByPage ? !sameJson(before?.scopes, filter.scopes) : filter.anchored;
    if (before?.anchored && !before.fixed && movesAnchor) {
      this.#lockByCode(normalizeFilter({ ...filter, anchored: true }));
    }
    this.set(filter);
  }

  /** A change by the viewer, who cannot take an anchored filter out of a scope. */
  change(id: string, changes: Partial<FilterSpec>): void {
    const filter = this.get(id);
    if (filter) this.set(this.withAnchor({ ...filter, ...changes, id }));
  }

  /** What a reset turns a filter into: its declaration or, if the viewer added it, a filter that keeps every row. */
  afterReset(filter: Filter): Filter {
    const keepAll = { values: undefined, range: undefined, keepMissing: true, keepInfinite: true, enabled: true };
    return this.declaration(filter.id) ?? normalizeFilter({ ...filter, ...keepAll });
  }

  remove(id: string): void {
    if (this.get(id)?.anchored) return;
    this.#write(id, this.declaration(id) ? REMOVED : undefined);
  }

  /** Removes several filters, by default all, as one undo step. That includes those that are set aside. */
  clear(shouldRemove: (filter: Filter) => boolean = () => true): void {
    const stored = [...this.state.entries<StoredFilter>('filters').values()].filter((entry) => entry !== REMOVED);
    const setAside = stored.filter(({ id }) => !this.get(id));
    this.state.together(() => {
      for (const { id } of [...this.list(), ...setAside].filter(shouldRemove)) this.remove(id);
    });
  }
}
