// A script for DuckDB: a table for each source, a view for each step that is used twice, and a table for each result.
import type { Density, Plan, Step } from '../../plan/plan.ts';
import { shapeIn } from '../../plan/schema.ts';
import { atom, comment, helpersFor, indented, listed } from '../code.ts';
import type { Program } from '../program.ts';
import type { Printer } from '../script.ts';
import { quantileOver } from './dialect.ts';
import { duckdb, RESERVED, TYPES } from './duckdb.ts';
import { sqlConstant } from './expr.ts';
import { SqlPrinter } from './query.ts';
import { sqlRead } from './read.ts';
import { queryOn, type Query } from './stages.ts';

const MACROS = {
  weighted_quantile: `
-- R's type 7, where whole weights repeat their rows. With other weights, the value at which that share is reached.
CREATE OR REPLACE TEMP MACRO weighted_quantile(xs, ws, p) AS ${quantileOver('(SELECT unnest(xs) AS x, unnest(ws) AS w)', 'p')};`,
  t_area: `
-- With t = sqrt(df) * tan(angle), Student's density is proportional to cos(angle) ^ (df - 1). This is its integral.
CREATE OR REPLACE TEMP MACRO t_area(df, angle) AS
  angle / 12000 * list_sum([CASE WHEN i % 4000 = 0 THEN 1 ELSE 2 + 2 * (i % 2) END * pow(cos(angle * i / 4000), df - 1) FOR i IN range(4001)]);`,
  t_quantile: `
-- The 97.5% quantile of Student's t, by Newton's method or, for many degrees of freedom, by its series.
CREATE OR REPLACE TEMP MACRO t_quantile(df) AS CASE
  WHEN df > 10000 THEN 1.959963984540054 + 2.372271230298562 / df + 2.822498615739611 / df / df
  WHEN df >= 1 THEN sqrt(df) * tan(list_reduce(
    [atan(1.96 / sqrt(df)) FOR round IN range(10)],
    lambda angle, unused: angle - (t_area(df, angle) - 0.475 * sqrt(pi()) * exp(lgamma(df / 2) - lgamma(df / 2 + 0.5))) / pow(cos(angle), df - 1)
  ))
END;`,
};

const dialect = { ...duckdb, weightedQuantile: 'weighted_quantile($1, $2, $3)' };
const quoted = duckdb.name;

class ScriptPrinter extends SqlPrinter {
  protected readonly longest = 40;
  #steps: string[] = [];

  constructor(readonly program: Program) {
    super(dialect, program.schemaOf);
  }

  #whole(from: string, plan: Plan): Query {
    return queryOn(
      from,
      [...this.schemaOf(plan).keys()].map((name) => [name, { ...atom(quoted(name)), whole: this.#counts(plan, name) }]),
    );
  }

  /** Whether a column of a named step can be a count, which is an integer. */
  #counts(plan: Plan, name: string): boolean {
    return plan.step !== 'scan' && this.#wholes.has(name) && shapeIn(this.schemaOf(plan), name).type === 'number';
  }

  readonly #wholes = new Set<string>();

  protected start(plan: Plan): Query | undefined {
    const name = this.program.nameOf.get(plan);
    return name === undefined ? undefined : this.#whole(name, plan);
  }

  protected alias = quoted;

  protected override keyName(name: string, index: number): string {
    return index ? `key_${index + 1}` : name;
  }

  protected source(sql: string, hint: string): string {
    const name = this.program.free(hint === 'rows' ? 'prepared' : hint === 'groups' ? 'grouped' : hint);
    this.#steps.push(`${name} AS (\n${indented(sql)}\n)`);
    return name;
  }

  /** The keys are named by their table, since a column of the result can have one's name. */
  protected override sorted(step: Step<'sort'>, reversed = false): Query {
    const before = this.query(step.input);
    const isPlain =
      !before.stage &&
      !/\s/.test(before.from) &&
      step.by.every(({ name }) => before.columns.get(name)?.text === quoted(name));
    const query = isPlain ? before : this.sealed(before, 'unsorted');
    const columns = new Map(
      [...query.columns].map(([name, term]) => [name, { ...term, text: `${query.from}.${term.text}` }]),
    );
    return {
      ...query,
      orderBy: this.orderOf(step.input, { ...query, columns }, step.by, reversed).map((key) =>
        key.replace(/ NULLS LAST$/, ''),
      ),
    };
  }

  /** The name of a table with just the columns of a plan. */
  #named(plan: Plan, hint: string): string {
    return this.program.nameOf.get(plan) ?? this.sealed(this.query(plan), hint).from;
  }

  #complete(step: Step<'complete'>): Query {
    const rows = this.#named(step.input, 'found');
    const own = quoted(step.name);
    const { type } = shapeIn(this.schemaOf(step), step.name);
    const values = listed(
      '[',
      step.values.map((value) => sqlConstant(dialect, value, type, !Number.isInteger(value))),
      ']',
    );
    const keys = [...step.by.map(quoted), own];
    const sql = [
      `FROM ${rows}`,
      'UNION ALL BY NAME',
      `SELECT ${[...keys, ...step.zero.map((name) => `0 AS ${quoted(name)}`)].join(', ')}`,
      `FROM (\n${indented(`${step.by.length ? `FROM (SELECT DISTINCT ${step.by.map(quoted).join(', ')} FROM ${rows}), ` : 'FROM '}unnest(CAST(${values} AS ${TYPES[type]}[])) AS expected (${own})\nEXCEPT\nSELECT ${keys.join(', ')} FROM ${rows}`)}\n)`,
    ];
    return this.#whole(this.source(sql.join('\n'), 'filled'), step);
  }

  #density(step: Density): Query {
    const rows = this.#named(step.input, 'measured');
    const x = quoted(step.of);
    const w = step.weight === undefined ? '1' : quoted(step.weight);
    const by = step.by.map((name) => `${quoted(name)}, `).join('');
    const spread = `coalesce(nullif(least(stddev_samp(${x}), (quantile_cont(${x}, 0.75) - quantile_cont(${x}, 0.25)) / 1.34), 0), nullif(stddev_samp(${x}), 0), nullif(abs(min(${x})), 0), 1)`;
    const entry = `{'x': ${x}, 'w': ${w}${step.part === undefined ? '' : `, 'selected': CAST(${quoted(step.part)} AS INTEGER)`}}`;
    const kernels = this.source(
      `-- The bandwidth is R's nrd0.\nSELECT ${by}list(${entry}) AS points, sum(${w}) AS size, min(${x}) AS low, max(${x}) AS high,\n  0.9 * pow(count(*), -0.2) * ${spread} AS width\nFROM ${rows}\nWHERE isfinite(${x})${step.weight === undefined ? '' : ` AND ${w} > 0`}\n${step.by.length ? `GROUP BY ${by.slice(0, -2)}\n` : ''}HAVING count(*) > 1`,
      'kernels',
    );
    const places = this.source(
      `SELECT *, low - 3 * width + step * (high - low + 6 * width) / 511 AS "at"\nFROM ${kernels}, range(512) AS steps (step)`,
      'places',
    );
    const height = (share: string) =>
      `list_sum([${share} * exp(-0.5 * pow(("at" - p.x) / width, 2)) FOR p IN points]) / (size * width * sqrt(2 * pi()))`;
    const part = step.part === undefined ? '' : `,\n  coalesce(${height('p.w * p.selected')}, 0) AS part`;
    return this.#whole(
      this.source(`SELECT ${by}"at",\n  ${height('p.w')} AS density${part}\nFROM ${places}`, 'curves'),
      step,
    );
  }

  override query(plan: Plan, isOwn = false): Query {
    const isNamed = !isOwn && this.program.nameOf.has(plan);
    const query = isNamed
      ? super.query(plan)
      : plan.step === 'complete'
        ? this.#complete(plan)
        : plan.step === 'density'
          ? this.#density(plan)
          : super.query(plan, isOwn);
    for (const [name, { whole }] of query.columns) if (whole) this.#wholes.add(name);
    return query;
  }

  statement(plan: Plan): string {
    this.#steps = [];
    const { sql } = this.select(this.query(plan, true));
    return this.#steps.length ? `WITH ${this.#steps.join(',\n')}\n${sql}` : sql;
  }
}

export const sql: Printer = {
  extension: 'sql',
  isSql: true,
  reads: ['json', 'parquet', 'database'],
  allowsColumn: (name) => name !== '' && !/[\0\r\n]|^(gathered_\d+|key_\d+)$/i.test(name),
  reserved: [...RESERVED, 'a', 'b', 'given', 'expected', 'steps'],

  print({ program, heading, readMethodOf, keys }) {
    const printer = new ScriptPrinter(program);
    const blocks = program.sources.map((source) => {
      const reading = readMethodOf(source);
      return [
        ...reading.notes.map((note) => comment('--', note)),
        `CREATE OR REPLACE TEMP TABLE ${source.variable} AS\n${sqlRead(source, reading, program.schemaOf(source.scan))};`,
      ].join('\n');
    });
    for (const plan of program.chains) {
      const name = program.nameOf.get(plan) as string;
      const about = keys?.[program.results.indexOf(name)];
      blocks.push(
        `${about === undefined ? '' : `${comment('--', about)}\n`}CREATE OR REPLACE TEMP ${program.results.includes(name) ? 'TABLE' : 'VIEW'} ${name} AS\n${printer.statement(plan)};`,
      );
    }
    const body = [...blocks, program.results.map((name) => `SELECT * FROM ${name};`).join('\n')].join('\n\n');
    return `${[heading.map((line) => comment('--', line)).join('\n'), ...helpersFor(body, MACROS), body].join('\n\n')}\n`;
  },
};
