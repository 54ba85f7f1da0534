import { Signal } from 'signal-polyfill';
import type { MemoryEngine } from '../../engines/memory/memory-engine.ts';
import { Outage } from '../../plan/outage.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Activity } from '../../reactive/activity.ts';
import { Pending } from '../../reactive/lazy.ts';
import type { MetadataCache } from '../../reactive/metadata-cache.ts';
import { attempt, error, warning, type Problem } from '../../reactive/outcome.ts';
import { computedJson, sameJson, untrack } from '../../reactive/signals.ts';
import { download } from '../../read/download.ts';
import type { FileOptions, ReadOptions } from '../../read/options.ts';
import { readTable, type TableInput } from '../../read/read-table.ts';
import { toDatasetColumn, type Table } from '../../table/table.ts';
import { oneOf } from '../../util/suggest.ts';
import { Dataset } from '../dataset.ts';
import type { Levels } from './levels-by.ts';
import { describeColumns } from './metadata.ts';
import { redactSecrets, redactUrl } from './redact.ts';
import type { DatabaseSpec } from './remote-source.ts';
import { loadCode, STALL_SECONDS } from '../../util/load-code.ts';
import { onRetry, SharedFailure } from '../../util/retry.ts';
import { StallWatch } from './stall-watch.ts';
import { text } from '../../i18n/text.ts';

/** Fetches a source's data with your own code. `inputs` are what the viewer typed in, and are passed nowhere else. */
export type Loader = (request: {
  signal: AbortSignal;
  inputs: Record<string, string>;
}) => TableInput | Promise<TableInput>;

export interface SourceSpec extends FileOptions, DatabaseSpec {
  /** The URL of a file. `data` takes precedence over it. */
  src?: string;
  data?: TableInput;
  /** Takes precedence over `src`. */
  loader?: Loader;
  /** A kind of dataset that an extension has defined, which then reads the data. */
  kind?: string;
  /** The options for that kind. */
  options?: Readonly<Record<string, unknown>>;
  /** The code that produced the data. It is included with exported scripts. */
  preparation?: string;
  /** Sent with the request for `src`. */
  headers?: Readonly<Record<string, string>>;
  /** Whether it waits to load until `reload` is called with the viewer's inputs. */
  waits?: boolean;
  /** @internal It exists only as the input of a stack, and is not offered anywhere. */
  unlisted?: boolean;
  label?: string;
  primaryKey?: readonly string[];
  /** The set of datasets that this source belongs to. Without one, it belongs to all. */
  set?: string;
  /** A label for each column. */
  labels?: Readonly<Record<string, string>>;
  /** The order of the values, for each column: a list, or `{ by: 'column' }` to order it by another column. */
  levels?: Readonly<Record<string, Levels>>;
}

export interface SourceServices {
  engine: MemoryEngine;
  activity: Activity;
  metadata: MetadataCache;
  /** `cdisc` is whether the board has `keys="cdisc"`. */
  links: { cdisc: Signal.State<boolean> };
}

/** The reader for each kind of dataset that an extension has defined. */
export const datasetKinds = new Map<
  string,
  (source: Source, input: TableInput, options: ReadOptions) => Promise<Table>
>();

// A change to any of these fields calls for a reload. Changes to the others only describe the same table anew.
const COMPARED_BY_IDENTITY = ['data', 'loader', 'connection'] as const;
const COMPARED_AS_JSON: readonly (keyof SourceSpec)[] = [
  'src',
  'headers',
  'types',
  'missing',
  'encoding',
  'delimiter',
  'decimal',
  'dateFormat',
  'skip',
  'sheet',
  'limits',
  'database',
  'databaseUrl',
  'table',
  'kind',
  'options',
];

function loadsSameTable(a: SourceSpec, b: SourceSpec): boolean {
  // `missing` can name a value by its label.
  if (b.missing && !sameJson(a.valueLabels, b.valueLabels)) return false;
  return (
    COMPARED_BY_IDENTITY.every((key) => a[key] === b[key]) && COMPARED_AS_JSON.every((key) => sameJson(a[key], b[key]))
  );
}

const hasSomethingToLoad = ({ data, src, loader, connection, database }: SourceSpec) =>
  data != null || !!(src || loader || connection || database);

function fileName({ data, loader, src = '' }: SourceSpec): string {
  if (data instanceof Blob && 'name' in data) return String(data.name);
  return data == null && !loader ? redactUrl(src) : '';
}

function failureMessage(spec: SourceSpec, inputs: Record<string, string>, cause: unknown): string {
  const file = fileName(spec);
  const reason = cause instanceof Error ? cause.message : String(cause);
  const secrets = spec.loader ? Object.values(inputs) : [];
  return `${spec.name} could not be read${file && ` from ${file}`}. ${redactSecrets(reason, secrets)}`;
}

/**
 * Loads one table into the engine, and describes it as a `Dataset`.
 *
 * A load is due at the start, and again after `reload`. The catalog starts it once the source is active. Each loaded
 * table gets a new revision from the engine, which the dataset's `scan` names, so no cache mixes old and new data. If a
 * reload fails, the previous table stays.
 */
export class Source {
  readonly spec: Signal.State<SourceSpec>;
  /** The fraction that is loaded, if that is known. */
  readonly progress = new Signal.State<number | undefined>(undefined);
  /** Why the last load failed. */
  readonly failure = new Signal.State<string | undefined>(undefined);
  /** If that is a `SharedFailure`, its own message. */
  readonly #sharedCause = new Signal.State<string | undefined>(undefined);
  readonly #stall = new StallWatch();
  #cancelRetry?: () => void;
  readonly #loaded = new Signal.State<{ table: Table; revision: number } | undefined>(undefined);
  /** Whether a load is due or under way. */
  readonly #isDue = new Signal.State(true);
  readonly #inputs = new Signal.State<Record<string, string> | undefined>(undefined);
  /** Changes with each `reload`, even one that comes during a load and so leaves `#isDue` as it is. */
  readonly #lastReload = new Signal.State({});
  #loading?: AbortController;

  /** The part of the spec that the dataset depends on, so that a change to the rest leaves all views alone. */
  readonly #description = computedJson(() => {
    const { name, label, primaryKey, labels, levels, valueLabels } = this.spec.get();
    return { name, label, primaryKey, labels, levels, valueLabels };
  });

  readonly #dataset = new Signal.Computed(() => {
    const loaded = this.#loaded.get();
    if (!loaded) {
      const failure = this.failure.get();
      throw failure === undefined ? new Pending() : new Error(failure);
    }
    const description = this.#description.get();
    const { name, label } = description;
    const scan: Plan = { step: 'scan', source: name, revision: loaded.revision };
    const raw = new Dataset(name, loaded.table.stored.map(toDatasetColumn), scan);
    // An empty list of rows has no columns for a key or a label to name.
    if (!raw.columns.length) return new Dataset(name, [], scan, { label });
    const key = description.primaryKey;
    const primaryKey = key?.length ? key.map((column) => raw.column(column).name) : undefined;
    const { metadata, links } = this.board;
    const columns = describeColumns(metadata.lookUp, raw, description, links.cdisc.get());
    return new Dataset(name, columns, scan, { label, primaryKey });
  });

  constructor(
    readonly board: SourceServices,
    spec: SourceSpec,
  ) {
    this.spec = new Signal.State(spec);
  }

  /** Throws `Pending` while it loads, and an error if loading failed and there is no previous table. */
  get dataset(): Dataset {
    if (this.isLoading) throw new Pending();
    return this.#dataset.get();
  }

  get table(): Table | undefined {
    return this.#loaded.get()?.table;
  }

  /** Whether it needs the viewer's inputs before it can load. */
  get isWaiting(): boolean {
    return !!this.spec.get().waits && !this.#inputs.get();
  }

  get isLoading(): boolean {
    return this.#isDue.get() && !this.isWaiting && hasSomethingToLoad(this.spec.get());
  }

  /** Adds what the viewer can do to the error of a failed load. The board shows a `SharedFailure` once for all. */
  withRemedy(problem: Problem): Problem {
    const { src, loader, label, name } = this.spec.get();
    const sharedCause = this.#sharedCause.get();
    if (sharedCause) return { ...problem, sharedCause, isEcho: true };
    const canReload = this.failure.get() && (src || loader) && !this.isWaiting;
    if (!canReload) return problem;
    return { ...problem, action: { label: text('retry', { name: label || name }), run: () => this.reload() } };
  }

  /** Whether its table is there, but the queries that find its flags and its levels are still running. */
  get isDescribing(): boolean {
    return !!this.table && attempt(() => this.#dataset.get()).status === 'pending';
  }

  /** The problems that `dataset` does not throw: a failed reload, a stalled load, and the reader's warnings. */
  get problems(): Problem[] {
    const { table } = this;
    const failure = this.failure.get();
    const { name } = this.spec.get();
    if (this.#stall.hasStalled) {
      const message = `${name} is taking long to load: nothing has arrived for ${STALL_SECONDS} seconds.`;
      const retry = { label: text('tryAgain'), run: () => this.reload() };
      const giveUp = { label: text('goOnWithout'), run: () => this.cancel() };
      return [{ ...warning(`${message} Views of linked tables wait for it too.`), action: [retry, giveUp] }];
    }
    if (!table || this.isLoading) return [];
    const warnings = table.warnings.map((message) => warning(`${name}: ${message}`));
    if (!failure) return warnings;
    const problem = error(`${failure} The data from before stays.`);
    // No view says that its data is old, so this is shown even if the board shows its cause.
    return [this.#sharedCause.get() ? { ...problem, canRetry: true } : this.withRemedy(problem), ...warnings];
  }

  update(spec: SourceSpec): void {
    const before = untrack(() => this.spec.get());
    this.spec.set(spec);
    if (loadsSameTable(before, spec)) return;
    if (!hasSomethingToLoad(spec)) this.discard();
    this.reload();
  }

  reload(inputs?: Record<string, string>): void {
    this.#endLoad();
    if (inputs) this.#inputs.set(inputs);
    this.#isDue.set(true);
    this.#lastReload.set({});
  }

  cancel(): void {
    if (!untrack(() => this.isLoading)) return;
    const { name } = untrack(() => this.spec.get());
    this.#endLoad(`Loading ${name} was cancelled.`);
  }

  unload(): void {
    this.#endLoad();
    this.discard();
  }

  /** Drops the table, so that there is none to fall back on if the next load fails. */
  discard(): void {
    this.#replaceTable(undefined);
  }

  #endLoad(failure?: string): void {
    this.#stall.stop();
    this.#cancelRetry?.();
    this.#sharedCause.set(undefined);
    this.#loading?.abort();
    this.#loading = undefined;
    this.#isDue.set(false);
    this.failure.set(failure);
    // The inputs may have been the cause, so the viewer is asked for them again.
    if (failure) this.#inputs.set(undefined);
  }

  #replaceTable(table: Table | undefined): void {
    const { engine, metadata } = this.board;
    const before = untrack(() => this.#loaded.get());
    if (before) {
      engine.drop(before.revision);
      metadata.forget(before.revision);
    }
    this.#loaded.set(table && { table, revision: engine.add(table) });
  }

  /** Starts a load if one is due. The catalog calls this in an effect, and so again when a signal read here changes. */
  load(): void {
    this.#lastReload.get(); // Read only to subscribe.
    if (!this.isLoading || this.#loading) return;

    this.#loading = new AbortController();
    const { signal } = this.#loading;
    // A loader may ignore its signal, which must not keep the board from settling.
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const finished = untrack(() => this.#runLoad(this.spec.get(), this.#inputs.get() ?? {}, signal));
    this.board.activity.track(Promise.race([finished, aborted]));
  }

  async #runLoad(spec: SourceSpec, inputs: Record<string, string>, signal: AbortSignal): Promise<void> {
    let table: Table | undefined;
    let failure: string | undefined;
    let thrown: unknown;
    try {
      this.progress.set(undefined);
      this.#stall.restart();
      table = await this.#fetchTable(spec, inputs, signal);
    } catch (cause) {
      thrown = cause;
      failure = failureMessage(spec, inputs, cause);
    }
    if (signal.aborted) return;

    // Cleared first, so that `#endLoad` does not abort a load that ran to its end.
    this.#loading = undefined;
    if (table) this.#replaceTable(table);
    this.#endLoad(failure);
    if (failure) this.#awaitRetry(spec, thrown, failure);
  }

  /** Loads again when the viewer retries, or when a database is due for its next try. A loader is left to its button. */
  #awaitRetry(spec: SourceSpec, cause: unknown, failure: string): void {
    const retry = () => {
      if (this.failure.get() === failure) this.reload();
    };
    const isShared = cause instanceof SharedFailure;
    if (isShared) this.#sharedCause.set(cause.message);
    if (cause instanceof Outage) void cause.retry.then(retry);
    else if (isShared || (spec.src && !spec.loader)) this.#cancelRetry = onRetry(retry);
  }

  async #fetchTable(spec: SourceSpec, inputs: Record<string, string>, signal: AbortSignal): Promise<Table> {
    const { src = '', data, loader, headers, kind } = spec;
    const readKind = kind ? datasetKinds.get(oneOf('kind', kind, [...datasetKinds.keys()])) : undefined;
    if (spec.connection || spec.database) {
      const { remoteTable } = await loadCode(import('./remote-source.ts'));
      const primaryKey = () => untrack(() => this.spec.get().primaryKey);
      return remoteTable(this.board.engine, spec, primaryKey, signal);
    }

    const fetchInput = () => (loader ? loader({ signal, inputs: { ...inputs } }) : download(src, { signal, headers }));
    const input = await (data ?? fetchInput());
    const progress = (fraction: number) => {
      if (!signal.aborted) this.progress.set(fraction);
      onBytes();
    };
    const onBytes = () => {
      if (!signal.aborted) this.#stall.restart();
    };
    const options = { ...spec, signal, progress, onBytes };
    return readKind ? readKind(this, input, options) : readTable(input, options);
  }
}
