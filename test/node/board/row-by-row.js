// The rules of filters and links, row by row, with nothing shared with the engine.

export function passes(row, { variable, values, range, keepMissing, keepInfinite }) {
  if (!values && !range) return true;
  const value = row[variable];
  if (value === null) return !!keepMissing || !!values?.includes(null);
  if (value === Infinity || value === -Infinity) return !!keepInfinite;
  return values
    ? values.includes(value)
    : (range[0] === null || value >= range[0]) && (range[1] === null || value <= range[1]);
}

export const matches = (link, child, parent) =>
  link.on.every(([own, theirs]) => child[own] !== null && child[own] === parent[theirs]);

/** The datasets on one side of a link. */
export function side(links, start, cut) {
  const reached = new Set([start]);
  for (const name of reached) {
    for (const link of links) {
      if (link !== cut && [link.parent, link.child].includes(name)) reached.add(link.parent).add(link.child);
    }
  }
  return reached;
}

/** The kept rows of every table: rows are struck out until each that is left meets all three rules. */
export function naiveKept(tables, links, given) {
  const conditions = given.filter((each) => each.enabled !== false && (each.values || each.range));
  const liftsBeyond = (link) => conditions.some(({ from, lift }) => lift && side(links, link.child, link).has(from));
  const isNarrowed = (name, cut) =>
    conditions.some(({ from }) => from === name) ||
    links.some(
      (link) =>
        link !== cut &&
        ((link.child === name && isNarrowed(link.parent, link)) || (link.parent === name && liftsBeyond(link))),
    );

  const own = ([name, rows]) => [
    name,
    rows.filter((row) => conditions.every((each) => each.from !== name || passes(row, each))),
  ];
  const kept = Object.fromEntries(Object.entries(tables).map(own));
  let before;
  while (before !== JSON.stringify(kept)) {
    before = JSON.stringify(kept);
    for (const link of links) {
      const { parent, child } = link;
      if (isNarrowed(parent, link)) {
        kept[child] = kept[child].filter((row) => kept[parent].some((other) => matches(link, row, other)));
      }
      if (liftsBeyond(link)) {
        kept[parent] = kept[parent].filter((row) => kept[child].some((other) => matches(link, other, row)));
      }
    }
  }
  return kept;
}
