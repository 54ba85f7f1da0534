import { Signal } from 'signal-polyfill';
import { asLoadError, LoadError, STALL_SECONDS, unlessStalled } from '../util/load-code.ts';
import { onRetry, RequestError } from '../util/retry.ts';
import { untrack } from './signals.ts';

/**
 * Thrown by a computation that needs something that has not arrived yet: a source, some metadata, a chunk of code.
 *
 * This is how synchronous code waits. Signals cannot `await`, so the code is written as if everything were there:
 *
 *     const table = graph.lookUp(plan); // starts the query and throws `Pending`, or returns the result
 *
 * Before it throws, the callee reads a signal that will change on arrival. The computation therefore runs again from
 * the top, and this time gets past that line. `attempt` turns the exception into the status `pending`, which elements
 * show as loading. Two rules follow:
 *
 * - A computation can be cut short and repeated, so it must have no side effects.
 * - A `catch` must rethrow `Pending` or report it as pending. It is never an error to show.
 */
export class Pending extends Error {}

/** Every lazy fetch under way on the page. No board is settled until this is empty. */
export const pendingLoads = new Set<Promise<unknown>>();

/** Changes whenever a fetch ends. */
const lastArrival = new Signal.State({});

/** Whether a lazy fetch is under way. A computation that calls this runs again whenever one ends. */
export function isFetching(): boolean {
  lastArrival.get(); // Read only to subscribe.
  return pendingLoads.size > 0;
}

/** The parts of the kit's code that have failed to load. Each board shows this, since no view may be there to say so. */
export const missingCode = new Signal.State<ReadonlySet<object>>(new Set());

function setMissing(part: object, isMissing: boolean): void {
  const parts = new Set(untrack(() => missingCode.get()));
  if (parts.has(part) === isMissing) return;
  if (isMissing) parts.add(part);
  else parts.delete(part);
  missingCode.set(parts);
}

/** One thing that is fetched on first use. After a failure, it is fetched again at the next `retryNow`. */
class LazyValue<T> {
  readonly #result = new Signal.State<{ value: T } | Error>(new Pending());
  #hasStarted = false;
  #isFetching = false;
  #cancelRetry?: () => void;

  constructor(
    readonly fetch: () => Promise<T>,
    readonly stallError: () => Error,
  ) {}

  get(): T {
    if (!this.#hasStarted) this.#start();
    const result = this.#result.get();
    if (result instanceof Error) throw result;
    return result.value;
  }

  #start(): void {
    this.#hasStarted = true;
    this.#isFetching = true;
    const request = this.fetch();
    const work: Promise<unknown> = unlessStalled(request, this.stallError)
      .catch((cause: unknown) => this.#fail(asLoadError(cause) as Error))
      .then(() => {
        this.#isFetching = false;
        pendingLoads.delete(work);
        lastArrival.set({});
      });
    pendingLoads.add(work);
    // A request that had stalled is still welcome when it arrives.
    request.then((value) => this.#succeed(value), ignore);
  }

  #succeed(value: T): void {
    this.#cancelRetry?.();
    this.#result.set({ value });
    setMissing(this, false);
  }

  #fail(cause: Error): void {
    // An earlier request may have arrived after all.
    if (!(untrack(() => this.#result.get()) instanceof Error)) return;
    const error = cause instanceof RequestError ? cause : new RequestError(cause.message);
    this.#result.set(error);
    setMissing(this, error instanceof LoadError);
    this.#cancelRetry = onRetry(this.#retry);
    retriesByError.set(error, this.#retry);
  }

  readonly #retry = () => {
    if (this.#isFetching) return;
    this.#cancelRetry?.();
    this.#result.set(new Pending());
    setMissing(this, false);
    this.#start();
  };
}

const ignore = () => {};

/** For the error of each failed fetch, the function that fetches again. */
const retriesByError = new WeakMap<object, () => void>();

/**
 * Wraps a chunk of code that is fetched on first use. The returned getter throws `Pending` until the chunk has arrived,
 * and a computation that called it then runs again. It throws a `LoadError` while the chunk is missing.
 */
export function lazy<T>(fetch: () => Promise<T>): () => T {
  const value = new LazyValue(fetch, () => new LoadError());
  return () => value.get();
}

const valuesByKey = new Map<string, LazyValue<unknown>>();

/**
 * Like `lazy`, but for what a page has named, such as a map, and it returns the value itself. All calls with the same
 * key share one fetch.
 *
 * @param title what the error calls it if it stalls
 */
export function load<T>(key: string, fetch: () => Promise<T>, title = 'A file'): T {
  const stallError = () => new RequestError(`${title} has not arrived within ${STALL_SECONDS} seconds.`);
  const value = valuesByKey.get(key) ?? new LazyValue(fetch, stallError);
  valuesByKey.set(key, value);
  return value.get() as T;
}

/** For templates: returns a chunk, or `undefined` while it is pending or missing. The board reports a missing one. */
export function ifLoaded<T>(get: () => T): T | undefined {
  try {
    return get();
  } catch (error) {
    if (error instanceof Pending || error instanceof LoadError) return undefined;
    throw error;
  }
}

/** For async code: repeats a function until all its lazy fetches have arrived. One that failed earlier is tried again. */
export async function whenLoaded<T>(run: () => T): Promise<T> {
  for (let isFirstRun = true; ; isFirstRun = false) {
    try {
      return run();
    } catch (error) {
      const retry = isFirstRun ? retriesByError.get(error as object) : undefined;
      retry?.();
      if (!(retry || error instanceof Pending) || !pendingLoads.size) throw error;
      await Promise.race(pendingLoads);
    }
  }
}

/** The tags on the page whose code has not arrived, each with its `lazy` getter. */
export const awaitedElements = new Signal.State<ReadonlyMap<string, () => void>>(new Map());

/** How many those are. Until all are defined, a tag may still declare a name that is unknown now. */
export const loadingElements = new Signal.Computed(() => awaitedElements.get().size);

/** Call this before reporting an unknown name. It throws `Pending` or a `LoadError` while a tag may yet declare it. */
export function requireElements(): void {
  for (const load of awaitedElements.get().values()) load();
}
