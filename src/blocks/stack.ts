import { Signal } from 'signal-polyfill';
import type { Dataset } from '../board/dataset.ts';
import type { Graph } from '../board/graph.ts';
import { Query } from '../derive/query.ts';
import { text } from '../i18n/text.ts';
import { Pending } from '../reactive/lazy.ts';
import { attempt, error, Idle, UpstreamError, warning, type Outcome, type Problem } from '../reactive/outcome.ts';
import { computedJson, sameJson } from '../reactive/signals.ts';
import './built-in.ts';
import { blockTypes, resolveBlockText, type BlockDefinition, type BlockSpec, type FileSpec } from './definitions.ts';
import { fieldBoard } from './field-board.ts';
import { valuesOfKind } from './field-values.ts';
import { isFileSpec } from './fields.ts';
import {
  blockingOutcome,
  fieldsIn,
  readForm,
  type FormEnvironment,
  type FormState,
  type StoredValues,
} from './read-fields.ts';
import { Uploads } from './uploads.ts';

export interface BlockState {
  definition?: BlockDefinition;
  /** There is none while the block has no input. */
  form?: FormState;
  outcome: Outcome<Query>;
  /** The index of the earlier block that keeps it from running. */
  waitsFor?: number;
  /** The index of the block whose rows are its input. */
  after?: number;
}

/** All that a block's state takes from the list of blocks. While this stays the same, an edit elsewhere costs nothing. */
interface BlockSetup {
  type: string;
  stored: StoredValues;
  inputIndex?: number;
  placementError?: string;
}

export const definitionForBlock = ({ type }: BlockSpec) => blockTypes.all.get(type);

export const blockTitle = (block: BlockSpec) =>
  resolveBlockText(definitionForBlock(block)?.label) || text('unknownBlock', { type: block.type });

/** The stored values of a block's fields. */
export const storedFieldValues = (block: BlockSpec) =>
  Object.fromEntries(Object.entries(block).filter(([name]) => name !== 'type' && name !== 'folded'));

const isOutput = (block: BlockSpec) => definitionForBlock(block)?.role === 'output';

const valuesIn = (blocks: readonly BlockSpec[], kind: string) =>
  blocks.flatMap((block) => valuesOfKind(kind, definitionForBlock(block)?.fields, block));
const filesIn = (blocks: readonly BlockSpec[]) => valuesIn(blocks, 'file').filter(isFileSpec);

/** Returns an error message if a block with this role cannot follow these blocks. */
export function findPlacementError(role: BlockDefinition['role'], before: readonly BlockSpec[]): string | undefined {
  if (role === 'data') {
    return before.length ? 'Data comes first in a stack. To add more, use a join or bind rows.' : undefined;
  }
  if (!before.length) return 'A stack starts with data. Put a dataset, a file or another stack before this block.';
  if (role !== 'output' && before.some(isOutput)) {
    return 'Charts, tables and texts come last. Move this block above them.';
  }
  return undefined;
}

/** The index of the block whose rows are the stack's result, which is the last before the outputs. It is -1 with no blocks. */
function findResultIndex(blocks: readonly BlockSpec[]): number {
  const firstOutput = blocks.findIndex(isOutput);
  if (firstOutput < 0) return blocks.length - 1;

  // A transform below the outputs must not be silently ignored. As the result, it makes the stack fail with its error.
  const stray = blocks.findIndex(
    (block, index) => index > firstOutput && definitionForBlock(block) && !isOutput(block),
  );
  return stray >= 0 ? stray : Math.max(0, firstOutput - 1);
}

/**
 * A pipeline: a data block, then transforms, then outputs. Its result is a dataset of the board, under its name.
 *
 * Each block's state is a computed signal, which is evaluated again only when the block or its input changes. The
 * state holds a `Query`, and a stack runs none of them: whatever shows the rows does that.
 */
export class Stack {
  /** What its fields can use of the board. */
  readonly board: FormEnvironment['board'];
  readonly #blocks = new Signal.State<readonly BlockSpec[]>([], { equals: sameJson });
  /** By index, and made on first use. */
  readonly #states: Signal.Computed<BlockState>[] = [];
  readonly #inputDatasets = computedJson(() => [...new Set(valuesIn(this.blocks, 'dataset').map(String))]);
  readonly #files = computedJson(() => filesIn(this.blocks));
  readonly #resultIndex = new Signal.Computed(() => findResultIndex(this.blocks));

  constructor(
    readonly graph: Graph,
    readonly name: string,
  ) {
    this.board = fieldBoard(graph, name);
    graph.catalog.setDerived(this, { name, picks: [], reads: () => this.#inputDatasets.get() }, () => this.#dataset());
  }

  get blocks(): readonly BlockSpec[] {
    return this.#blocks.get();
  }

  set blocks(blocks: readonly BlockSpec[]) {
    this.#blocks.set(blocks);
    this.declareFiles();
  }

  /** The errors and warnings that are known without running a query. */
  get problems(): Problem[] {
    const nameCheck = attempt(() => this.graph.catalog.checkName(this));
    const nameErrors = nameCheck.status === 'failed' ? [error(nameCheck.message)] : [];
    return [...nameErrors, ...this.blocks.flatMap((block, index) => this.#blockProblems(block, index))];
  }

  /** Makes the files that its blocks name sources of the board. */
  declareFiles(): void {
    Uploads.of(this.graph).setFilesInUse(this, this.#files.get());
  }

  /** Takes its dataset and its files off the board. */
  withdraw(): void {
    Uploads.of(this.graph).setFilesInUse(this, []);
    this.graph.catalog.withdraw(this);
  }

  stateAt(index: number): BlockState {
    this.#states[index] ??= this.#createStateSignal(index);
    return this.#states[index].get();
  }

  /** The form that a block would have with other values, such as a draft that is not stored yet. */
  formWithValues(index: number, values: StoredValues): FormState {
    const { definition, after } = this.stateAt(index);
    const input = after === undefined ? undefined : this.stateAt(after).outcome.value;
    return readForm(definition?.fields ?? {}, values, { input: input as Query, board: this.board });
  }

  /** A message with the stack and the block that it is about. */
  messageForStep(index: number, message: string): string {
    return `${this.name}, step ${index + 1}: ${message}`;
  }

  #createStateSignal(index: number): Signal.Computed<BlockState> {
    // The two signals in between keep changes to other blocks, and definitions of other types, from getting through.
    const setup = computedJson(() => this.#setupAt(index));
    const definition = new Signal.Computed(() => blockTypes.all.get(setup.get().type));
    return new Signal.Computed(() => this.#evaluate(setup.get(), definition.get()));
  }

  #setupAt(index: number): BlockSetup {
    const { blocks } = this;
    // A signal can outlive the block at its index.
    const block = blocks[index] ?? { type: '' };
    const before = blocks.slice(0, index);

    // An output passes on no rows of its own, so a block below one takes its input from further up.
    const firstOutput = before.findIndex(isOutput);
    let inputIndex = index - 1;
    if (firstOutput >= 0) inputIndex = Math.max(0, isOutput(block) ? this.#resultIndex.get() : firstOutput - 1);

    return {
      type: block.type,
      stored: storedFieldValues(block),
      inputIndex: inputIndex < 0 ? undefined : inputIndex,
      placementError: findPlacementError(definitionForBlock(block)?.role, before),
    };
  }

  #evaluate({ type, stored, inputIndex: after, placementError }: BlockSetup, definition?: BlockDefinition): BlockState {
    if (!definition) {
      return { outcome: { status: 'failed', message: `There is no type of block "${type}" on this page.` } };
    }
    if (placementError) return { definition, outcome: { status: 'failed', message: placementError } };

    // Only the block that is the cause shows an error. Those after it wait.
    const previous = after === undefined ? undefined : this.stateAt(after);
    if (previous && previous.outcome.status !== 'ready') {
      const status = previous.outcome.status === 'pending' ? 'pending' : 'idle';
      return { definition, after, waitsFor: previous.waitsFor ?? after, outcome: { status, message: '' } };
    }

    const input = previous?.outcome.value as Query;
    const form = readForm(definition.fields ?? {}, stored, { input, board: this.board });
    const run = () => {
      const result = definition.role === 'output' ? input : definition.run?.(form.values, input);
      if (result instanceof Query) return result;
      throw new TypeError(`The run function of "${type}" must give a query.`);
    };
    return { definition, form, after, outcome: blockingOutcome(form) ?? attempt(run) };
  }

  /** The stack's result, for the catalog. If there is none, it throws what the views on it should show. */
  #dataset(): Dataset {
    const resultIndex = this.#resultIndex.get();
    if (resultIndex < 0) throw new Idle(text('stackEmpty', { name: this.name }));

    const { outcome, waitsFor: causeIndex = resultIndex } = this.stateAt(resultIndex);
    if (outcome.status === 'ready') return outcome.value.rows.asDataset(this.name);
    if (outcome.status === 'pending') throw new Pending();

    const cause = this.stateAt(causeIndex).outcome as Exclude<Outcome<never>, { status: 'ready' }>;
    if (cause.status === 'idle') throw new Idle(text('stackWaits', { name: this.name, number: causeIndex + 1 }));
    throw new UpstreamError(this.messageForStep(causeIndex, cause.message));
  }

  #blockProblems(block: BlockSpec, index: number): Problem[] {
    const { outcome, form } = this.stateAt(index);
    const fields = form ? fieldsIn(form) : [];
    const fieldWarnings = fields.map((field) => field.warning).filter((message) => message != null);
    const fileWarnings = filesIn([block]).flatMap((file) => this.#fileWarnings(file));

    const warnings = [...fieldWarnings, ...fileWarnings].map((message) => warning(this.messageForStep(index, message)));
    return outcome.status === 'failed' ? [error(this.messageForStep(index, outcome.message)), ...warnings] : warnings;
  }

  /** A file's source has no element to report the reader's warnings, so the stack does. */
  #fileWarnings(file: FileSpec): readonly string[] {
    const source = attempt(() => Uploads.of(this.graph).sourceOf(file)).value;
    return source?.table?.warnings ?? [];
  }
}
