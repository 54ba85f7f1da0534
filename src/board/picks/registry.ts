import { Signal } from 'signal-polyfill';
import { text } from '../../i18n/text.ts';
import { asUpstreamError, attempt, problemsOf, warning, type Problem } from '../../reactive/outcome.ts';
import { Registry } from '../../reactive/signals.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import { suggest } from '../../util/suggest.ts';
import { normalizeValues } from '../filters/clauses.ts';
import { normalizePicked, resolvePicks, type PicksServices } from './resolve-picks.ts';
import { selectionOf, type PicksLists, type ResolvedPicks, type StoredPicks } from './resolved.ts';
import type { PicksSpec } from './spec.ts';
import { staleChoices } from './stale-choices.ts';

interface DeclaredPicks {
  name: string;
  resolved: Signal.Computed<ResolvedPicks>;
}

/** Whether a change selects another dataset or other variables. */
function changesVariables(current: ResolvedPicks, change: Partial<PicksLists>): boolean {
  const selected = selectionOf(current);
  const differs = (step: 'datasets' | 'variables') => !!change[step] && change[step].join() !== selected[step].join();
  return differs('datasets') || differs('variables');
}

/**
 * The picks of a board, by name. Views refer to them as `x="@name"`. The state holds only what the viewer chose, and
 * `resolvePicks` fits that to the data on every read, so a choice that the data lacks for a while comes back with it.
 */
export class Picks {
  readonly declared = new Registry<DeclaredPicks>();

  constructor(readonly services: PicksServices & { state: ViewerState }) {}

  declare(owner: object, name: string, spec: PicksSpec): void {
    // In two stages, so that a change to other picks does not resolve these again.
    const stored = new Signal.Computed(() => this.services.state.get<StoredPicks>('picks', name));
    const resolved = new Signal.Computed(() => resolvePicks(this.services, name, spec, stored.get() ?? {}));
    this.declared.set(owner, { name, resolved });
  }

  #find(name: string): DeclaredPicks {
    const all = this.declared.values();
    const found = all.find((picks) => picks.name === name);
    if (found) return found;
    const names = all.map((picks) => picks.name);
    throw new Error(`There is no picks called "${name}". ${suggest(name, names)}`);
  }

  has(name: string): boolean {
    return this.declared.values().some((picks) => picks.name === name);
  }

  get(name: string): ResolvedPicks {
    const { resolved } = this.#find(name);
    return asUpstreamError(() => resolved.get());
  }

  /** Like `get`, for the tag that declared the picks and must report their errors. */
  declaredBy(owner: object): ResolvedPicks | undefined {
    const picks = this.declared.get(owner);
    if (!picks) return undefined;
    if (!picks.name) throw new Error('A picks needs a name, by which views use it: x="@name".');
    if (this.#find(picks.name) !== picks) throw new Error(`Two picks are called "${picks.name}". Rename one.`);
    return picks.resolved.get();
  }

  problemsOf(owner: object, prefix = ''): Problem[] {
    const outcome = attempt(() => this.declaredBy(owner));
    const resolved = outcome.value;
    if (!resolved) return problemsOf(outcome, prefix);

    const { catalog, state } = this.services;
    const name = this.declared.get(owner)?.name ?? '';
    const { lacking, stored, fitting } = resolved;
    const fallback = lacking
      ? [warning(`In ${catalog.set}, picks "${name}" uses what is there. ${lacking}`.trim())]
      : [];
    if (!Object.keys(stored).length) return fallback;

    const discard = () => {
      const remaining = attempt(() => this.get(name)).value?.fitting ?? fitting;
      state.set('picks', name, Object.keys(remaining).length ? remaining : undefined);
    };
    const action = { label: text('discard'), run: discard };
    return [...fallback, ...staleChoices(name, resolved).map((message) => ({ ...warning(message), action }))];
  }

  /** Changes one or more steps at once. Later steps keep what still fits. A fixed step stays as it is. */
  select(name: string, change: Partial<PicksLists>): void {
    const { state } = this.services;
    // There is no `current` while the data loads. The change is then stored unchecked.
    const current = attempt(() => this.get(name)).value;
    const currentVariables = current ? selectionOf(current).variables : [];
    const hasRange = current?.values?.kind === 'range';
    const stored: StoredPicks = { ...(current?.fitting ?? state.get<StoredPicks>('picks', name)) };

    if (change.datasets) {
      // Variables that were selected by default now count as chosen, so that they stay if the new dataset has them.
      if (currentVariables.length) stored.variables ??= currentVariables;
      if (!current?.spec.datasets?.fixed) {
        stored.datasets = normalizeValues(change.datasets, 'The datasets to select').map(String);
      }
    }
    const dataset = stored.datasets?.[0] ?? current?.dataset.name;

    if (change.variables) {
      stored.variables = normalizeValues(change.variables, 'The variables to select').map(String);
      stored.variablesOf = dataset;
    }

    if (change.values) {
      const isForRange = hasRange && !change.datasets && !change.variables;
      if (isForRange && change.values.length !== 0 && change.values.length !== 2) {
        throw new TypeError(`Picks "${name}" offers a range, so select its two ends.`);
      }
      stored.values = normalizePicked(change.values);
      stored.valuesOf = current && [dataset ?? '', ...(change.variables ?? currentVariables)];
    } else if (hasRange && changesVariables(current, change)) {
      // The ends of a range mean nothing for another variable.
      delete stored.values;
    }
    state.set('picks', name, stored);
  }
}
