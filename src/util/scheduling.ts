/** Resolves in a later task, after every waiting microtask. Unlike a timer, it is not slowed in a hidden tab. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** How long work may go on before it yields. */
const TIME_SLICE_MS = 25;

/**
 * Returns a function to await between the steps of long work. That function yields to the event loop once a time slice
 * is used up, and throws once the signal is aborted.
 */
export function createPacer(signal?: AbortSignal): () => Promise<void> | undefined {
  let sliceStart = performance.now();
  return () => {
    signal?.throwIfAborted();
    if (performance.now() - sliceStart < TIME_SLICE_MS) return undefined;
    return yieldToEventLoop().then(() => {
      sliceStart = performance.now();
    });
  };
}
