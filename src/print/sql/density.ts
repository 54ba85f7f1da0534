// A Gaussian kernel density in DuckDB, as three queries. Each reads the result of the one before.
import type { Density } from '../../plan/plan.ts';
import { duckdb } from './duckdb.ts';

const quote = duckdb.name;

/** The number of points on a curve. */
const POINTS = 512;

/** The group's keys, as the start of a select list. */
const keyPrefix = ({ by }: Density) => by.map((name) => `${quote(name)}, `).join('');

/** The spread in R's `bw.nrd0`: the lesser of the deviation and the scaled IQR, with fallbacks if that is zero. */
function spreadOf(x: string): string {
  const sd = `stddev_samp(${x})`;
  const iqr = `(quantile_cont(${x}, 0.75) - quantile_cont(${x}, 0.25))`;
  return `coalesce(nullif(least(${sd}, ${iqr} / 1.34), 0), nullif(${sd}, 0), nullif(abs(min(${x})), 0), 1)`;
}

/** One row for each group of at least two values, with the list of those values and the bandwidth. */
export function kernelsQuery(step: Density, from: string): string {
  const x = quote(step.of);
  const w = step.weight === undefined ? '1' : quote(step.weight);
  const fields = [`'x': ${x}`, `'w': ${w}`];
  if (step.part !== undefined) fields.push(`'selected': CAST(${quote(step.part)} AS INTEGER)`);
  const points = `list({${fields.join(', ')}})`;

  const lines = [
    "-- The bandwidth is R's nrd0.",
    `SELECT ${keyPrefix(step)}${points} AS points, sum(${w}) AS size, min(${x}) AS low, max(${x}) AS high,`,
    `  0.9 * pow(count(*), -0.2) * ${spreadOf(x)} AS width`,
    `FROM ${from}`,
    step.weight === undefined ? `WHERE isfinite(${x})` : `WHERE isfinite(${x}) AND ${w} > 0`,
  ];
  if (step.by.length) lines.push(`GROUP BY ${step.by.map(quote).join(', ')}`);
  lines.push('HAVING count(*) > 1');
  return lines.join('\n');
}

/** Repeats each group's row for each point of its curve, which reaches three bandwidths beyond the values. */
export function gridQuery(from: string): string {
  const position = `low - 3 * width + step * (high - low + 6 * width) / ${POINTS - 1}`;
  return `SELECT *, ${position} AS "at"\nFROM ${from}, range(${POINTS}) AS steps (step)`;
}

/** Sums the kernels at each point. */
export function curvesQuery(step: Density, from: string): string {
  const kernel = 'exp(-0.5 * pow(("at" - p.x) / width, 2))';
  const height = (weight: string) =>
    `list_sum([${weight} * ${kernel} FOR p IN points]) / (size * width * sqrt(2 * pi()))`;

  const columns = [`${keyPrefix(step)}"at"`, `${height('p.w')} AS density`];
  if (step.part !== undefined) columns.push(`coalesce(${height('p.w * p.selected')}, 0) AS part`);
  return `SELECT ${columns.join(',\n  ')}\nFROM ${from}`;
}
