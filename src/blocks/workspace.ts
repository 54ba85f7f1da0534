import { Signal } from 'signal-polyfill';
import type { Graph } from '../board/graph.ts';
import { attempt, error, type Problem } from '../reactive/outcome.ts';
import { sameJson, untrack } from '../reactive/signals.ts';
import type { BlockSpec, StackSpec } from './definitions.ts';
import { mapOfKind } from './read-fields.ts';
import { definitionOf, Stack } from './stack.ts';
import { plainStacks, readStored, VERSION } from './stored.ts';

/** Some stacks on a board: those that the page declares until the viewer changes one, and then a part of the state. */
export class Workspace {
  readonly #declared = new Signal.State<StackSpec[] | undefined>(undefined);
  readonly #stacks = new Signal.State<readonly Stack[]>([]);
  readonly #part = new Signal.Computed(() => this.graph.state.get('parts', this.id));
  readonly #stored = new Signal.Computed(() =>
    this.#part.get() === undefined ? undefined : attempt(() => readStored(this.#part.get())),
  );
  #given?: StackSpec[];
  readonly #stops: (() => void)[];

  /** @param id the name of its part of the state */
  constructor(
    readonly graph: Graph,
    readonly id: string,
  ) {
    this.#stops = [
      // At once, so that a filter that is restored or undone along with a stack finds its dataset.
      graph.state.listen('parts', () => this.#follow()),
      // A type of block that is defined late can name a file.
      graph.activity.effect(() => this.stacks.forEach((stack) => stack.declareFiles())),
    ];
    this.#follow();
  }

  get specs(): StackSpec[] {
    const stored = this.#stored.get();
    return (stored ? stored.value : this.#declared.get()) ?? [];
  }

  get stacks(): readonly Stack[] {
    return this.#stacks.get();
  }

  /** Why what is stored cannot be opened. It then stays as it is, until the viewer resets it. */
  get refusal(): string | undefined {
    const stored = this.#stored.get();
    return stored && stored.status !== 'ready' ? `The saved stacks cannot be opened. ${stored.message}` : undefined;
  }

  get problems(): Problem[] {
    return this.refusal ? [error(this.refusal)] : this.stacks.flatMap((stack) => stack.problems);
  }

  /** A new declaration takes the place of the viewer's changes. A page's first does not, since they can be restored ones. */
  declare(given: unknown): void {
    const specs = given === undefined ? undefined : plainStacks(given);
    untrack(() => {
      const before = this.#declared.get();
      const isRepeat = sameJson(specs, this.#given);
      this.#given = specs;
      // A host that binds both ways hands back what the viewer did, which must stay a change that can be undone.
      if (isRepeat || (sameJson(specs, this.specs) && this.#part.get() !== undefined)) return;
      this.#declared.set(specs);
      if (before?.some(({ blocks }) => blocks.length)) this.graph.state.amend(() => this.reset());
      this.#follow();
    });
  }

  reset(): void {
    this.graph.state.set('parts', this.id, undefined);
  }

  write(stacks: StackSpec[]): void {
    const plain = plainStacks(stacks);
    if (sameJson(plain, this.#declared.get() ?? [])) this.reset();
    else this.graph.state.set('parts', this.id, { version: VERSION, stacks: plain });
  }

  setBlocks(name: string, blocks: BlockSpec[]): void {
    this.write(this.specs.map((spec) => (spec.name === name ? { ...spec, blocks } : spec)));
  }

  /** The stacks, filters and selections that use it follow. */
  rename(name: string, to: string): void {
    const { state, filters } = this.graph;
    const follow = (value: unknown) => (value === name ? to : value);
    const specs = this.specs.map((spec) => ({
      ...spec,
      name: follow(spec.name) as string,
      blocks: spec.blocks.map((block) => mapOfKind('dataset', definitionOf(block)?.fields, block, follow) as BlockSpec),
    }));
    state.together(() => {
      for (const { id, from } of filters.list()) if (from === name) filters.change(id, { from: to });
      // The views of a stack go by its name, their type and a number.
      for (const [id, { conditions }] of state.entries<{ conditions: unknown }>('selections')) {
        if (id.startsWith(`${name} `) && /^ \S+ \d+$/.test(id.slice(name.length))) {
          state.set('selections', to + id.slice(name.length), { conditions });
        }
      }
      this.write(specs);
    });
  }

  /** Its filters go with it. The stacks that use it stay, and say what they lack. */
  remove(name: string): void {
    this.graph.state.together(() => {
      this.graph.filters.clear(({ from }) => from === name);
      this.write(this.specs.filter((spec) => spec.name !== name));
    });
  }

  stop(): void {
    for (const stop of this.#stops) stop();
    for (const stack of untrack(() => this.stacks)) stack.withdraw();
  }

  #follow(): void {
    untrack(() => {
      const before = this.stacks;
      const stacks = this.specs.map(({ name, blocks }): Stack =>
        Object.assign(before.find((stack) => stack.name === name) ?? new Stack(this.graph, name), { blocks }),
      );
      for (const stack of before) if (!stacks.includes(stack)) stack.withdraw();
      if (stacks.length !== before.length || stacks.some((stack, at) => stack !== before[at])) this.#stacks.set(stacks);
    });
  }
}
