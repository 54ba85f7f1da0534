// Copying, comparing and writing out what a script has made.

const isPlain = (value: object) =>
  [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null) && !(Symbol.toStringTag in value);

/** A copy of plain data, in which what was shared is shared again. Functions and objects of other classes stay themselves. */
export function copied<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value) as T;
  const made = <Copy>(copy: Copy) => (copies.set(value, copy), copy);
  if (value instanceof Date || value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    return made(structuredClone(value));
  }
  if (value instanceof Map || value instanceof Set) {
    const copy = made(value instanceof Map ? new Map() : new Set());
    for (const [key, entry] of value.entries()) {
      void (copy instanceof Map
        ? copy.set(copied(key, copies), copied(entry, copies))
        : copy.add(copied(entry, copies)));
    }
    return copy as T;
  }
  if (!Array.isArray(value) && !isPlain(value)) return value;
  const copy = made(Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  for (const key of Object.keys(copy)) if (typeof copy[key] === 'object') copy[key] = copied(copy[key], copies);
  return copy as T;
}

export function isSame(a: unknown, b: unknown, seen = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b) || (seen.has(a) && seen.get(a) === b)) return true;
  if (typeof a === 'function' && typeof b === 'function') return String(a) === String(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor?.name !== b.constructor?.name) {
    return false;
  }
  seen.set(a, b);
  const partsOf = (value: object): unknown[] =>
    value instanceof Date
      ? [value.getTime()]
      : value instanceof ArrayBuffer
        ? [...new Uint8Array(value)]
        : Symbol.iterator in value
          ? [...(value as Iterable<unknown>)]
          : Object.entries(value)
              .sort(([x], [y]) => (x < y ? -1 : 1))
              .flat();
  const ours = partsOf(a);
  const theirs = partsOf(b);
  return ours.length === theirs.length && ours.every((part, index) => isSame(part, theirs[index], seen));
}

/** A value as code, where that is short and gives the value back. */
export function literalOf(value: unknown): string | undefined {
  try {
    const json = JSON.stringify(value);
    return json.length <= 10_000 && !json.includes('"__proto__"') && isSame(JSON.parse(json), value) ? json : undefined;
  } catch {
    return undefined;
  }
}
