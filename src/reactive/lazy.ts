import { Signal } from 'signal-polyfill';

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

type FetchResult<T> = { value: T } | Error;

/** A failed `import()` rejects with a `TypeError`. */
function fetchError(cause: Error): Error {
  if (!(cause instanceof TypeError)) return new Error(cause.message);
  return new Error(`A part of Crossdeck could not be loaded, so reload the page. ${cause.message}`);
}

function startFetch<T>(fetch: () => Promise<T>, state: Signal.State<FetchResult<T>>): void {
  const work: Promise<unknown> = fetch()
    .then((value) => ({ value }), fetchError)
    .then((result) => {
      pendingLoads.delete(work);
      state.set(result);
      lastArrival.set({});
    });
  pendingLoads.add(work);
}

/**
 * Wraps something that is fetched on first use, such as a chunk of code. The returned getter throws `Pending` until the
 * value has arrived, and a computation that called it then runs again.
 */
export function lazy<T>(fetch: () => Promise<T>): () => T {
  let state: Signal.State<FetchResult<T>> | undefined;
  return () => {
    if (!state) {
      state = new Signal.State<FetchResult<T>>(new Pending());
      startFetch(fetch, state);
    }
    const result = state.get();
    if (result instanceof Error) throw result;
    return result.value;
  };
}

const gettersByKey = new Map<string, () => unknown>();

/** Like `lazy`, but returns the value itself. All calls with the same key share one fetch. */
export function load<T>(key: string, fetch: () => Promise<T>): T {
  if (!gettersByKey.has(key)) gettersByKey.set(key, lazy(fetch));
  return gettersByKey.get(key)?.() as T;
}

/** For templates: returns the value, or `undefined` while it is pending. */
export function ifLoaded<T>(get: () => T): T | undefined {
  try {
    return get();
  } catch (error) {
    if (error instanceof Pending) return undefined;
    throw error;
  }
}

/** For async code: retries a function until all its lazy fetches have arrived. */
export async function whenLoaded<T>(run: () => T): Promise<T> {
  while (true) {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof Pending) || !pendingLoads.size) throw error;
      await Promise.all(pendingLoads);
    }
  }
}

/** How many element modules are loading. Until they all have, a tag may still declare a name that is unknown now. */
export const loadingElements = new Signal.State(0);
