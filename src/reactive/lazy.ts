import { Signal } from 'signal-polyfill';

/** Thrown by a computation that needs something that is still on its way. It runs again when that has come. */
export class Pending extends Error {}

/** Everything that is being fetched for a page. No board is settled until this is empty. */
export const fetching = new Set<Promise<unknown>>();

const arrivals = new Signal.State({});

/** Whether something is on its way. A computation that asks runs again when anything has come. */
export const isFetching = (): boolean => (arrivals.get(), fetching.size > 0);

/**
 * Something that is fetched on first use, such as a chunk of code. The function that this gives returns it at once, or
 * throws `Pending`. A computation that called it runs again when it has come.
 */
export function lazy<T>(fetch: () => Promise<T>): () => T {
  let state: Signal.State<{ value: T } | Error> | undefined;
  return () => {
    if (!state) {
      const made = (state = new Signal.State<{ value: T } | Error>(new Pending()));
      const work: Promise<unknown> = fetch()
        .then(
          (value) => ({ value }),
          (cause: Error) =>
            new Error(
              cause instanceof TypeError
                ? `A part of Crossdeck could not be loaded, so reload the page. ${cause.message}`
                : cause.message,
            ),
        )
        .then((answer) => (fetching.delete(work), made.set(answer), arrivals.set({})));
      fetching.add(work);
    }
    const answer = state.get();
    if (answer instanceof Error) throw answer;
    return answer.value;
  };
}

const keyed = new Map<string, () => unknown>();

/** The same, for what is known by a key. */
export function load<T>(key: string, fetch: () => Promise<T>): T {
  if (!keyed.has(key)) keyed.set(key, lazy(fetch));
  return keyed.get(key)?.() as T;
}

/** For a template: what has come, or nothing yet. */
export function ifLoaded<T>(get: () => T): T | undefined {
  try {
    return get();
  } catch (error) {
    if (error instanceof Pending) return undefined;
    throw error;
  }
}

/** Runs a function again and again until it has all that it needs. */
export async function whenLoaded<T>(run: () => T): Promise<T> {
  for (;;) {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof Pending) || !fetching.size) throw error;
      await Promise.all(fetching);
    }
  }
}

/** How many loads of elements are under way. Until they end, a name that is unknown may still be declared. */
export const loadingElements = new Signal.State(0);
