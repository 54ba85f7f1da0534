import { Signal } from 'signal-polyfill';
import { loadingElements, Pending } from '../reactive/lazy.ts';
import { asUpstreamError } from '../reactive/outcome.ts';
import { computedJson, Registry, untrack } from '../reactive/signals.ts';
import type { ViewerState } from '../state/viewer-state.ts';
import { oneOf, suggest } from '../util/suggest.ts';
import type { Dataset } from './dataset.ts';
import { Source, type SourceSpec } from './sources/source.ts';

/** A merge, a transform or a stack, with the picks and the dataset that it is made from. */
interface Derived {
  name: string;
  picks: readonly string[];
  from?: string;
  /** Only a stack has this: the datasets that it is made from now. */
  reads?(): readonly string[];
  dataset: Signal.Computed<Dataset>;
}

const MAX_CHAIN = 100;

/** The datasets of a board, by name: the sources of the chosen set, and what is derived from them. */
export class Catalog {
  readonly sources = new Registry<Source>();
  readonly derived = new Registry<Derived>();

  readonly #sets = computedJson(() => [
    ...new Set(this.sources.values().flatMap((source) => source.spec.get().set || [])),
  ]);

  readonly #set = new Signal.Computed(() => {
    const chosen = this.board.state.get<string>('parts', 'set');
    return this.sets.find((set) => set === chosen) ?? this.sets.at(0);
  });

  /** Where a name is declared twice, the first holds. */
  readonly #byName = new Signal.Computed(() => {
    const named = new Map<string, Source | Derived>();
    for (const entry of [...this.active(), ...this.derived.values()]) {
      const { name } = entry instanceof Source ? entry.spec.get() : entry;
      if (name && !named.has(name)) named.set(name, entry);
    }
    return named;
  });

  constructor(readonly board: Source['board'] & { state: ViewerState }) {
    board.activity.effect(() => this.active().forEach((source) => source.load()));
  }

  setSource(owner: object, spec: SourceSpec): void {
    const source = untrack(() => this.sources.get(owner));
    if (source) source.update(spec);
    else this.sources.set(owner, new Source(this.board, spec));
  }

  withdraw(owner: object): void {
    untrack(() => this.sources.get(owner))?.unload();
    this.sources.delete(owner);
    this.derived.delete(owner);
  }

  setDerived(owner: object, uses: Omit<Derived, 'dataset'>, define: () => Dataset): void {
    this.derived.set(owner, { ...uses, dataset: new Signal.Computed(define) });
  }

  get sets(): string[] {
    return this.#sets.get();
  }

  get set(): string | undefined {
    return this.#set.get();
  }

  chooseSet(set: string): void {
    this.board.state.set('parts', 'set', oneOf('The set', set, this.sets) === this.sets[0] ? undefined : set);
  }

  active(): Source[] {
    return this.sources.values().filter((source) => [undefined, '', this.set].includes(source.spec.get().set));
  }

  source(name: string): Source | undefined {
    return this.active().find(({ spec }) => spec.get().name === name);
  }

  /** Whether a source is under way. One that has nothing to load yet holds nothing up. */
  get isLoading(): boolean {
    return this.active().some((source) => source.isLoading);
  }

  names(): string[] {
    return [...this.#byName.get()].flatMap(([name, entry]) =>
      entry instanceof Source && entry.spec.get().unlisted ? [] : name,
    );
  }

  stackNames(): string[] {
    return this.names().filter((name) => 'reads' in (this.#byName.get().get(name) as object));
  }

  sourceNames(): string[] {
    return this.names().filter((name) => this.#byName.get().get(name) instanceof Source);
  }

  has(name: string): boolean {
    return this.#byName.get().has(name);
  }

  /** What the screen calls a dataset, known before it has loaded. */
  title(name: string): string {
    const entry = this.#byName.get().get(name);
    return (entry instanceof Source && entry.spec.get().label) || name;
  }

  /** The datasets that one is made from directly. */
  inputsOf(name: string): readonly string[] {
    const entry = this.#byName.get().get(name);
    return !entry || entry instanceof Source ? [] : (entry.reads?.() ?? [entry.from ?? []].flat());
  }

  /** Whether one dataset is another, or comes from it. */
  isMadeFrom(name: string, other: string): boolean {
    const reached = new Set([name]);
    for (const each of reached) for (const input of this.inputsOf(each)) reached.add(input);
    return reached.has(other);
  }

  /** The derived datasets from which one comes, itself too. Throws for a cycle. */
  chain(name: string): Derived[] {
    const done = new Set<Derived>();
    const visit = (each: string, path: Derived[]) => {
      const entry = this.#byName.get().get(each);
      if (!entry || entry instanceof Source || done.has(entry)) return;
      if (path.includes(entry)) throw new Error(`${entry.name} is made from itself. Give it another from.`);
      if (path.length >= MAX_CHAIN) throw new Error(`${name} ends a chain of more than ${MAX_CHAIN} transforms.`);
      for (const input of this.inputsOf(each)) visit(input, [...path, entry]);
      done.add(entry);
    };
    visit(name, []);
    return [...done];
  }

  #read(name: string, entry: Source | Derived): Dataset {
    if (entry instanceof Source) return entry.dataset;
    this.chain(name);
    return entry.dataset.get();
  }

  get(name: string): Dataset {
    const entry = this.#byName.get().get(name);
    if (!entry && loadingElements.get()) throw new Pending();
    if (!entry) throw new Error(`There is no dataset "${name}". ${suggest(name, this.names())}`);
    return asUpstreamError(() => this.#read(name, entry));
  }

  /** The dataset that a tag declares, with its mistakes as the tag's own. Nothing for a source of another set. */
  declaredBy(owner: object): Dataset | undefined {
    const entry = this.sources.get(owner) ?? this.derived.get(owner);
    if (!entry || (entry instanceof Source && !this.active().includes(entry))) return undefined;
    return this.#read(this.checkName(owner), entry);
  }

  /** The name of what an owner has declared. Throws where it has none, or another dataset has it. */
  checkName(owner: object): string {
    const entry = this.sources.get(owner) ?? this.derived.get(owner);
    const name = entry instanceof Source ? entry.spec.get().name : entry?.name;
    if (!name) throw new Error('A dataset needs a name.');
    if (this.#byName.get().get(name) !== entry) {
      throw new Error(`Two datasets are called "${name}". Rename one, or give each a set.`);
    }
    return name;
  }
}
