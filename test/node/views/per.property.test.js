// `per` against loops over the rows, on random boards with missing keys, orphans, weights and conditions.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { random } from '../../../scripts/example-data/tools.js';
import { NAMES as N, tablesOf } from '../random-views.js';
import { testBoard } from './trial.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const inRange =
  ({ variable, range: [min, max] }) =>
  (row) =>
    row[variable] !== null && row[variable] >= min && row[variable] <= max;

/** Each kind of condition: how to set it, and which people it leaves in N. */
const KINDS = {
  'filter on people': { from: 'people', isFilter: true },
  'selection of people': { from: 'people' },
  'filter on visits': { from: 'visits', isFilter: true, leavesN: true },
  'filter on visits with lift': { from: 'visits', isFilter: true, lift: true },
  'selection of visits': { from: 'visits', leavesN: true },
  'selection of notes': { from: 'my notes' },
  'selection of visits with selects': { from: 'visits', selects: 'people' },
};

/** The people in N, and the visits that are kept. */
function keptRows(tables, { from, leavesN, selects }, passes) {
  const hasSuchRow = (person) => tables[from].some((row) => row[N.k] === person.id && passes(row));
  const people = leavesN ? tables.people : tables.people.filter(from === 'people' ? passes : hasSuchRow);
  const visits = from === 'visits' && !selects ? tables.visits.filter(passes) : tables.visits;
  return { people, visits };
}

function expectedCells({ people, visits }, stat, isWeighted) {
  const weightOf = (person) => (isWeighted ? (person[N.w] ?? 0) : 1);
  const cells = {};
  for (const x of new Set(visits.map((visit) => visit[N.h]).filter((value) => value !== null))) {
    for (const color of [false, true]) {
      const population = people.filter((person) => person[N.flag] === color);
      const counted = population.filter(({ id }) => visits.some((visit) => visit[N.k] === id && visit[N.h] === x));
      const count = sum(counted.map(weightOf));
      const value = {
        count,
        percent: (100 * count) / sum(population.map(weightOf)),
        sum: sum(counted.map((person) => weightOf(person) * person[N.n])),
      }[stat];
      if (value) cells[`${x}|${color}`] = value;
    }
  }
  return cells;
}

const rounded = (cells) =>
  Object.fromEntries(
    Object.entries(cells)
      .filter(([, value]) => value)
      .map(([key, value]) => [key, value.toPrecision(10)]),
  );

for (const [name, kind] of Object.entries(KINDS)) {
  test(`counts, percents and sums per person, under a ${name}`, async () => {
    let compared = 0;
    for (let seed = 0; seed < 8; seed++) {
      const { below } = random(seed + 1);
      const tables = tablesOf(seed);
      const board = testBoard(Object.entries(tables).map(([name, data]) => ({ name, data, primaryKey: ['id'] })));
      for (const child of ['visits', 'my notes']) board.board.addLink({ parent: 'people', child, by: [`${N.k} = id`] });

      const clause = { variable: N.n, range: [below(3), 3 + below(3)] };
      if (kind.isFilter) board.board.filters.set({ from: kind.from, lift: kind.lift, ...clause });
      else board.select(kind.from, [clause], { selects: kind.selects });
      const kept = keptRows(tables, kind, inRange(clause));

      for (const stat of ['count', 'percent', 'sum']) {
        const isWeighted = !below(2);
        const cells = await board.cells({
          type: 'bar',
          per: 'people',
          x: N.h,
          color: `people.${N.flag}`,
          stat,
          of: stat === 'sum' ? `people.${N.n}` : undefined,
          weight: isWeighted ? `people.${N.w}` : undefined,
        });
        const expected = rounded(expectedCells(kept, stat, isWeighted));
        assert.deepEqual(rounded(cells), expected, `seed ${seed}, ${stat}`);
        compared += Object.keys(expected).length;
      }
    }
    assert.ok(compared > 50);
  });
}
