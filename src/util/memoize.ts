const MAX_ENTRIES = 5000;

/**
 * Caches the results of a function of one argument, and starts afresh when the cache is full. It suits bin edges and
 * labels, which are converted again with each change of filter.
 */
export function memoize<Argument, Result>(
  compute: (argument: Argument) => Result,
  maxEntries = MAX_ENTRIES,
): (argument: Argument) => Result {
  const cache = new Map<Argument, Result>();
  return (argument) => {
    let result = cache.get(argument);
    if (result === undefined) {
      if (cache.size >= maxEntries) cache.clear();
      result = compute(argument);
      cache.set(argument, result);
    }
    return result;
  };
}
