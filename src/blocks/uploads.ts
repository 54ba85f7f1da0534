import { Signal } from 'signal-polyfill';
import type { Graph } from '../board/graph.ts';
import type { Source } from '../board/sources/source.ts';
import { text } from '../i18n/text.ts';
import { Pending } from '../reactive/lazy.ts';
import { Idle } from '../reactive/outcome.ts';
import { untrack } from '../reactive/signals.ts';
import { sha256Hex } from '../read/checksum.ts';
import { checkLimit } from '../read/options.ts';
import type { FileSpec } from './definitions.ts';

/** Keeps files after the page is closed, by their checksums. */
export interface FileStore {
  get(sha256: string): Promise<Blob | undefined>;
  put(sha256: string, file: Blob): Promise<void>;
}

/** The same bytes that are read with other options are another source. */
const sourceKey = ({ sha256, sheet, delimiter, dateFormat, decimal }: FileSpec) =>
  JSON.stringify([sha256, sheet, delimiter, dateFormat, decimal]);

/**
 * The files that a board's stacks read. A stack stores only a file's name and checksum. The bytes come from the viewer,
 * or after a reload from the `store`. While some stack uses a file, it is a source of the board that no menu lists.
 */
export class Uploads {
  static readonly #byGraph = new WeakMap<Graph, Uploads>();

  static of(graph: Graph): Uploads {
    const uploads = this.#byGraph.get(graph) ?? new Uploads(graph);
    this.#byGraph.set(graph, uploads);
    return uploads;
  }

  store?: FileStore;
  /** By checksum. A file stays when no stack uses it any more, so that undo finds it. */
  readonly #files = new Map<string, Blob | 'loading' | 'lost'>();
  readonly #filesByUser = new Map<object, readonly FileSpec[]>();
  /** For each `sourceKey`, the token under which its source is in the catalog. */
  readonly #sourceOwners = new Map<string, object>();
  /** Is set to a new object whenever `sourceOf` may have another result. */
  readonly #version = new Signal.State({});

  constructor(readonly graph: Graph) {}

  /** Adds a file that the viewer chose. `isKept` is false if the store refused it, so that a reload will lose it. */
  async add(file: File): Promise<{ spec: FileSpec; isKept: boolean }> {
    checkLimit({}, 'bytes', file.size);
    const sha256 = await sha256Hex(new Uint8Array(await file.arrayBuffer()));
    this.#files.set(sha256, file);
    this.#syncSources();

    const saving = this.store?.put(sha256, file) ?? Promise.resolve();
    const isKept = await saving.then(
      () => true,
      () => false,
    );
    return { spec: { name: file.name, sha256 }, isKept };
  }

  /** States all the files that a stack now uses. */
  setFilesInUse(user: object, files: readonly FileSpec[]): void {
    if (!files.length && !this.#filesByUser.has(user)) return;
    if (files.length) this.#filesByUser.set(user, files);
    else this.#filesByUser.delete(user);
    this.#syncSources();
  }

  /** The source for a file. It throws `Pending` until there is one, or `Idle` if the viewer has to choose the file again. */
  sourceOf(file: FileSpec): Source {
    // This is read only to subscribe.
    this.#version.get();
    const owner = this.#sourceOwners.get(sourceKey(file));
    const source = owner && untrack(() => this.graph.catalog.sources.get(owner));
    if (source) return source;
    if (this.#files.get(file.sha256) === 'lost') throw new Idle(text('fileAgain', { name: file.name }));
    throw new Pending();
  }

  /** Gives the catalog a source for each file that is in use and at hand, and for no other. */
  #syncSources(): void {
    const specs = [...this.#filesByUser.values()].flat();
    const inUse = new Map(specs.map((spec) => [sourceKey(spec), spec]));
    const currentKeys = () => [...this.#sourceOwners.keys()].join();
    const keysBefore = currentKeys();

    for (const [key, owner] of this.#sourceOwners) {
      if (inUse.has(key)) continue;
      this.#sourceOwners.delete(key);
      this.graph.catalog.withdraw(owner);
    }
    for (const [key, spec] of inUse) {
      const file = this.#files.get(spec.sha256);
      if (!file) this.#loadFromStore(spec.sha256);
      else if (typeof file !== 'string' && !this.#sourceOwners.has(key)) this.#addSource(key, spec, file);
    }

    if (currentKeys() !== keysBefore) this.#version.set({});
  }

  #addSource(key: string, spec: FileSpec, data: Blob): void {
    const { sheet, delimiter, dateFormat, decimal } = spec;
    const name = this.#freeName(spec.name);
    const owner = {};
    this.#sourceOwners.set(key, owner);
    this.graph.catalog.setSource(owner, { name, data, sheet, delimiter, dateFormat, decimal, unlisted: true });
  }

  /** The file's name, with a number if a dataset has that name already. */
  #freeName(fileName: string): string {
    const isTaken = (name: string) => untrack(() => this.graph.catalog.has(name));
    let name = fileName;
    for (let number = 2; !name || isTaken(name); number++) name = `${fileName} ${number}`;
    return name;
  }

  #loadFromStore(sha256: string): void {
    this.#files.set(sha256, 'loading');
    const finish = (file?: Blob) => {
      // The viewer may have chosen the file again in the meantime.
      if (this.#files.get(sha256) === 'loading') this.#files.set(sha256, file ?? 'lost');
      this.#syncSources();
      this.#version.set({});
    };

    // Starting from a promise also turns a store that throws at once into a lost file.
    const loading = Promise.resolve().then(() => this.store?.get(sha256));
    this.graph.activity.track(loading.then(finish, () => finish()));
  }
}
