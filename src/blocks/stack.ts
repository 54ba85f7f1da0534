import { Signal } from 'signal-polyfill';
import type { Dataset } from '../board/dataset.ts';
import type { Graph } from '../board/graph.ts';
import { attempt, error, Idle, Upstream, warning, type Outcome, type Problem } from '../reactive/outcome.ts';
import { Pending, loadingElements } from '../reactive/lazy.ts';
import { Query } from '../derive/query.ts';
import { keptRows } from '../derive/rows.ts';
import { computedJson, sameJson } from '../reactive/signals.ts';
import './built-in.ts';
import { blockKinds, wordsOf, type BlockDefinition, type BlockSpec, type FileSpec } from './definitions.ts';
import { isFileSpec } from './fields.ts';
import { faultOf, fieldsIn, readForm, storedOfKind, type FormState, type Surroundings } from './read-fields.ts';
import { text } from '../i18n/text.ts';
import { Uploads } from './uploads.ts';
import { suggest } from '../util/suggest.ts';

export interface BlockState {
  definition?: BlockDefinition;
  /** There is none while the block has no input. */
  form?: FormState;
  outcome: Outcome<Query>;
  /** The place of the earlier block that holds it up. */
  waitsFor?: number;
  /** The place of the block whose rows it takes. */
  after?: number;
}

export const definitionOf = ({ type }: BlockSpec) => blockKinds.all.get(type);
export const titleOf = (block: BlockSpec) =>
  wordsOf(definitionOf(block)?.label) || text('unknownBlock', { type: block.type });
export const fieldsOf = (block: BlockSpec) =>
  Object.fromEntries(Object.entries(block).filter(([name]) => name !== 'type' && name !== 'folded'));
const isOutput = (block: BlockSpec) => definitionOf(block)?.role === 'output';
const storedIn = (kind: string, blocks: readonly BlockSpec[]) =>
  blocks.flatMap((block) => storedOfKind(kind, definitionOf(block)?.fields, block));

/** What is wrong with a block of some role in some place. */
export function misplacement(role: BlockDefinition['role'], before: readonly BlockSpec[]): string | undefined {
  if (role === 'data') {
    return before.length ? 'Data comes first in a stack. To add more, use a join or bind rows.' : undefined;
  }
  if (!before.length) return 'A stack starts with data. Put a dataset, a file or another stack before this block.';
  return role !== 'output' && before.some(isOutput)
    ? 'Charts, tables and texts come last. Move this block above them.'
    : undefined;
}

/** A list of blocks, whose result is a dataset of the board. Each block is worked out only when it or its input changes. */
export class Stack {
  readonly #blocks = new Signal.State<readonly BlockSpec[]>([], { equals: sameJson });
  readonly #states: Signal.Computed<BlockState>[] = [];
  /** The datasets that it is made from. */
  readonly reads = computedJson(() => [...new Set(storedIn('dataset', this.blocks).map(String))]);
  readonly files = computedJson(() => storedIn('file', this.blocks).filter(isFileSpec));
  /** The place of the block that gives the result. */
  readonly #last = new Signal.Computed(() => {
    const { blocks } = this;
    const first = blocks.findIndex(isOutput);
    // A transform that has strayed under the outputs must not be passed over.
    const stray = blocks.findIndex((block, at) => first >= 0 && at > first && definitionOf(block) && !isOutput(block));
    return stray >= 0 ? stray : first < 0 ? blocks.length - 1 : Math.max(0, first - 1);
  });

  constructor(
    readonly graph: Graph,
    readonly name: string,
  ) {
    graph.catalog.setDerived(this, { name, picks: [], reads: () => this.reads.get() }, () => this.#dataset());
  }

  get blocks(): readonly BlockSpec[] {
    return this.#blocks.get();
  }

  set blocks(blocks: readonly BlockSpec[]) {
    this.#blocks.set(blocks);
    this.declareFiles();
  }

  declareFiles(): void {
    Uploads.of(this.graph).want(this, this.files.get());
  }

  withdraw(): void {
    Uploads.of(this.graph).want(this, []);
    this.graph.catalog.withdraw(this);
  }

  /** The dataset of that name as an input. */
  #input(name: string): Query {
    const { catalog } = this.graph;
    if (this.#leadsHere(name)) {
      throw new Error(
        name === this.name
          ? 'A stack cannot use its own result.'
          : `${name} is made from ${this.name}, so this would be a cycle.`,
      );
    }
    if (!catalog.has(name) && !loadingElements.get()) {
      throw new Error(
        `There is no dataset "${name}". ${suggest(
          name,
          this.board.datasets().map((each) => each.name),
        )}`,
      );
    }
    return new Query(keptRows(this.graph, name));
  }

  #leadsHere(name: string): boolean {
    return this.graph.catalog.isMadeFrom(name, this.name);
  }

  #file(file: FileSpec): Query {
    // The source has no tag to report its mistakes, so they are this stack's.
    const { name } = Uploads.of(this.graph).sourceOf(file).dataset;
    return new Query(keptRows(this.graph, name));
  }

  readonly board: Surroundings['board'] = {
    dataset: (name) => this.#input(name),
    file: (file) => this.#file(file),
    datasets: () => {
      const { catalog } = this.graph;
      const stacks = catalog.stackNames();
      return catalog
        .names()
        .filter((name) => !this.#leadsHere(name))
        .map((name) => ({ name, label: catalog.title(name), isStack: stacks.includes(name) }));
    },
  };

  /** The fields of a block in some place, for values that need not be stored yet. */
  formOf(at: number, given: Readonly<Record<string, unknown>>): FormState {
    const { definition, after } = this.stateAt(at);
    const input = (after === undefined ? undefined : this.stateAt(after).outcome.value) as Query;
    return readForm(definition?.fields ?? {}, given, { input, board: this.board });
  }

  stateAt(at: number): BlockState {
    this.#states[at] ??= this.#follow(at);
    return this.#states[at].get();
  }

  #follow(at: number): Signal.Computed<BlockState> {
    const own = computedJson(() => {
      const { blocks } = this;
      const [block = { type: '' }, before] = [blocks[at], blocks.slice(0, at)];
      const first = before.findIndex(isOutput);
      const after = first < 0 ? at - 1 : Math.max(0, isOutput(block) ? this.#last.get() : first - 1);
      const misplaced = misplacement(definitionOf(block)?.role, before);
      return { type: block.type, given: fieldsOf(block), after: after < 0 ? undefined : after, misplaced };
    });
    const kind = new Signal.Computed(() => blockKinds.all.get(own.get().type));
    return new Signal.Computed((): BlockState => {
      const { type, given, after, misplaced } = own.get();
      const definition = kind.get();
      if (!definition) {
        return { outcome: { status: 'failed', message: `There is no type of block "${type}" on this page.` } };
      }
      if (misplaced) return { definition, outcome: { status: 'failed', message: misplaced } };
      const before = after === undefined ? undefined : this.stateAt(after);
      if (before && before.outcome.status !== 'ready') {
        const waitsFor = before.waitsFor ?? after;
        return {
          definition,
          after,
          waitsFor,
          outcome: { status: before.outcome.status === 'pending' ? 'pending' : 'idle', message: '' },
        };
      }
      const input = before?.outcome.value as Query;
      const form = readForm(definition.fields ?? {}, given, { input, board: this.board });
      const run = () => {
        const result = definition.role === 'output' ? input : definition.run?.(form.values, input);
        if (result instanceof Query) return result;
        throw new TypeError(`The run function of "${type}" must give a query.`);
      };
      return { definition, form, after, outcome: faultOf(form) ?? attempt(run) };
    });
  }

  #dataset(): Dataset {
    const last = this.#last.get();
    if (last < 0) throw new Idle(text('stackEmpty', { name: this.name }));
    const { outcome, waitsFor = last } = this.stateAt(last);
    if (outcome.status === 'ready') return outcome.value.rows.asDataset(this.name);
    if (outcome.status === 'pending') throw new Pending();
    const cause = this.stateAt(waitsFor).outcome as Exclude<Outcome<never>, { status: 'ready' }>;
    if (cause.status === 'idle') throw new Idle(text('stackWaits', { name: this.name, number: waitsFor + 1 }));
    throw new Upstream(this.inStep(waitsFor, cause.message));
  }

  inStep(at: number, message: string): string {
    return `${this.name}, step ${at + 1}: ${message}`;
  }

  /** What the reader of a file was unsure of. */
  warningsOf(file: FileSpec): readonly string[] {
    return attempt(() => Uploads.of(this.graph).sourceOf(file)).value?.table?.warnings ?? [];
  }

  /** The mistakes that show without running anything. */
  get problems(): Problem[] {
    const own = attempt(() => this.graph.catalog.checkName(this));
    const ofBlock = (block: BlockSpec, at: number) => {
      const { outcome, form } = this.stateAt(at);
      const notes = [
        ...(form ? fieldsIn(form).flatMap((field) => field.warning ?? []) : []),
        ...storedIn('file', [block])
          .filter(isFileSpec)
          .flatMap((file) => this.warningsOf(file)),
      ];
      return [
        ...(outcome.status === 'failed' ? [error(this.inStep(at, outcome.message))] : []),
        ...notes.map((note) => warning(this.inStep(at, note))),
      ];
    };
    return [...(own.status === 'failed' ? [error(own.message)] : []), ...this.blocks.flatMap(ofBlock)];
  }
}
