// Copies and compares the values that a script creates, and writes them as code.

/** The copy of each object that has been copied so far. */
type Copies = Map<unknown, unknown>;

/** A module's namespace also has no prototype, but it has a tag. */
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === Object.prototype || prototype === null) && !(Symbol.toStringTag in value);
}

// Each copy is recorded before its members are copied, so that a cycle ends there.
function copyObject(value: object, copies: Copies): object {
  if (value instanceof Date || value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    const copy = structuredClone(value);
    copies.set(value, copy);
    return copy;
  }
  if (value instanceof Map) {
    const copy = new Map();
    copies.set(value, copy);
    for (const [key, member] of value.entries()) copy.set(deepCopy(key, copies), deepCopy(member, copies));
    return copy;
  }
  if (value instanceof Set) {
    const copy = new Set();
    copies.set(value, copy);
    for (const member of value) copy.add(deepCopy(member, copies));
    return copy;
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return value;

  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) {
    if (typeof copy[key] === 'object') copy[key] = deepCopy(copy[key], copies);
  }
  return copy;
}

/**
 * Copies plain data. An object that occurs twice is copied once, so the copy shares what the original shared.
 * Functions and instances of other classes are not copied.
 */
export function deepCopy<T>(value: T, copies: Copies = new Map()): T {
  if (typeof value !== 'object' || value === null) return value;
  return (copies.get(value) ?? copyObject(value, copies)) as T;
}

/** An object's contents as a flat list, which is the same for equal objects. */
function contentsOf(value: object): unknown[] {
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return entries.flat();
}

/**
 * Compares values by their contents. Functions are equal if their source is, and classes if their name is, because
 * each run of a script defines its own.
 * @param compared the pairs that have been compared or are being compared, so that a cycle ends there
 */
export function deepEqual(a: unknown, b: unknown, compared = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b) || (compared.has(a) && compared.get(a) === b)) return true;
  if (typeof a === 'function' && typeof b === 'function') return String(a) === String(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (a.constructor?.name !== b.constructor?.name) return false;

  compared.set(a, b);
  const left = contentsOf(a);
  const right = contentsOf(b);
  return left.length === right.length && left.every((part, index) => deepEqual(part, right[index], compared));
}

const MAX_LITERAL_LENGTH = 10_000;

/** A value as code, if that is short and evaluates to an equal value. */
export function toLiteral(value: unknown): string | undefined {
  try {
    const json = JSON.stringify(value);
    // In code, unlike in JSON, a key `__proto__` sets the prototype.
    if (json.length > MAX_LITERAL_LENGTH || json.includes('"__proto__"')) return undefined;
    return deepEqual(JSON.parse(json), value) ? json : undefined;
  } catch {
    return undefined;
  }
}
