import { aggregate, countRows, limit, select, sort } from '../../plan/build.ts';
import { withListedOrder } from '../../plan/listed-order.ts';
import type { Engine, Plan, Scan } from '../../plan/plan.ts';
import { createSchemaInference, tableSchema } from '../../plan/schema.ts';
import { allScans, planInputs, replaceInputs } from '../../plan/walk.ts';
import { Table } from '../../table/table.ts';
import { buildVector } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { MemoryEngine } from '../memory/memory-engine.ts';
import { aggregateWithIntervals, densityCurves } from './client-statistics.ts';
import { guardsFor } from './guards.ts';
import {
  inlineScan,
  isReduced,
  mustRunInMemory,
  needsOnlyMatches,
  reducesRows,
  sidesOf,
  sortsBeforeLimits,
  trimSide,
  trunkSource,
  trunkSteps,
  type Side,
} from '../../plan/plan-parts.ts';
import { describeTable, type Database, type RemoteSpec, type RemoteTable } from './remote.ts';
import { ResultCache } from './result-cache.ts';
import { compileStatement, type Catalog } from './statement.ts';

/** The most rows that one statement may fetch. */
const MAX_ROWS = 500_000;
/** The most keys that a link may carry into or out of a database. */
const MAX_KEYS = 10_000;

/** The remote table behind each placeholder. */
const remoteTables = new WeakMap<Table, RemoteTable>();

/**
 * Returns a placeholder for a table in a database, with its columns and no rows. The caller adds that to the memory
 * engine like any other table, and scans of it then go to the database.
 */
export async function attachRemoteTable(memory: MemoryEngine, spec: RemoteSpec, signal: AbortSignal): Promise<Table> {
  const remote = await describeTable(spec, signal);
  const columns = [...remote.columns].map(([name, { type }]) => ({
    name,
    type,
    vector: buildVector(type, 0, () => null),
  }));
  const placeholder = new Table(0, columns);
  remoteTables.set(placeholder, remote);
  memory.sqlEngine ??= new SqlEngine(memory);
  return placeholder;
}

/**
 * Runs plans that read tables in databases, by splitting each between the database and the memory engine.
 *
 * Everything up to the last step that reduces the rows becomes one SQL statement. Its result replaces that part of the
 * plan as an inline scan, and the memory engine runs the rest on those few rows:
 *
 *     sort( derive( aggregate(filter(scan)) ) )
 *     |- memory --| |------ database -----|
 *
 * If the two ends of a link are in different places, the side is computed where it is and sent to the trunk, which
 * works for up to `MAX_KEYS` rows. plan-parts.ts defines "trunk" and "side", and `StatementBatcher` sends the SQL.
 */
class SqlEngine implements Engine, Catalog {
  readonly #results = new ResultCache();
  readonly schemaOf = createSchemaInference((scan) => tableSchema(this.memory.tableFor(scan)));

  constructor(readonly memory: MemoryEngine) {}

  remoteTable(scan: Scan): RemoteTable | undefined {
    return scan.table ? undefined : remoteTables.get(this.memory.tableFor(scan));
  }

  readsDatabase(plan: Plan): boolean {
    return allScans([plan]).some((scan) => this.remoteTable(scan));
  }

  async run(plan: Plan, signal?: AbortSignal): Promise<Table> {
    const local = await this.#localize(plan, signal);
    return this.memory.runInMemory(local, signal);
  }

  /** The database that can run the whole trunk of a plan, if there is one. */
  #databaseFor(plan: Plan): Database | undefined {
    const trunk = trunkSteps(plan);
    const scans = trunk.filter((step) => step.step === 'scan');
    // A table in memory adds `undefined` to the set.
    const databases = new Set(scans.map((scan) => this.remoteTable(scan)?.database));
    if (databases.size !== 1 || trunk.some(mustRunInMemory)) return undefined;
    const [database] = databases;
    return database;
  }

  /** Runs the remote parts of a plan, and returns the plan with their results in their place. */
  async #localize(plan: Plan, signal?: AbortSignal): Promise<Plan> {
    if (!this.readsDatabase(plan)) return plan;

    // SQL cannot express these steps, but it can aggregate the rows for them.
    const run = (part: Plan) => this.run(part, signal);
    if (plan.step === 'density' && this.#databaseFor(plan.input)) return inlineScan(await densityCurves(plan, run));
    if (plan.step === 'aggregate' && mustRunInMemory(plan) && this.#databaseFor(plan.input)) {
      return inlineScan(await aggregateWithIntervals(plan, run));
    }

    // Split at the last step that reduces the rows. If none does, the database runs all of the plan.
    const database = this.#databaseFor(plan);
    if (database && (reducesRows(plan) || !isReduced(plan))) {
      return inlineScan(await this.#runInDatabase(plan, database, signal));
    }

    // This step runs in memory, so go on with the plans that it reads.
    if (plan.step === 'union') {
      return replaceInputs(plan, await Promise.all(plan.inputs.map((input) => this.#localize(input, signal))));
    }
    const input = this.#localize(planInputs(plan)[0], signal);
    const sides = sidesOf(plan).map((side) => this.#localizeSide(plan, side, input, signal));
    return replaceInputs(plan, await Promise.all([input, ...sides]));
  }

  /** Brings a side to a step that runs in memory, without fetching a whole remote table. */
  async #localizeSide(step: Plan, side: Side, input: Promise<Plan>, signal?: AbortSignal): Promise<Plan> {
    const { other, on } = side;
    if (!this.#databaseFor(other) || isReduced(other)) return this.#localize(other, signal);

    // If the input has few keys, send those to the database, and fetch only the rows that match them.
    if (needsOnlyMatches(step, side)) {
      const keyNames = [...new Set(on.map(([name]) => name))];
      const keys = await this.run(aggregate(await input, keyNames, []), signal);
      if (keys.length <= MAX_KEYS) {
        const reversed = on.map(([inputName, otherName]) => [otherName, inputName] as const);
        const matches: Plan = { step: 'semijoin', input: other, other: inlineScan(keys), on: reversed };
        return inlineScan(await this.run(trimSide(step, { other: matches, on }), signal));
      }
    }

    // Otherwise the side itself has to be small.
    return this.#materializeSide(step, side, signal);
  }

  /** Computes a side wherever it is, and returns it as an inline scan. Throws if it is too large to send. */
  async #materializeSide(step: Plan, side: Side, signal?: AbortSignal): Promise<Plan> {
    const table = await this.run(limit(trimSide(step, side), MAX_KEYS + 1), signal);
    if (table.length <= MAX_KEYS) return inlineScan(table);
    throw new Error(
      `${trunkSource(step)} and ${trunkSource(side.other)} are not in one database, and their link would carry more than ${MAX_KEYS.toLocaleString('en')} keys. Put both in one database.`,
    );
  }

  /** Returns the plan with each side that this database cannot compute replaced by its rows. */
  async #inlineForeignSides(plan: Plan, database: Database, signal?: AbortSignal): Promise<Plan> {
    const sides = sidesOf(plan);
    const inputs = planInputs(plan).map((input, index) => {
      const isTrunk = index === 0 || plan.step === 'union';
      const isAvailable = isTrunk || this.#databaseFor(input) === database || (input.step === 'scan' && input.table);
      if (isAvailable) return this.#inlineForeignSides(input, database, signal);
      return this.#materializeSide(plan, sides[index - 1], signal);
    });
    return replaceInputs(plan, await Promise.all(inputs));
  }

  /** Makes a limit keep the rows that are first in natural order, as it does in memory. */
  async #withNaturalLimits(plan: Plan, signal?: AbortSignal): Promise<Plan> {
    const sorts = sortsBeforeLimits([plan]).natural;
    if (!sorts.length) return plan;
    const { plans } = await withListedOrder([plan], sorts, this.schemaOf, (part) => this.run(part, signal));
    return plans[0];
  }

  /** Runs a plan together with its guards, so that they can share a batch. */
  async #runInDatabase(original: Plan, database: Database, signal?: AbortSignal): Promise<Table> {
    const ordered = await this.#withNaturalLimits(original, signal);
    const plan = await this.#inlineForeignSides(ordered, database, signal);
    const hasRows = async (rows: Plan) => {
      const counted = await this.#fetch(countRows(rows), database, signal);
      return counted.value('count', 0) !== 0;
    };
    const checks = guardsFor(plan).map(async ({ precheck, violations, message }) => {
      if (precheck && !(await hasRows(precheck))) return;
      if (await hasRows(violations)) throw new Error(message);
    });
    const [table] = await Promise.all([this.#fetch(plan, database, signal), ...checks]);
    return table;
  }

  /** Runs a plan as one statement, unless its result is cached. */
  async #fetch(plan: Plan, database: Database, signal?: AbortSignal): Promise<Table> {
    // Requesting one row more than the limit shows whether it is exceeded.
    const rowLimit = plan.step === 'sample' ? { count: plan.count, random: true } : { count: MAX_ROWS + 1 };
    const statement = compileStatement(plan, database.dialect, this, rowLimit);

    // The SQL alone is no key: it lacks the column names and the row order, and does not change on a reload.
    const names = [...this.schemaOf(plan).keys()];
    const revisions = allScans([plan]).map(({ revision }) => revision);
    const key = JSON.stringify([idOf(database), revisions, names, statement.sortKeys, statement.sql]);

    let table = this.#results.get(key);
    if (!table) {
      const rows = await database.batcher.submit(statement, signal);
      if (rows.length > MAX_ROWS) {
        throw new Error(
          `This would fetch more than ${MAX_ROWS.toLocaleString('en')} rows from the database. Narrow or summarise them first.`,
        );
      }
      const sorted = sort(inlineScan(statement.toTable(rows)), statement.sortKeys);
      table = await this.memory.runInMemory(select(sorted, names));
    }
    this.#results.set(key, table);
    return table;
  }
}
