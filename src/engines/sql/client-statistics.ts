// Statistics that no database has a function for. The database returns aggregates, and the rest is computed here.
import { allOf, call, column, isFinite, literal } from '../../expr/expr.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Aggregate, Density, Measure, Plan } from '../../plan/plan.ts';
import { Table } from '../../table/table.ts';
import type { Column } from '../../table/types.ts';
import { asNumbers, gather } from '../../table/vector.ts';
import {
  CELLS_PER_POINT,
  checkCurveCount,
  CURVE_POINTS,
  GRID_CELLS,
  layOutCurve,
  normalizer,
  sumKernels,
  type Curve,
} from '../memory/kernel-density.ts';
import { studentQuantile } from '../../util/student.ts';
import { inlineScan } from '../../plan/plan-parts.ts';

type RunPlan = (plan: Plan) => Promise<Table>;

/** The columns of a density that hold the heights of curves. */
type HeightColumn = 'density' | 'part';

const internal = (name: string) => INTERNAL_PREFIX + name;

const TOTAL_WEIGHT = internal('size');
const CURVE_INDEX = internal('group');
const GRID_START = internal('from');
const CELL_WIDTH = internal('cell');
const CELL_INDEX = internal('place');

const readNumbers = (table: Table, name: string) => asNumbers(table.vector(name));

function numberColumn(name: string, numbers: Float64Array): Column {
  return { name, type: 'number', vector: { type: 'number', numbers } };
}

/** Runs an aggregate that has `ci` measures. Each is computed from a standard error and a count. */
export async function aggregateWithIntervals(step: Aggregate, run: RunPlan): Promise<Table> {
  const countName = (name: string) => internal(`size of ${name}`);
  const measures = step.measures.flatMap((measure): Measure[] => {
    if (measure.stat !== 'ci') return [measure];
    return [
      { ...measure, stat: 'se' },
      { ...measure, name: countName(measure.name), stat: 'count' },
    ];
  });
  const table = await run({ ...step, measures });

  const names = [...step.by, ...step.measures.map(({ name }) => name)];
  const columns = names.map((name) => {
    const vector = table.vector(name);
    if (!table.has(countName(name))) return { name, type: vector.type, vector };
    const counts = readNumbers(table, countName(name));
    const halfWidths = asNumbers(vector).map((standardError, row) => standardError * studentQuantile(counts[row] - 1));
    return numberColumn(name, halfWidths);
  });
  return new Table(table.length, columns);
}

/**
 * Computes density curves with two queries, and without fetching the rows.
 *
 * The first summarises each group, which fixes its bandwidth and its fine grid. The second returns the weight and the
 * mean of the values in each cell of that grid. Linear binning depends on nothing else, so the curves are the same as
 * the memory engine's.
 */
export async function densityCurves(step: Density, run: RunPlan): Promise<Table> {
  const rows = usableRows(step);
  const summaries = await run(summariseGroups(rows, step));
  checkCurveCount(summaries.length);
  const curves = layOutCurves(summaries);
  const keyColumns = summaries.stored.filter(({ name }) => step.by.includes(name));
  const cells = curves.length > 0 ? await run(summariseCells(rows, step, gridTable(keyColumns, curves))) : undefined;

  // Write the curves one after another.
  const length = curves.length * CURVE_POINTS;
  const curveOfRow = new Int32Array(length).map((_, row) => Math.floor(row / CURVE_POINTS));
  const positions = Float64Array.from(curveOfRow, (index, row) => {
    const curve = curves[index];
    return curve.start + (row % CURVE_POINTS) * curve.step;
  });
  const columns = keyColumns.map((key) => ({ ...key, vector: gather(key.vector, curveOfRow) }));
  columns.push(numberColumn('at', positions));

  const totalWeights = readNumbers(summaries, TOTAL_WEIGHT);
  for (const name of heightColumns(step)) {
    const heights = cells ? computeHeights(cells, name, curves, totalWeights) : new Float64Array(0);
    columns.push(numberColumn(name, heights));
  }
  return new Table(length, columns);
}

function heightColumns({ part }: Density): HeightColumn[] {
  return part === undefined ? ['density'] : ['density', 'part'];
}

/** The rows with a finite value, and with a weight that is neither zero nor missing. */
function usableRows({ input, of, weight }: Density): Plan {
  const conditions = [isFinite(of)];
  if (weight !== undefined) conditions.push(call('!=', column(weight), literal(0)));
  return filter(input, allOf(conditions));
}

/** One row for each group that has at least two values. */
function summariseGroups(rows: Plan, { by, of, weight }: Density): Plan {
  const statistics = ['count', 'sd', 'q1', 'q3', 'min', 'max'] as const;
  const measures = statistics.map((stat): Measure => ({ name: internal(stat), stat, of }));
  measures.push({ name: TOTAL_WEIGHT, stat: 'count', weight });
  return filter(aggregate(rows, by, measures), call('>', column(internal('count')), literal(1)));
}

function layOutCurves(summaries: Table): Curve[] {
  return Array.from({ length: summaries.length }, (_, row) => {
    const read = (stat: string) => readNumbers(summaries, internal(stat))[row];
    const min = read('min');
    const max = read('max');
    // A database can return a rounding error as the deviation of a constant.
    const sd = min === max ? 0 : read('sd');
    return layOutCurve({ count: read('count'), sd, iqr: read('q3') - read('q1'), min, max });
  });
}

/** One row for each curve, with its group's keys and its grid. A small group has no grid, and so no cell width. */
function gridTable(keyColumns: Column[], curves: Curve[]): Table {
  const indexes = Float64Array.from(curves.keys());
  const starts = Float64Array.from(curves, ({ start }) => start);
  const cellWidths = Float64Array.from(curves, ({ count, step }) =>
    count > GRID_CELLS ? step / CELLS_PER_POINT : NaN,
  );
  return new Table(curves.length, [
    ...keyColumns,
    numberColumn(CURVE_INDEX, indexes),
    numberColumn(GRID_START, starts),
    numberColumn(CELL_WIDTH, cellWidths),
  ]);
}

/** One row for each cell that has values, with their weight and their mean. */
function summariseCells(rows: Plan, step: Density, grids: Table): Plan {
  const { by, of, weight, part } = step;
  const withGrid: Plan = {
    step: 'join',
    kind: 'inner',
    input: rows,
    other: inlineScan(grids),
    on: by.map((name) => [name, name]),
    missingMatches: true,
    take: [CURVE_INDEX, GRID_START, CELL_WIDTH].map((name) => [name, name]),
  };

  // Without a grid, each distinct value is a cell.
  const gridCell = call('floor', call('/', call('-', column(of), column(GRID_START)), column(CELL_WIDTH)));
  const withCell = derive(withGrid, CELL_INDEX, call('coalesce', gridCell, column(of)));

  const measures = heightColumns(step).flatMap((name): Measure[] => {
    const only = name === 'part' ? column(part as string) : undefined;
    return [
      { name: `${name} weight`, stat: 'count', weight, only },
      { name: `${name} mean`, stat: 'mean', of, weight, only },
    ];
  });
  return aggregate(withCell, [CURVE_INDEX, CELL_INDEX], measures);
}

/** The heights of all the curves. Each cell counts as one value, at its mean and with its weight. */
function computeHeights(cells: Table, name: HeightColumn, curves: Curve[], totalWeights: Float64Array): Float64Array {
  const curveIndexes = readNumbers(cells, CURVE_INDEX);
  const weights = readNumbers(cells, `${name} weight`);
  const means = readNumbers(cells, `${name} mean`);

  const rowsByCurve = curves.map((): number[] => []);
  for (let row = 0; row < cells.length; row++) {
    if (weights[row] > 0) rowsByCurve[curveIndexes[row]].push(row);
  }

  const heights = new Float64Array(curves.length * CURVE_POINTS);
  for (const [curveIndex, curve] of curves.entries()) {
    const rows = rowsByCurve[curveIndex];
    const values = Float64Array.from(rows, (row) => means[row]);
    const divisor = normalizer(curve, totalWeights[curveIndex]);
    const weightAt = (index: number) => weights[rows[index]] / divisor;
    heights.set(sumKernels(curve, values, weightAt), curveIndex * CURVE_POINTS);
  }
  return heights;
}
