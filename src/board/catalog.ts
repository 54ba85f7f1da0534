import { Signal } from 'signal-polyfill';
import { Pending, requireElements } from '../reactive/lazy.ts';
import { asUpstreamError, attempt } from '../reactive/outcome.ts';
import { computedJson, Registry, untrack } from '../reactive/signals.ts';
import type { ViewerState } from '../state/viewer-state.ts';
import { oneOf, suggest } from '../util/suggest.ts';
import { blankFrom, type Dataset } from './dataset.ts';
import { Source, type SourceServices, type SourceSpec } from './sources/source.ts';

/** A merge, a transform or a stack. It states its inputs, so that a cycle can be found without evaluating it. */
interface Derived {
  name: string;
  /** For a merge: the picks that it joins. */
  picks: readonly string[];
  /** For a transform: its input dataset. */
  from?: string;
  /** For a stack, and only for a stack: its current input datasets. */
  reads?(): readonly string[];
  dataset: Signal.Computed<Dataset>;
}

type Entry = Source | Derived;

const MAX_CHAIN_LENGTH = 100;

const entryName = (entry: Entry) => (entry instanceof Source ? entry.spec.get().name : entry.name);

/**
 * The datasets of a board, by name.
 *
 * Tags declare sources and derived datasets in any order, and can withdraw them at any time. Everything else refers to
 * a dataset by name and calls `get`. All reads are tracked, so a view whose dataset is missing, loading or broken
 * recovers by itself when that changes.
 *
 * Sources can belong to named sets, such as two cuts of one study. One set is chosen at a time. Its sources and those
 * without a set are active: only they are loaded, and only they can be found by name.
 */
export class Catalog {
  readonly sources = new Registry<Source>();
  readonly derived = new Registry<Derived>();
  /** The tags that a server has rendered, and whose properties are still to come. */
  readonly hydrating = new Registry<true>();

  readonly #sets = computedJson(() => {
    const sets = this.sources.values().map((source) => source.spec.get().set);
    return [...new Set(sets.filter((set): set is string => !!set))];
  });

  readonly #chosenSet = new Signal.Computed(() => {
    const stored = this.board.state.get<string>('parts', 'set');
    return this.sets.find((set) => set === stored) ?? this.sets.at(0);
  });

  /** If a name is declared twice, the first declaration wins. */
  readonly #byName = new Signal.Computed(() => {
    const entries = new Map<string, Entry>();
    for (const entry of [...this.active(), ...this.derived.values()]) {
      const name = entryName(entry);
      if (name && !entries.has(name)) entries.set(name, entry);
    }
    return entries;
  });

  constructor(readonly board: SourceServices & { state: ViewerState }) {
    board.activity.effect(() => {
      for (const source of this.active()) source.load();
    });
  }

  /** Declares a source, or updates the one that this owner has declared. */
  setSource(owner: object, spec: SourceSpec): void {
    const source = untrack(() => this.sources.get(owner));
    if (source) source.update(spec);
    else this.sources.set(owner, new Source(this.board, spec));
  }

  /** Declares a derived dataset. `build` runs when it is needed, and again after a signal that it read has changed. */
  setDerived(owner: object, declaration: Omit<Derived, 'dataset'>, build: () => Dataset): void {
    this.derived.set(owner, { ...declaration, dataset: new Signal.Computed(build) });
  }

  withdraw(owner: object): void {
    untrack(() => this.sources.get(owner))?.unload();
    this.sources.delete(owner);
    this.derived.delete(owner);
  }

  get sets(): string[] {
    return this.#sets.get();
  }

  /** The chosen set. The default is the first. */
  get set(): string | undefined {
    return this.#chosenSet.get();
  }

  chooseSet(set: string): void {
    const isDefault = oneOf('The set', set, this.sets) === this.sets[0];
    this.board.state.set('parts', 'set', isDefault ? undefined : set);
  }

  /** The sources of the chosen set, and those that belong to no set. */
  active(): Source[] {
    return this.sources.values().filter((source) => [undefined, '', this.set].includes(source.spec.get().set));
  }

  source(name: string): Source | undefined {
    return this.active().find(({ spec }) => spec.get().name === name);
  }

  /** Whether any source is loading. One that has nothing to load yet does not count. */
  get isLoading(): boolean {
    return this.active().some((source) => source.isLoading || source.isDescribing);
  }

  #entry(name: string): Entry | undefined {
    return this.#byName.get().get(name);
  }

  #entryOwnedBy(owner: object): Entry | undefined {
    return this.sources.get(owner) ?? this.derived.get(owner);
  }

  /** The names of all datasets, except unlisted sources. */
  names(): string[] {
    const isUnlisted = (entry: Entry) => entry instanceof Source && entry.spec.get().unlisted;
    return [...this.#byName.get()].filter(([, entry]) => !isUnlisted(entry)).map(([name]) => name);
  }

  stackNames(): string[] {
    return this.names().filter((name) => 'reads' in (this.#entry(name) as Entry));
  }

  sourceNames(): string[] {
    return this.names().filter((name) => this.#entry(name) instanceof Source);
  }

  has(name: string): boolean {
    return this.#byName.get().has(name);
  }

  /** The label to show for a dataset. It is available before the dataset has loaded. */
  title(name: string): string {
    const entry = this.#entry(name);
    const label = entry instanceof Source ? entry.spec.get().label : undefined;
    return label || name;
  }

  /** The direct inputs of a transform or a stack. */
  inputsOf(name: string): readonly string[] {
    const entry = this.#entry(name);
    if (!entry || entry instanceof Source) return [];
    if (entry.reads) return entry.reads();
    return entry.from == null ? [] : [entry.from];
  }

  /** Whether `name` is `other`, or has it as a direct or indirect input. */
  dependsOn(name: string, other: string): boolean {
    // The loop also visits the names that it adds.
    const reached = new Set([name]);
    for (const each of reached) {
      for (const input of this.inputsOf(each)) reached.add(input);
    }
    return reached.has(other);
  }

  /** The derived datasets that lead to this one, inputs first and itself included. Throws if they form a cycle. */
  chain(name: string): Derived[] {
    const visited = new Set<Derived>();
    const visit = (current: string, path: Derived[]) => {
      const entry = this.#entry(current);
      if (!entry || entry instanceof Source || visited.has(entry)) return;
      if (path.includes(entry)) throw new Error(`${entry.name} is made from itself. Give it another from.`);
      if (path.length >= MAX_CHAIN_LENGTH) {
        throw new Error(`${name} ends a chain of more than ${MAX_CHAIN_LENGTH} transforms.`);
      }
      for (const input of this.inputsOf(current)) visit(input, [...path, entry]);
      visited.add(entry);
    };
    visit(name, []);
    return [...visited];
  }

  #evaluate(name: string, entry: Entry): Dataset {
    if (entry instanceof Source) return entry.dataset;
    // Called for its errors, which explain a cycle better than the signal library would.
    this.chain(name);
    const input = entry.from == null ? undefined : attempt(() => this.get(entry.from as string)).value;
    const { status } = attempt(() => entry.dataset.get());
    if (input?.isBlank && status !== 'ready' && status !== 'pending') return blankFrom(name, input);
    return entry.dataset.get();
  }

  /** Throws `Pending` until every tag has its properties, so that no view shows numbers that a filter is yet to narrow. */
  awaitHydration(): void {
    if (this.hydrating.values().length) throw new Pending();
  }

  /** Returns a dataset. Throws `Pending` while it loads, `UpstreamError` if it is broken, and an error if it is unknown. */
  get(name: string): Dataset {
    this.awaitHydration();
    const entry = this.#entry(name);
    if (!entry) requireElements();
    if (!entry) throw new Error(`There is no dataset "${name}". ${suggest(name, this.names())}`);
    return asUpstreamError(() => this.#evaluate(name, entry));
  }

  /** Like `get`, for the tag that declared the dataset and must report its errors. An inactive source has none. */
  declaredBy(owner: object): Dataset | undefined {
    const entry = this.#entryOwnedBy(owner);
    if (!entry) return undefined;
    if (entry instanceof Source && !this.active().includes(entry)) return undefined;
    return this.#evaluate(this.checkName(owner), entry);
  }

  /** Returns the name of an owner's dataset. Throws if it has none, or if another dataset has taken it. */
  checkName(owner: object): string {
    const entry = this.#entryOwnedBy(owner);
    const name = entry && entryName(entry);
    if (!name) throw new Error('A dataset needs a name.');
    if (this.#entry(name) !== entry) {
      throw new Error(`Two datasets are called "${name}". Rename one, or give each a set.`);
    }
    return name;
  }
}
