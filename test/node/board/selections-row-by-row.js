// What selections and filters keep, row by row. Each is reduced to lists of ids, and `naiveKept` follows the links.
import { ancestorsOf } from './random-selections.js';
import { matches, naiveKept, passes, side } from './row-by-row.js';

const idsOf = (rows) => rows.map(({ id }) => id);
const keeping = (from, rows, lift) => ({ from, variable: 'id', values: idsOf(rows), lift });

/** The row of `ancestor` that a row of `table` belongs to, if there is one. */
function lookUp(board, table, row, ancestor) {
  if (table === ancestor || !row) return row;
  const { links, tables } = board;
  const leadsThere = ({ parent }) => parent === ancestor || ancestorsOf(links, parent).includes(ancestor);
  const link = links.find((each) => each.child === table && leadsThere(each));
  const parentRow = tables[link.parent].find((other) => matches(link, row, other));
  return lookUp(board, link.parent, parentRow, ancestor);
}

function rowsOf(board, from) {
  if (from !== 'u') return board.tables[from];
  const { table, adds, overwrites, hasWhere } = board.transform;
  const add = (a, b) => (a === null || b === null ? null : a + b);
  const compute = (row) => {
    const added = adds ? (lookUp(board, table, row, adds)?.x ?? null) : 1;
    return { ...row, z: add(row.x, added), x: overwrites ? add(row.x, 1) : row.x };
  };
  return board.tables[table].filter(({ g }) => !hasWhere || (g !== null && g !== 'c')).map(compute);
}

/** A view's selection with its where and picked values, as lifting conditions. */
function drawnAndSelected(board, { from, table, where, picked, selection }) {
  const { tables, links } = board;
  const on = (name, test) => keeping(name, rowsOf(board, name).filter(test), true);
  const holds = (row, clause) => {
    const tested = lookUp(board, table, row, clause.from ?? table);
    return !!tested && passes(tested, clause);
  };

  const conditions = selection.flatMap(({ anyOf, ...clause }) => {
    if (!anyOf) return on(clause.from ?? from, (row) => passes(row, clause));
    const named = new Set(anyOf.flat().map((each) => each.from ?? from));
    if (named.size > 1) return on(from, (row) => anyOf.some((all) => all.every((each) => holds(row, each))));
    return on([...named][0], (row) => anyOf.some((all) => all.every((each) => passes(row, each))));
  });

  if (where.atMost) conditions.push(on(from, ({ x }) => x !== null && x <= where.atMost));
  if (where.of) conditions.push(on(where.of, ({ x }) => x !== null && x >= 1));
  if (where.against) {
    const differs = (row) => ![null, undefined, row.x].includes(lookUp(board, table, row, where.against)?.x);
    conditions.push(on(from, (row) => row.x === null || differs(row)));
  }

  // Picks count if they are linked with the view, and leave a value out.
  const isPicked = ({ g }) => picked.values.includes(g);
  if (picked && side(links, table).has(picked.from) && !tables[picked.from].every(isPicked)) {
    conditions.push(on(picked.from, isPicked));
  }
  return conditions;
}

/** The kept rows of each table and of `u`. Once one condition on `u` lifts, all are conditions on its source. */
function keptUnder(board, conditions) {
  const { tables, links, transform } = board;
  const onTransform = conditions.filter(({ from }) => from === 'u');
  const onTables = conditions.filter(({ from }) => from !== 'u');
  const passing = rowsOf(board, 'u').filter((row) => onTransform.every((each) => passes(row, each)));
  if (onTransform.some(({ lift }) => lift)) onTables.push(keeping(transform.table, passing, true));

  const kept = naiveKept(tables, links, onTables);
  return { ...kept, u: passing.filter(({ id }) => idsOf(kept[transform.table]).includes(id)) };
}

/** The ids that each dataset keeps. */
export function expectedIds(board) {
  const { views, filters, links } = board;
  const plainFilters = filters.filter(({ selects }) => !selects);

  const onAncestor = ({ from, table, selects, lift }, conditions) => {
    const selected = keptUnder(board, [...plainFilters, ...conditions])[from];
    const ancestors = selected.map((row) => lookUp(board, table, row, selects));
    return keeping(selects, ancestors.filter(Boolean), lift);
  };
  const downwards = ({ from, table }, conditions) => {
    const above = [from, table, ...ancestorsOf(links, table)];
    const others = conditions.filter((each) => !above.includes(each.from)).map((each) => ({ ...each, lift: false }));
    return [keeping(from, keptUnder(board, conditions)[from], false), ...others];
  };

  const conditions = [...plainFilters];
  for (const filter of filters.filter(({ selects }) => selects)) {
    conditions.push(onAncestor(filter, [{ ...filter, lift: true }]));
  }
  for (const view of views.filter(({ selection }) => selection.length)) {
    const own = drawnAndSelected(board, view);
    if (view.selects) conditions.push(onAncestor(view, own));
    else conditions.push(...(view.lift ? own : downwards(view, own)));
  }
  return Object.entries(keptUnder(board, conditions)).map(([name, rows]) => [name, idsOf(rows)]);
}
