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

/** The longest that work goes on, in milliseconds, before the page gets a turn. */
const TURN = 25;

/** Gives a function to await between the steps of long work. It lets the page breathe when it is time to. */
export function pacer(signal?: AbortSignal): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    signal?.throwIfAborted();
    return performance.now() - since < TURN
      ? undefined
      : yieldToEventLoop().then(() => void (since = performance.now()));
  };
}
