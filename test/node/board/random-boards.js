import fc from 'fast-check';

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 6 });
const letter = fc.constantFrom('a', 'b', 'c', '');
const small = fc.integer({ min: 0, max: 6 });

/** Up to five tables in a forest. Each has a column for a key to each other table, of which the links use some. */
export const linkedTables = fc
  .array(fc.record({ to: fc.nat(9), up: fc.boolean(), wide: fc.boolean(), linked: fc.integer({ min: 0, max: 7 }) }), {
    minLength: 1,
    maxLength: 4,
  })
  .chain((shape) => {
    const links = shape.flatMap(({ to, up, wide, linked }, index) => {
      const [parent, child] = up ? [to % (index + 1), index + 1] : [index + 1, to % (index + 1)];
      const on = [[`k${parent}`, 'id'], ...(wide ? [['site', 'site']] : [])];
      return linked ? [{ parent: `t${parent}`, child: `t${child}`, on }] : [];
    });
    const keys = Object.fromEntries([0, 1, 2, 3, 4].map((index) => [`k${index}`, maybe(fc.nat(12))]));
    const row = fc.record({
      ...keys,
      site: fc.constantFrom('p', 'p', 'p', 'q', null),
      g: maybe(letter),
      x: maybe(fc.oneof({ weight: 9, arbitrary: small }, fc.constant(Infinity))),
    });
    // The first row gives every column its type.
    const first = { k0: 0, k1: 0, k2: 0, k3: 0, k4: 0, site: 'p', g: 'a', x: 1 };
    const table = fc
      .array(row, { maxLength: 70, size: 'max' })
      .map((rows) => [first, ...rows].map((each, id) => ({ ...each, id })));
    return fc.record({
      links: fc.constant(links),
      tables: fc.record(Object.fromEntries([0, ...shape.map((_, i) => i + 1)].map((i) => [`t${i}`, table]))),
    });
  });

export const conditionOn = (names) =>
  fc
    .tuple(
      fc.record({ from: fc.constantFrom(...names), keepMissing: fc.boolean(), keepInfinite: fc.boolean() }),
      fc.oneof(
        fc.record({ variable: fc.constant('g'), values: fc.uniqueArray(maybe(letter), { maxLength: 4 }) }),
        fc.record({ variable: fc.constant('x'), values: fc.uniqueArray(small, { maxLength: 6 }) }),
        fc.record({
          variable: fc.constant('x'),
          range: fc.tuple(maybe(fc.nat(3)), maybe(fc.integer({ min: 2, max: 6 }))),
        }),
        fc.record({ variable: fc.constant('x') }),
      ),
    )
    .map(([common, own]) => ({ ...common, ...own }));

export const linksFor = (links) =>
  links.map(({ parent, child, on }) => [parent, child, on.map((pair) => pair.join(' = '))]);
