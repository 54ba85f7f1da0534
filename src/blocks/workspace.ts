import { Signal } from 'signal-polyfill';
import type { Graph } from '../board/graph.ts';
import { attempt, error, type Problem } from '../reactive/outcome.ts';
import { sameJson, untrack } from '../reactive/signals.ts';
import type { BlockSpec, StackSpec } from './definitions.ts';
import { mapValuesOfKind } from './field-values.ts';
import { definitionForBlock, Stack } from './stack.ts';
import { fromStoredStacks, toPlainStacks, toStoredStacks } from './stored.ts';

/** The id of a stack's view is the stack's name followed by this: the type of the block, and a number. */
const VIEW_ID_SUFFIX = /^ \S+ \d+$/;

/**
 * The stacks of one element. They are those that the page declares, until the viewer changes one. From then on they are
 * all stored in the board's state, and so are saved, shared and undone with it. It keeps a `Stack` for each.
 */
export class Workspace {
  readonly #declared = new Signal.State<StackSpec[] | undefined>(undefined);
  readonly #stacks = new Signal.State<readonly Stack[]>([]);
  /** Its entry in the board's state. There is none while the viewer has changed nothing. */
  readonly #stateEntry = new Signal.Computed(() => this.graph.state.get('parts', this.id));
  readonly #stored = new Signal.Computed(() => {
    const entry = this.#stateEntry.get();
    return entry === undefined ? undefined : attempt(() => fromStoredStacks(entry));
  });
  /** What `declare` was last called with, even if that call was ignored. */
  #lastDeclaration?: StackSpec[];
  readonly #cleanups: (() => void)[];

  /** @param id the name of its entry in the state */
  constructor(
    readonly graph: Graph,
    readonly id: string,
  ) {
    this.#cleanups = [
      // This is synchronous, so that a filter that is restored or undone along with a stack finds its dataset.
      graph.state.listen('parts', () => this.#syncStacks()),
      // A type of block that is defined late can turn out to name a file.
      graph.activity.effect(() => this.stacks.forEach((stack) => stack.declareFiles())),
    ];
    this.#syncStacks();
  }

  get specs(): StackSpec[] {
    const stored = this.#stored.get();
    return (stored ? stored.value : this.#declared.get()) ?? [];
  }

  get stacks(): readonly Stack[] {
    return this.#stacks.get();
  }

  /** Why the stored stacks cannot be opened, if they cannot. They then stay as they are until the viewer resets them. */
  get restoreError(): string | undefined {
    const stored = this.#stored.get();
    return stored && stored.status !== 'ready' ? `The saved stacks cannot be opened. ${stored.message}` : undefined;
  }

  get problems(): Problem[] {
    return this.restoreError ? [error(this.restoreError)] : this.stacks.flatMap((stack) => stack.problems);
  }

  /** Sets the stacks that the page declares. */
  declare(stacks: unknown): void {
    const specs = stacks === undefined ? undefined : toPlainStacks(stacks);
    untrack(() => {
      const isRepeat = sameJson(specs, this.#lastDeclaration);
      this.#lastDeclaration = specs;
      if (isRepeat) return;

      // A host with two-way binding hands back what the viewer did, which must stay a change that can be undone.
      const isEcho = sameJson(specs, this.specs) && this.#stateEntry.get() !== undefined;
      if (isEcho) return;

      // A new declaration replaces the viewer's changes. The first does not, since those may just have been restored.
      const hadBlocks = this.#declared.get()?.some(({ blocks }) => blocks.length);
      this.#declared.set(specs);
      if (hadBlocks) this.graph.state.amend(() => this.reset());
      this.#syncStacks();
    });
  }

  /** Goes back to the declared stacks. */
  reset(): void {
    this.graph.state.set('parts', this.id, undefined);
  }

  /** Stores a change by the viewer. */
  write(stacks: StackSpec[]): void {
    const specs = toPlainStacks(stacks);
    if (sameJson(specs, this.#declared.get() ?? [])) this.reset();
    else this.graph.state.set('parts', this.id, toStoredStacks(specs));
  }

  setBlocks(name: string, blocks: BlockSpec[]): void {
    this.write(this.specs.map((spec) => (spec.name === name ? { ...spec, blocks } : spec)));
  }

  /** Renames a stack, also in the stacks, filters and selections that use it. It is one step to undo. */
  rename(oldName: string, newName: string): void {
    const { state, filters } = this.graph;
    const renamed = <T>(name: T) => (name === oldName ? newName : name);
    const renamedInBlock = (block: BlockSpec) =>
      mapValuesOfKind('dataset', definitionForBlock(block)?.fields, block, renamed) as BlockSpec;
    const specs = this.specs.map((spec) => ({
      ...spec,
      name: renamed(spec.name),
      blocks: spec.blocks.map(renamedInBlock),
    }));

    state.together(() => {
      for (const { id, from } of filters.list()) {
        if (from === oldName) filters.change(id, { from: newName });
      }
      for (const [viewId, { conditions }] of state.entries<{ conditions: unknown }>('selections')) {
        const suffix = viewId.slice(oldName.length);
        const isViewOfStack = viewId.startsWith(oldName) && VIEW_ID_SUFFIX.test(suffix);
        if (isViewOfStack) state.set('selections', newName + suffix, { conditions });
      }
      this.write(specs);
    });
  }

  /** Removes a stack and the filters on it. The stacks that use it stay, and show what they lack. */
  remove(name: string): void {
    this.graph.state.together(() => {
      this.graph.filters.clear(({ from }) => from === name);
      this.write(this.specs.filter((spec) => spec.name !== name));
    });
  }

  /** Takes its stacks off the board, and stops following the state. */
  stop(): void {
    for (const cleanup of this.#cleanups) cleanup();
    for (const stack of untrack(() => this.stacks)) stack.withdraw();
  }

  /** Makes the `Stack`s match the specs. One whose name is still there is reused, and so keeps what it has computed. */
  #syncStacks(): void {
    untrack(() => {
      const previous = this.stacks;
      const stacks = this.specs.map(({ name, blocks }) => {
        const stack = previous.find((candidate) => candidate.name === name) ?? new Stack(this.graph, name);
        stack.blocks = blocks;
        return stack;
      });
      for (const stack of previous) {
        if (!stacks.includes(stack)) stack.withdraw();
      }

      const isSame = stacks.length === previous.length && stacks.every((stack, index) => stack === previous[index]);
      if (!isSame) this.#stacks.set(stacks);
    });
  }
}
