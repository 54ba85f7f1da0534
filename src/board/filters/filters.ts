import { Signal } from 'signal-polyfill';
import type { Clause } from '../../plan/conditions.ts';
import { Registry, sameJson, untrack } from '../../reactive/signals.ts';
import { REMOVED } from '../../state/document.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import type { Value } from '../../table/types.ts';
import { plainClause, plainValues } from './clauses.ts';

export interface FilterSpec extends Omit<Clause, 'paired'> {
  /** The default is `"<from> <variable>"`. */
  id?: string;
  from: string;
  label?: string;
  /** Whether it also travels up and across the links. */
  lift?: boolean;
  enabled?: boolean;
  /** It cannot be changed. */
  fixed?: boolean;
  /** It cannot be removed. */
  anchored?: boolean;
  /** The scopes in which it holds. Without the list, it holds everywhere. */
  scopes?: readonly string[];
  /** The only values that are offered, and kept. */
  choices?: readonly Value[];
  /** With `false`, the viewer chooses one value at a time. */
  multiple?: boolean;
}

export type Filter = FilterSpec & { id: string };

/** A filter from outside, as plain JSON with an id. Throws where it has the wrong shape. */
export function plainFilter(given: FilterSpec): Filter {
  const clause = plainClause(given && { ...given, paired: undefined }, 'A filter');
  const { id, label, lift, enabled, fixed, anchored, scopes, choices, multiple } = given;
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
    ...(enabled === false && { enabled }),
    ...(fixed && { fixed: true }),
    ...(anchored && { anchored: true }),
    ...(scopes && { scopes: plainValues(scopes, "A filter's scopes").map(String) }),
    ...(choices && { choices: plainValues(choices, "A filter's choices") }),
    ...(multiple === false && { multiple }),
  };
}

export const holdsIn = ({ scopes }: Filter, around: readonly string[]) =>
  !scopes || scopes.some((scope) => around.includes(scope));

/** The filters of a board: those that the page declares, with the viewer's changes laid over them. */
export class Filters {
  readonly declared = new Registry<Filter>();

  /** The ids of the filters that the page's code has fixed or anchored. A restored state does not add to these. */
  readonly #lockedByCode = new Set<string>();

  readonly #list = new Signal.Computed(() => {
    const filters = new Map(this.declared.values().map((filter) => [filter.id, filter]));
    for (const [id, changed] of this.state.entries<Filter | typeof REMOVED>('filters')) {
      // Stored state can be older than the page, and must not undo what the page has locked since.
      const { fixed, anchored } = filters.get(id) ?? {};
      if (changed === REMOVED && !anchored) filters.delete(id);
      if (changed !== REMOVED && !fixed) filters.set(id, anchored ? { ...changed, anchored } : changed);
    }
    return [...filters.values()];
  });

  constructor(readonly state: ViewerState) {}

  list(): Filter[] {
    return this.#list.get();
  }

  get(id: string): Filter | undefined {
    return this.list().find((filter) => filter.id === id);
  }

  /** The filter as the page declares it. */
  start(id: string): Filter | undefined {
    return this.declared.values().findLast((filter) => filter.id === id);
  }

  /** The filters that the page has fixed or anchored, by tag or by code. */
  locked(): Filter[] {
    return [...this.declared.values(), ...this.list().filter(({ id }) => this.#lockedByCode.has(id))].filter(
      ({ fixed, anchored }) => fixed ?? anchored,
    );
  }

  /** A change to the declaration takes the place of the viewer's changes. */
  declare(owner: object, filter: Filter | undefined): void {
    const before = untrack(() => this.declared.get(owner));
    if (sameJson(before, filter)) return;
    if (filter) this.declared.set(owner, filter);
    else this.declared.delete(owner);
    if (!before) return;
    // A host that binds both ways hands back what the viewer did, which must not undo the rest of it.
    const changed = untrack(() => this.state.get<Filter | typeof REMOVED>('filters', before.id));
    const keys = Object.keys({ ...before, ...filter }) as (keyof Filter)[];
    const isEcho =
      filter &&
      changed &&
      keys.every((key) => sameJson(before[key], filter[key]) || sameJson(changed[key], filter[key]));
    if (!isEcho) this.state.amend(() => this.state.set('filters', before.id, undefined));
  }

  set(spec: FilterSpec): void {
    const filter = plainFilter(spec);
    const before = this.get(filter.id);
    if (before?.fixed) return;
    // A fixed filter that was removed can only come back as it was declared.
    if (this.start(filter.id)?.fixed) return this.state.set('filters', filter.id, undefined);
    if ((filter.fixed ?? filter.anchored) && !before?.anchored) this.#lockedByCode.add(filter.id);
    const after = before?.anchored ? plainFilter({ ...filter, anchored: true }) : filter;
    this.state.set('filters', filter.id, sameJson(after, this.start(filter.id)) ? undefined : after);
  }

  change(id: string, changes: Partial<FilterSpec>): void {
    const filter = this.get(id);
    if (filter) this.set({ ...filter, ...changes });
  }

  /** The filter as declared or, where the viewer added it, with nothing left out. */
  afterReset(filter: Filter): Filter {
    const open = { values: undefined, range: undefined, keepMissing: true, keepInfinite: true, enabled: true };
    return this.start(filter.id) ?? plainFilter({ ...filter, ...open });
  }

  remove(id: string): void {
    if (!this.get(id)?.anchored) this.state.set('filters', id, this.start(id) ? REMOVED : undefined);
  }

  clear(which: (filter: Filter) => boolean = () => true): void {
    this.state.together(() =>
      this.list()
        .filter(which)
        .forEach(({ id }) => this.remove(id)),
    );
  }
}
