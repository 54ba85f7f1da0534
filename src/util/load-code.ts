import { SharedFailure } from './retry.ts';

/** After this long without an answer, the viewer is told that a request has stalled. */
export const STALL_SECONDS = 20;

/** A part of the kit's own code has not arrived. */
export class LoadError extends SharedFailure {
  constructor(options?: ErrorOptions) {
    super('A part of Crossdeck could not be loaded.', options);
  }
}

/** Settles like `work`, unless that stalls. It then rejects with the result of `createError`. */
export function unlessStalled<T>(work: Promise<T>, createError: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(createError()), STALL_SECONDS * 1000);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Turns the error of a failed `import()`, which is a `TypeError` in the browser's own words, into a `LoadError`. */
export function asLoadError(cause: unknown): unknown {
  // A file that was cut short on the server arrives whole, and then does not parse.
  return cause instanceof TypeError || cause instanceof SyntaxError ? new LoadError({ cause }) : cause;
}

/** Awaits an `import()` of the kit's own code, and throws a `LoadError` if it fails. The caller must notice a stall. */
export function loadCode<T>(imported: Promise<T>): Promise<T> {
  return imported.catch((cause: unknown) => {
    throw asLoadError(cause);
  });
}
