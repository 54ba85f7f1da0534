import { Signal } from 'signal-polyfill';
import { select, type Item, type Selector, type Universe } from '../../expr/selector.ts';
import { incompleteColumns, type MetadataLookup } from '../../plan/profile.ts';
import { asUpstreamError, attempt, problemsOf, warning, type Problem } from '../../reactive/outcome.ts';
import { Registry } from '../../reactive/signals.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import type { ColumnInfo } from '../../table/types.ts';
import { suggest } from '../../util/suggest.ts';
import type { Catalog } from '../catalog.ts';
import { plainValues } from '../filters/clauses.ts';
import { selectionOf, type PicksLists, type ResolvedPicks, type Stored } from './resolved.ts';
import type { DatasetInfo, Picked, PicksSpec, Step, VariableSelector } from './spec.ts';
import { staleChoices } from './stale-choices.ts';
import { resolveValues } from './values.ts';

interface Services {
  catalog: Catalog;
  state: ViewerState;
  lookUp: MetadataLookup;
  zone(): string;
}

/** The viewer's choice where it fits, else the declared one, else the first. */
function selectedOf<T extends Item>(
  step: Step<Selector<T>>,
  offered: Universe<T>,
  chosen?: string[],
): { selected: T[]; fits: boolean } {
  const viewer = chosen && !step.fixed ? select(chosen, { ...offered, lenient: true }) : undefined;
  const fits = !!viewer && (viewer.length > 0 || chosen?.length === 0);
  const declared = fits || step.selected === undefined ? undefined : select(step.selected, offered);
  const none = step.selected === '' || (Array.isArray(step.selected) && step.selected.length === 0);
  let selected = fits ? viewer : declared && (declared.length || none) ? declared : offered.items.slice(0, 1);
  if (!step.multiple) selected = selected.slice(0, 1);
  const members = new Set(selected);
  return { selected: step.ordered ? selected : offered.items.filter((item) => members.has(item)), fits };
}

export function forDataset(selector: VariableSelector | undefined, name: string): Selector<ColumnInfo> | undefined {
  if (typeof selector !== 'object' || Array.isArray(selector)) return selector as Selector<ColumnInfo> | undefined;
  const byDataset = new Map(Object.entries(selector));
  return byDataset.get(name) ?? byDataset.get('*');
}

function resolve({ catalog, lookUp, zone }: Services, name: string, spec: PicksSpec, stored: Stored): ResolvedPicks {
  // A merge of these very picks cannot be picked.
  const usable = catalog
    .names()
    .filter((each) => !attempt(() => catalog.chain(each)).value?.some(({ picks }) => picks.includes(name)));
  const items: DatasetInfo[] = usable.map((each) => ({
    name: each,
    get columns() {
      return catalog.get(each).columns;
    },
  }));
  const datasets = select(spec.datasets?.choices ?? 'everything()', { items, lacks: 'There is no dataset' });
  const picked = selectedOf(
    { ...spec.datasets, multiple: false },
    { items: datasets, lacks: 'The choices have no dataset' },
    stored.datasets,
  );
  if (!picked.selected.length) throw new Error(`Picks "${name}" has no dataset to offer.`);
  const dataset = catalog.get(picked.selected[0].name);

  // Names that are meant for one of several datasets are passed over in the others.
  const lenient = datasets.length > 1;
  const universe = {
    lacks: `${dataset.name} has no column`,
    lenient,
    incomplete: () => incompleteColumns(lookUp, dataset.scan, dataset.columns),
  };
  const step = {
    ...spec.variables,
    choices: forDataset(spec.variables?.choices, dataset.name),
    selected: forDataset(spec.variables?.selected, dataset.name),
  };
  const offeredVariables = select(step.choices ?? 'everything()', { ...universe, items: dataset.columns });
  const lacks = `The choices from ${dataset.name} have no column`;
  const { selected: variables, fits } = selectedOf(
    step,
    { ...universe, lacks, items: offeredVariables },
    stored.variables,
  );

  const valuesOf = [dataset.name, ...variables.map((variable) => variable.name)];
  const same = !stored.valuesOf || [...stored.valuesOf].sort().join() === [...valuesOf].sort().join();
  const chosen = stored.values && !spec.values?.fixed ? { values: stored.values, same } : undefined;
  const context = { lookUp, zone: zone(), dataset, variables, lenient: lenient || offeredVariables.length > 1 };
  const values = spec.values && variables.length ? resolveValues(context, spec.values, chosen) : undefined;
  const fitting = {
    ...(picked.fits && { datasets: stored.datasets }),
    ...(fits && { variables: valuesOf.slice(1), variablesOf: dataset.name }),
    ...(values?.fits && { values: values.kind === 'range' ? stored.values : plainPicked(values.selected), valuesOf }),
  };
  return {
    spec,
    stored,
    offeredDatasets: datasets.map((each) => each.name),
    dataset,
    offeredVariables,
    variables,
    values,
    fitting,
  };
}

function plainPicked(list: unknown): Picked[] {
  if (!Array.isArray(list)) throw new TypeError('The values to select must be a list.');
  return list.map((picked) =>
    Array.isArray(picked) ? plainValues(picked, 'A combination') : plainValues([picked], 'The list of values')[0],
  );
}

/** The picks of a board, by name. */
export class Picks {
  readonly declared = new Registry<{ name: string; resolved: Signal.Computed<ResolvedPicks> }>();

  constructor(readonly services: Services) {}

  declare(owner: object, name: string, spec: PicksSpec): void {
    const stored = new Signal.Computed(() => this.services.state.get<Stored>('picks', name));
    this.declared.set(owner, {
      name,
      resolved: new Signal.Computed(() => resolve(this.services, name, spec, stored.get() ?? {})),
    });
  }

  #find(name: string) {
    const all = this.declared.values();
    const found = all.find((each) => each.name === name);
    if (!found) {
      throw new Error(
        `There is no picks called "${name}". ${suggest(
          name,
          all.map((each) => each.name),
        )}`,
      );
    }
    return found;
  }

  has(name: string): boolean {
    return this.declared.values().some((each) => each.name === name);
  }

  get(name: string): ResolvedPicks {
    const { resolved } = this.#find(name);
    return asUpstreamError(() => resolved.get());
  }

  /** The picks that a tag declares, with its mistakes as the tag's own. */
  declaredBy(owner: object): ResolvedPicks | undefined {
    const own = this.declared.get(owner);
    if (own && !own.name) throw new Error('A picks needs a name, by which views use it: x="@name".');
    if (own && this.#find(own.name) !== own) throw new Error(`Two picks are called "${own.name}". Rename one.`);
    return own?.resolved.get();
  }

  problemsOf(owner: object, prefix = ''): Problem[] {
    const outcome = attempt(() => this.declaredBy(owner));
    const { value } = outcome;
    if (!value) return problemsOf(outcome, prefix);
    const name = this.declared.get(owner)?.name ?? '';
    return (Object.keys(value.stored).length && staleChoices(name, value).map(warning)) || [];
  }

  /** Changes some steps at once. Later steps keep what still fits. A fixed step stays as it is. */
  select(name: string, part: Partial<PicksLists>): void {
    const { state } = this.services;
    const now = attempt(() => this.get(name)).value;
    const stored: Stored = { ...(now?.fitting ?? state.get<Stored>('picks', name)) };
    // What is selected by default counts as chosen too, so that it is kept where it fits the next dataset.
    if (now && part.datasets && now.variables.length) stored.variables ??= selectionOf(now).variables;
    if (part.datasets && !now?.spec.datasets?.fixed) {
      stored.datasets = plainValues(part.datasets, 'The datasets to select').map(String);
    }
    if (part.variables) stored.variables = plainValues(part.variables, 'The variables to select').map(String);
    if (part.variables) stored.variablesOf = stored.datasets?.[0] ?? now?.dataset.name;
    // The ends of a range mean nothing for another variable.
    if (now?.values?.kind === 'range' && (part.datasets ?? part.variables) && !part.values) {
      const same = (list: string[] | undefined, step: 'datasets' | 'variables') =>
        !list || list.join() === selectionOf(now)[step].join();
      if (!same(part.datasets, 'datasets') || !same(part.variables, 'variables')) delete stored.values;
    }
    if (part.values) {
      if (now?.values?.kind === 'range' && !part.datasets && !part.variables && ![0, 2].includes(part.values.length)) {
        throw new TypeError(`Picks "${name}" offers a range, so select its two ends.`);
      }
      const dataset = stored.datasets?.[0] ?? now?.dataset.name ?? '';
      const variables = part.variables ?? (now ? selectionOf(now).variables : []);
      Object.assign(stored, { values: plainPicked(part.values), valuesOf: now && [dataset, ...variables] });
    }
    state.set('picks', name, stored);
  }
}
