import { Signal } from 'signal-polyfill';
import type { MemoryEngine } from '../../engines/memory/memory-engine.ts';
import { Outage } from '../../plan/outage.ts';
import type { Activity } from '../../reactive/activity.ts';
import { Pending } from '../../reactive/lazy.ts';
import type { MetadataCache } from '../../reactive/metadata-cache.ts';
import { error, warning, type Problem } from '../../reactive/outcome.ts';
import { computedJson, sameJson, untrack } from '../../reactive/signals.ts';
import { download } from '../../read/download.ts';
import type { FileOptions, ReadOptions } from '../../read/options.ts';
import { readTable, type TableInput } from '../../read/read-table.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import { oneOf } from '../../util/suggest.ts';
import { Dataset } from '../dataset.ts';
import type { DatabaseSpec } from './remote-source.ts';

/** Fetches a source's data in the page's own way. `inputs` are the viewer's answers, which go nowhere else. */
export type Loader = (request: {
  signal: AbortSignal;
  inputs: Record<string, string>;
}) => TableInput | Promise<TableInput>;

export interface SourceSpec extends FileOptions, DatabaseSpec {
  /** The address of a file. `data` wins where both are given. */
  src?: string;
  data?: TableInput;
  /** Wins over `src`. */
  loader?: Loader;
  /** A kind of dataset that an extension has defined, which then reads the data. */
  kind?: string;
  /** What that kind takes. */
  options?: Readonly<Record<string, unknown>>;
  /** The code that made the data, which goes along with exported scripts. */
  preparation?: string;
  /** Sent with the request for `src`. */
  headers?: Readonly<Record<string, string>>;
  /** Whether it waits for `reload` to bring the viewer's inputs. */
  waits?: boolean;
  /** @internal It is there for a stack alone, and is offered nowhere. */
  unlisted?: boolean;
  label?: string;
  primaryKey?: readonly string[];
  /** The set of datasets that this source belongs to. Without one, it belongs to all. */
  set?: string;
  /** By column. */
  labels?: Readonly<Record<string, string>>;
  levels?: Readonly<Record<string, readonly Value[]>>;
  valueLabels?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** How each kind of dataset is read. */
export const datasetKinds = new Map<
  string,
  (source: Source, input: TableInput, options: ReadOptions) => Promise<Table>
>();

interface Loaded {
  table: Table;
  revision: number;
}

function described(dataset: Dataset, { labels, levels, valueLabels }: Partial<SourceSpec>): ColumnInfo[] {
  const byColumn = <T>(given: Readonly<Record<string, T>> = {}) =>
    new Map(Object.entries(given).map(([name, entry]) => [dataset.column(name), entry]));
  const label = byColumn(labels);
  const order = byColumn(levels);
  const texts = byColumn(valueLabels);
  return dataset.columns.map((column) => {
    const { name, type } = column;
    const listed = order.get(column);
    if (listed && !Array.isArray(listed)) throw new Error(`The levels of ${name} must be a list.`);
    return {
      ...column,
      ...(label.has(column) && { label: String(label.get(column)) }),
      ...(listed && { levels: listed.map((value) => toValue(toCell(value, type, name), type)) }),
      ...(texts.has(column) && { valueLabels: texts.get(column) }),
    };
  });
}

/** What of a spec decides its table. Beside `data`, `loader` and `connection`, it is compared as JSON. */
const DECISIVE =
  'src headers types missing encoding delimiter decimal dateFormat skip sheet limits database databaseUrl table kind options'.split(
    ' ',
  ) as (keyof SourceSpec)[];

const hasOrigin = ({ data, src, loader, connection, database }: SourceSpec) =>
  data != null || !!(src || loader || connection || database);

/** An address without its credentials and its query, either of which can hold a secret. */
const redactUrl = (src: string) =>
  src
    .replace(/\/\/[^/@]*@/, '//')
    .replace(/[?#].*/, '')
    .slice(0, 200);

function scrubbed(message: string, secrets: readonly string[]): string {
  const spellings = secrets
    .filter(Boolean)
    .flatMap((secret) => [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)]);
  return spellings.reduce((text, secret) => text.replaceAll(secret, '•••'), message);
}

/** One table on its way into the engine. It loads when it is first needed. A load that fails keeps the table before. */
export class Source {
  readonly spec: Signal.State<SourceSpec>;
  /** The share that is loaded, where that is known. */
  readonly progress = new Signal.State<number | undefined>(undefined);
  /** Why the last load failed. */
  readonly failure = new Signal.State<string | undefined>(undefined);
  readonly #loaded = new Signal.State<Loaded | undefined>(undefined);
  /** Whether a load is due or under way. */
  readonly #isDue = new Signal.State(true);
  readonly #inputs = new Signal.State<Record<string, string> | undefined>(undefined);
  /** Changes with each `reload`, also one that comes while a load is under way. */
  readonly #round = new Signal.State({});
  #loading?: AbortController;

  readonly #description = computedJson(() => {
    const { name, label, primaryKey, labels, levels, valueLabels } = this.spec.get();
    return { name, label, primaryKey, labels, levels, valueLabels };
  });

  readonly #dataset = new Signal.Computed(() => {
    const loaded = this.#loaded.get();
    if (!loaded) throw this.failure.get() === undefined ? new Pending() : new Error(this.failure.get());
    const spec = this.#description.get();
    const bare = new Dataset(spec.name, loaded.table.columns, {
      step: 'scan',
      source: spec.name,
      revision: loaded.revision,
    });
    const primaryKey = spec.primaryKey?.length ? spec.primaryKey.map((name) => bare.column(name).name) : undefined;
    return new Dataset(spec.name, described(bare, spec), bare.scan, { label: spec.label, primaryKey });
  });

  constructor(
    readonly board: { engine: MemoryEngine; activity: Activity; metadata: MetadataCache },
    spec: SourceSpec,
  ) {
    this.spec = new Signal.State(spec);
  }

  /** Throws while it loads, and where it has failed with no table before. */
  get dataset(): Dataset {
    if (this.isLoading) throw new Pending();
    return this.#dataset.get();
  }

  get table(): Table | undefined {
    return this.#loaded.get()?.table;
  }

  /** Whether it has something to load, and lacks the viewer's inputs. */
  get isWaiting(): boolean {
    return !!this.spec.get().waits && !this.#inputs.get();
  }

  get isLoading(): boolean {
    return this.#isDue.get() && !this.isWaiting && hasOrigin(this.spec.get());
  }

  /** What is wrong beside what `dataset` throws: a failed reload, and what the reader was unsure of. */
  get problems(): Problem[] {
    const { table } = this;
    const failure = this.failure.get();
    const { name } = this.spec.get();
    if (!table) return [];
    return [
      ...(failure ? [error(`${failure} The data from before stays.`)] : []),
      ...table.warnings.map((each) => warning(`${name}: ${each}`)),
    ];
  }

  update(spec: SourceSpec): void {
    const before = untrack(() => this.spec.get());
    this.spec.set(spec);
    if (
      (['data', 'loader', 'connection'] as const).every((key) => before[key] === spec[key]) &&
      DECISIVE.every((key) => sameJson(before[key], spec[key]))
    ) {
      return;
    }
    if (!hasOrigin(spec)) this.#keep(undefined);
    this.reload();
  }

  reload(inputs?: Record<string, string>): void {
    this.#end(undefined);
    if (inputs) this.#inputs.set(inputs);
    this.#isDue.set(true);
    this.#round.set({});
  }

  cancel(): void {
    if (untrack(() => this.isLoading)) this.#end(`Loading ${untrack(() => this.spec.get().name)} was cancelled.`);
  }

  unload(): void {
    this.#end(undefined);
    this.#keep(undefined);
  }

  /** Drops the table, so that a load that fails leaves none. */
  discard(): void {
    this.#keep(undefined);
  }

  /** After a failure the inputs are asked for again. */
  #end(failure: string | undefined): void {
    this.#loading?.abort();
    this.#loading = undefined;
    this.#isDue.set(false);
    this.failure.set(failure);
    if (failure) this.#inputs.set(undefined);
  }

  #keep(table: Table | undefined): void {
    const before = untrack(() => this.#loaded.get());
    if (before) this.board.engine.drop(before.revision);
    if (before) this.board.metadata.forget(before.revision);
    this.#loaded.set(table && { table, revision: this.board.engine.add(table) });
  }

  /** Starts the load that is due. The catalog calls it again whenever a signal that it read has changed. */
  load(): void {
    this.#round.get();
    if (!this.isLoading || this.#loading) return;
    const { signal } = (this.#loading = new AbortController());
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.board.activity.track(
      Promise.race([untrack(() => this.#read(this.spec.get(), this.#inputs.get() ?? {}, signal)), aborted]),
    );
  }

  async #read(spec: SourceSpec, inputs: Record<string, string>, signal: AbortSignal): Promise<void> {
    const { name, src = '', data, loader, headers } = spec;
    const progress = (share: number) => void (signal.aborted || this.progress.set(share));
    let [table, failure]: [Table?, string?] = [];
    try {
      this.progress.set(undefined);
      const kind = spec.kind && datasetKinds.get(oneOf('kind', spec.kind, [...datasetKinds.keys()]));
      const read = kind ? kind.bind(undefined, this) : readTable;
      const input = async () =>
        data ?? (loader ? loader({ signal, inputs: { ...inputs } }) : download(src, { signal, headers }));
      table = await (spec.connection || spec.database
        ? (await import('./remote-source.ts')).remoteTable(
            this.board.engine,
            spec,
            () => untrack(() => this.spec.get().primaryKey),
            signal,
          )
        : read(await input(), { ...spec, signal, progress }));
    } catch (cause) {
      if (cause instanceof Outage) void cause.retry.then(() => this.failure.get() === failure && this.reload());
      const file =
        data instanceof Blob && 'name' in data ? String(data.name) : data == null && !loader ? redactUrl(src) : '';
      const why = scrubbed(cause instanceof Error ? cause.message : String(cause), loader ? Object.values(inputs) : []);
      failure = `${name} could not be read${file && ` from ${file}`}. ${why}`;
    }
    if (signal.aborted) return;
    this.#loading = undefined;
    if (table) this.#keep(table);
    this.#end(failure);
  }
}
