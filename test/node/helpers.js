import assert from 'node:assert/strict';
import { createBoard, readTable } from '../../src/core.ts';
import { MemoryEngine } from '../../src/engines/memory/memory-engine.ts';

export const SEED = 20240301;

/** A board from `{ name: data }`, links as `[parent, child, by]`, and more options for each source. */
export function boardOf(tables, links = [], { details = {}, ...options } = {}) {
  return createBoard({
    sources: Object.entries(tables).map(([name, data]) => ({ name, data, ...details[name] })),
    links: links.map(([parent, child, by]) => ({ parent, child, by })),
    ...options,
  });
}

export const columnOf = async (board, from, name, options) => (await board.rows(from, options)).map((row) => row[name]);

export async function messages(board) {
  await board.settled();
  return board.problems.map(({ message }) => message).join('\n');
}

/** The rows that a plan gives, where `build` makes the plan from a scan of each table. */
export async function runPlan(tables, build) {
  const engine = new MemoryEngine();
  const scans = await Promise.all(
    tables.map(async (data) => ({ step: 'scan', source: 't', revision: engine.add(await readTable(data)) })),
  );
  return (await engine.run(build(...scans))).rows();
}

export function assertClose(got, want, tolerance = 1e-12) {
  assert.ok(typeof got === 'number' && Math.abs(got - want) <= tolerance * Math.abs(want), `${got} is not ${want}`);
}

export const shop = {
  customers: [
    { id: 1, name: 'Ada', country: 'DE' },
    { id: 2, name: 'Bo', country: 'FR' },
    { id: 3, name: 'Cy', country: 'FR' },
  ],
  orders: [
    { id: 10, customer_id: 1, total: 5 },
    { id: 11, customer_id: 1, total: 7 },
    { id: 12, customer_id: 2, total: 9 },
  ],
  products: [
    { id: 7, name: 'Assam', category: 'tea' },
    { id: 8, name: 'Plum', category: 'jam' },
  ],
  items: [
    { order_id: 10, product_id: 7, price: 1 },
    { order_id: 10, product_id: 8, price: 2 },
    { order_id: 11, product_id: 7, price: 4 },
    { order_id: 12, product_id: 8, price: 8 },
  ],
};

export const shopLinks = [
  ['customers', 'orders', 'customer_id = id'],
  ['orders', 'items', 'order_id = id'],
  ['products', 'items', 'product_id = id'],
];

/** The first place where two lists of rows differ. A field that a row lacks counts as missing. */
export function differenceOf(got, want, at = 'result') {
  const differs = `${at} is ${JSON.stringify(got, (_, value) => (value === Infinity ? 'Inf' : value))?.slice(0, 200)}, not ${JSON.stringify(want)?.slice(0, 200)}`;
  if (typeof want === 'number' && typeof got === 'number') {
    return got === want || Math.abs(got - want) <= 1e-9 * Math.abs(want) + 1e-11
      ? undefined
      : `${at} is ${got}, not ${want}`;
  }
  // One column holds one type, so where it mixes several, they are text.
  if (!want || !got || typeof want !== 'object') {
    return (got ?? null) === (want ?? null) ||
      (/(level|within|mean|median|min|max)$/.test(at) &&
        (got === String(want) || (typeof want === 'number' && !differenceOf(Number(got ?? NaN), want))))
      ? undefined
      : differs;
  }
  if (Array.isArray(want) && got.length !== want.length) return `${differs} (${got.length} rows, not ${want.length})`;
  for (const key of new Set([...Object.keys(want), ...Object.keys(got)])) {
    const found = differenceOf(got[key], want[key], `${at}.${key}`);
    if (found) return found;
  }
}
