// What has failed waits here for its next try. One "Try again" serves the whole page, since one bad connection usually
// makes several requests fail.

/** A request has failed, and may work the next time. */
export class RequestError extends Error {}

/** A failure that many views meet at once, such as a database that is down. The board shows it once for them all. */
export class SharedFailure extends RequestError {}

const waiting = new Set<() => void>();

/** Calls a function once, at the next `retryNow`. Returns a function that cancels this. */
export function onRetry(retry: () => void): () => void {
  waiting.add(retry);
  return () => {
    waiting.delete(retry);
  };
}

/** Repeats every request that has failed. */
export function retryNow(): void {
  const retries = [...waiting];
  waiting.clear();
  for (const retry of retries) retry();
}
