const ids = new WeakMap<object, number>();
let lastId = 0;

/** A unique number for an object, so that an immutable object can be part of a cache key. Newer ids are higher. */
export function idOf(object: object): number {
  let id = ids.get(object);
  if (id === undefined) {
    id = ++lastId;
    ids.set(object, id);
  }
  return id;
}

/** As `idOf`, but 0 if there is no object. */
export function optionalId(object: object | undefined): number {
  return object ? idOf(object) : 0;
}
