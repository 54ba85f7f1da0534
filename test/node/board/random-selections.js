// Random boards with transforms, and with views that have a where, picks, selects or lift="false".
import fc from 'fast-check';
import { boardOn } from '../../../src/api/create-board.ts';
import { Graph } from '../../../src/board/graph.ts';
import { datasets, picks, values, variables } from '../../../src/core.ts';
import { linkedTables, linksFor } from './random-boards.js';

const sometimes = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
const oneOf = (list) => (list.length ? fc.constantFrom(...list) : fc.constant(undefined));
const letters = fc.constantFrom(['a'], ['a', 'b'], ['a', 'c', ''], ['a', 'b', 'c']);
const range = fc.tuple(fc.nat(2), fc.integer({ min: 3, max: 9 }));

export function ancestorsOf(links, name) {
  const parents = links.filter(({ child }) => child === name).map(({ parent }) => parent);
  return parents.flatMap((parent) => [parent, ...ancestorsOf(links, parent)]);
}

/** A clause on a dataset's own columns, which for a transform include `z`. */
const ownClause = (numbers) =>
  fc.oneof(
    fc.record({ variable: fc.constant('g'), values: letters, keepMissing: fc.boolean() }),
    fc.record({ variable: fc.constantFrom(...numbers), range, keepMissing: fc.boolean() }),
  );

/** A dataset to filter or to select in: a table, or the transform of it. */
function targetsOf({ tables, links }, transform) {
  const sources = Object.keys(tables).map((name) => ({ from: name, table: name, numbers: ['x'] }));
  const derived = { from: 'u', table: transform.table, numbers: ['x', 'z', 'z'] };
  return [...sources, derived, derived].map((each) => ({ ...each, ancestors: ancestorsOf(links, each.table) }));
}

function viewOf({ from, table, numbers, ancestors }, names) {
  const ancestor = oneOf(ancestors);
  const onAncestor = fc.record({ from: ancestor, variable: fc.constant('g'), values: letters });
  const clause = fc.oneof({ weight: 3, arbitrary: ownClause(numbers) }, onAncestor);
  const alternatives = fc.array(fc.array(clause, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 2 });
  return fc.record({
    from: fc.constant(from),
    table: fc.constant(table),
    where: fc.record({
      atMost: sometimes(fc.integer({ min: 3, max: 6 })),
      of: sometimes(ancestor),
      against: sometimes(ancestor),
    }),
    picked: fc.option(fc.record({ from: oneOf(names), values: letters }), { freq: 2, nil: undefined }),
    selects: sometimes(ancestor),
    lift: fc.nat(3).map((number) => number > 0),
    selection: fc.array(fc.oneof({ weight: 3, arbitrary: clause }, fc.record({ anyOf: alternatives })), {
      maxLength: 2,
    }),
  });
}

const filterOf = ({ from, table, numbers, ancestors }) =>
  fc
    .tuple(ownClause(numbers), fc.boolean(), sometimes(oneOf(ancestors)))
    .map(([clause, lift, selects]) => ({ ...clause, from, table, lift, selects }));

const transformOf = ({ tables, links }) =>
  oneOf([...Object.keys(tables), ...links.map(({ child }) => child)]).chain((table) =>
    fc.record({
      table: fc.constant(table),
      adds: oneOf(ancestorsOf(links, table)),
      overwrites: fc.boolean(),
      hasWhere: fc.boolean(),
      isChained: fc.boolean(),
      hasKey: fc.boolean(),
    }),
  );

export const selectingBoards = linkedTables.chain((board) =>
  transformOf(board).chain((transform) => {
    const target = fc.constantFrom(...targetsOf(board, transform));
    const views = target.chain((each) => viewOf(each, Object.keys(board.tables)));
    return fc
      .record({
        views: fc.array(views, { minLength: 1, maxLength: 2 }),
        filters: fc.array(target.chain(filterOf), { maxLength: 2 }),
      })
      .map((chosen) => ({ ...board, transform, ...chosen }));
  }),
);

function whereText({ atMost, of, against }) {
  const parts = [atMost && `x <= ${atMost}`, of && `${of}.x >= 1`, against && `(x != ${against}.x | is.na(x))`];
  return parts.filter(Boolean).join(' & ');
}

/** `u` has `z`, the sum of `x` and an ancestor's `x`. It can overwrite `x`, and be made in two steps. */
function addTransform(board, { table, adds, overwrites, hasWhere, isChained }) {
  const sum = `z = x + ${adds ? `${adds}.x` : 1}`;
  const compute = overwrites ? `${sum}, x = x + 1` : sum;
  const where = hasWhere ? 'g != "c"' : undefined;
  if (!isChained) return board.addTransform({ name: 'u', from: table, compute, where });
  board.addTransform({ name: 'first', from: table, where });
  return board.addTransform({ name: 'u', from: 'first', compute });
}

/** @param sourceFor returns the options of a table's source */
export function buildBoard(
  { tables, links, transform, views, filters },
  sourceFor = (name) => ({ data: tables[name] }),
) {
  const graph = new Graph();
  const primaryKey = transform.hasKey ? ['id'] : undefined;
  const board = boardOn(graph, {
    sources: Object.keys(tables).map((name) => ({ name, primaryKey, ...sourceFor(name) })),
    links: linksFor(links).map(([parent, child, by]) => ({ parent, child, by })),
    filters: filters.map((filter, index) => ({ ...filter, id: `f${index}` })),
  });
  addTransform(board, transform);

  for (const [index, { from, where, picked, selects, lift, selection }] of views.entries()) {
    if (picked) {
      const chosen = values(undefined, (value) => picked.values.includes(value));
      board.addPicks(`p${index}`, picks(datasets(picked.from), variables('g'), chosen));
    }
    const view = board.addView({ from, selects, lift, where: whereText(where), picks: picked && [`p${index}`] });
    view.selection = selection;
  }
  return { graph, board };
}

/** The ids of the rows that the selections mark, if they highlight instead of filtering. */
export function highlightedIds(graph, name) {
  return graph.runOnce(() => {
    const all = graph.filterContext({ scopes: [] }).filters;
    const filters = all.filter(({ origin }) => origin === 'filter');
    const highlights = all.filter(({ origin }) => origin !== 'filter');
    const { plan, highlight } = graph.propagator.keptRows(graph.catalog.get(name), { filters, highlights });
    const isMarked = (table, row) => !highlight || table.value(highlight, row);
    return { plans: [plan], read: ([table]) => table.values('id').filter((_, row) => isMarked(table, row)) };
  });
}
