const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for an object, in keys that are made of things that never change. */
export function idOf(object: object): number {
  let id = ids.get(object);
  if (id === undefined) ids.set(object, (id = ++lastId));
  return id;
}
