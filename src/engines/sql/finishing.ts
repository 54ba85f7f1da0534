// Figures that no database has a function for. It gives the aggregates from which they follow.
import { allOf, call, column, isFinite, literal } from '../../expr/expr.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Aggregate, Density, Measure, Plan, Scan } from '../../plan/plan.ts';
import { Table } from '../../table/table.ts';
import type { Column } from '../../table/types.ts';
import { gather, numbersOf } from '../../table/vector.ts';
import { bandwidthOf, checkCurves, FINER, kernelSums, POINTS } from '../memory/density.ts';
import { studentQuantile } from '../memory/student.ts';

type Run = (plan: Plan) => Promise<Table>;

export const inline = (table: Table): Scan => ({ step: 'scan', source: 'rows', revision: 0, table });

const numberColumn = (name: string, numbers: Float64Array): Column => ({
  name,
  type: 'number',
  vector: { type: 'number', numbers },
});

/** An aggregate with confidence intervals, from standard errors and sizes. */
export async function withIntervals(step: Aggregate, run: Run): Promise<Table> {
  const sizeOf = (name: string) => `${INTERNAL_PREFIX}size of ${name}`;
  const measures = step.measures.flatMap((each): Measure[] =>
    each.stat === 'ci'
      ? [
          { ...each, stat: 'se' },
          { ...each, name: sizeOf(each.name), stat: 'count' },
        ]
      : [each],
  );
  const table = await run({ ...step, measures });
  const columns = [...step.by, ...step.measures.map(({ name }) => name)].map((name) => {
    const vector = table.vector(name);
    if (!table.has(sizeOf(name))) return { name, type: vector.type, vector };
    const sizes = numbersOf(table.vector(sizeOf(name)));
    return numberColumn(
      name,
      numbersOf(vector).map((error, row) => error * studentQuantile(sizes[row] - 1)),
    );
  });
  return new Table(table.length, columns);
}

/**
 * Density curves. The database gives the weight and the mean of the values in each cell of a fine grid, which is all
 * that spreading them over that grid depends on. In a small group, each value is a cell.
 */
export async function densityCurves({ input, by, of, weight, part }: Density, run: Run): Promise<Table> {
  const own = (name: string) => INTERNAL_PREFIX + name;
  const rows = filter(
    input,
    allOf([isFinite(of), ...(weight === undefined ? [] : [call('!=', column(weight), literal(0))])]),
  );
  const spread = (['count', 'sd', 'q1', 'q3', 'min', 'max'] as const).map((stat): Measure => ({
    name: own(stat),
    stat,
    of,
  }));
  const groups = await run(
    filter(
      aggregate(rows, by, [...spread, { name: own('size'), stat: 'count', weight }]),
      call('>', column(own('count')), literal(1)),
    ),
  );
  checkCurves(groups.length);
  const [counts, sds, q1s, q3s, mins, maxes, sizes] = [...spread.map(({ stat }) => stat), 'size'].map((name) =>
    numbersOf(groups.vector(own(name))),
  );
  const widths = counts.map((count, group) =>
    bandwidthOf(count, mins[group] === maxes[group] ? 0 : sds[group], q3s[group] - q1s[group], mins[group]),
  );
  const starts = mins.map((min, group) => min - 3 * widths[group]);
  const steps = starts.map((from, group) => (maxes[group] + 3 * widths[group] - from) / (POINTS - 1));
  const grids = [
    numberColumn(
      own('group'),
      counts.map((_, group) => group),
    ),
    numberColumn(own('from'), starts),
    numberColumn(
      own('cell'),
      steps.map((step, group) => (counts[group] > POINTS * FINER ? step / FINER : NaN)),
    ),
  ];
  const other = inline(new Table(groups.length, [...groups.stored.filter(({ name }) => by.includes(name)), ...grids]));
  const placed: Plan = {
    step: 'join',
    kind: 'inner',
    input: rows,
    other,
    on: by.map((name) => [name, name]),
    missingMatches: true,
    take: grids.map(({ name }) => [name, name]),
  };
  const place = call(
    'coalesce',
    call('floor', call('/', call('-', column(of), column(own('from'))), column(own('cell')))),
    column(of),
  );
  const sides = Object.entries({ density: undefined, ...(part !== undefined && { part: column(part) }) });
  const measures = sides.flatMap(([name, only]): Measure[] => [
    { name: `${name} weight`, stat: 'count', weight, only },
    { name: `${name} mean`, stat: 'mean', of, weight, only },
  ]);
  const cells = groups.length
    ? await run(aggregate(derive(placed, own('place'), place), [own('group'), own('place')], measures))
    : undefined;

  const groupOfRow = new Int32Array(groups.length * POINTS).map((_, row) => Math.floor(row / POINTS));
  const heights = sides.map(([name]) => {
    const sums = new Float64Array(groupOfRow.length);
    const [members, weights, means] = [own('group'), `${name} weight`, `${name} mean`].map((each) =>
      cells ? numbersOf(cells.vector(each)) : new Float64Array(),
    );
    const rowsOfGroup = Array.from(counts, (): number[] => []);
    members.forEach((group, row) => weights[row] > 0 && rowsOfGroup[group].push(row));
    rowsOfGroup.forEach((mine, group) => {
      const share = (index: number) => weights[mine[index]] / (sizes[group] * widths[group] * Math.sqrt(2 * Math.PI));
      sums.set(
        kernelSums(
          Float64Array.from(mine, (row) => means[row]),
          share,
          starts[group],
          steps[group],
          widths[group],
          counts[group],
        ),
        group * POINTS,
      );
    });
    return numberColumn(name, sums);
  });
  return new Table(groupOfRow.length, [
    ...groups.stored
      .filter(({ name }) => by.includes(name))
      .map((each) => ({ ...each, vector: gather(each.vector, groupOfRow) })),
    numberColumn(
      'at',
      Float64Array.from(groupOfRow, (group, row) => starts[group] + (row % POINTS) * steps[group]),
    ),
    ...heights,
  ]);
}
