// What runs in the page, the same for every kit.

// A kit that waits for a frame is not charged for the screen's pace.
const { port1, port2 } = new MessageChannel();
const waiting = [];
port1.onmessage = () => waiting.shift()(performance.now());
window.requestAnimationFrame = (callback) => {
  waiting.push(callback);
  port2.postMessage(0);
  return 0;
};

export const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** The milliseconds from a change to finished layout. The page then gets a moment to paint, which is not counted. */
export async function timed(change) {
  const began = performance.now();
  await change();
  void document.body.offsetHeight;
  const time = performance.now() - began;
  await new Promise((resolve) => setTimeout(resolve, 25));
  return time;
}

export async function load(kit, src) {
  let longest = 0;
  let showedProgress = false;
  new PerformanceObserver(
    (list) => (longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration))),
  ).observe({ type: 'longtask' });
  const watching = setInterval(
    () => (showedProgress ||= document.querySelector('data-source')?.shadowRoot.querySelector('progress')?.value > 0),
    50,
  );
  const time = await timed(() => kit.start(src));
  clearInterval(watching);
  return { load: time, longest, showedProgress };
}

export async function interact(kit) {
  const steps = async (ranges) => {
    const times = [];
    for (const range of ranges) times.push(await timed(() => kit.brush('delay', range)));
    return median(times);
  };
  const drag = await steps(Array.from({ length: 61 }, (_, step) => [step - 20.5, step + 19.5]));
  const jump = await steps(
    Array.from({ length: 21 }, (_, step) => (step % 2 ? [59.5 + step, 179.5] : [-60.5, 20.5 + step])),
  );
  // Mosaic snaps a brush to pixels, and a pixel of distance is several miles wide, so the counts are read before that one.
  const counts = kit.counts().map((each) => each.filter(Boolean));
  const first = await timed(() => kit.brush('distance', [399.5, 1599.5]));
  return { drag, jump, first, counts };
}
