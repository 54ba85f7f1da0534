import { aggregate, countRows, limit, select, sort } from '../../plan/build.ts';
import type { Engine, KeyPair, Plan, RowPredicate, Scan } from '../../plan/plan.ts';
import { schemas } from '../../plan/schema.ts';
import { inputsOf, mapInputs, scansOf, stepsOf } from '../../plan/walk.ts';
import { Table } from '../../table/table.ts';
import { buildVector } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { MemoryEngine } from '../memory/memory-engine.ts';
import { densityCurves, inline, withIntervals } from './finishing.ts';
import { guardsOf } from './guards.ts';
import { describe, type Home, type Remote, type RemoteSpec } from './remote.ts';
import { statementOf, type Sources } from './statement.ts';

/** The most rows that one plan fetches, and the most keys that a link carries into or out of a database. */
const MOST_ROWS = 500_000;
const MOST_KEYS = 10_000;
const CACHED_ANSWERS = 1000;
const CACHED_CELLS = 5_000_000;

const remotes = new WeakMap<Table, Remote>();

/** Whether SQL has no words for a step. */
const staysHere = (plan: Plan) =>
  ['density', 'complete'].includes(plan.step) ||
  (plan.step === 'limit' && plan.of !== undefined) ||
  ('measures' in plan && plan.measures.some(({ stat }) => stat === 'ci'));

/** The steps that a plan's own rows go through, without the sides that are joined to them. */
const trunkOf = (plan: Plan): Plan[] => [
  plan,
  ...(plan.step === 'union' ? plan.inputs : inputsOf(plan).slice(0, 1)).flatMap(trunkOf),
];

const reduces = ({ step }: Plan) => ['aggregate', 'limit', 'sample', 'density'].includes(step);

type Match = { other: Plan; on: readonly KeyPair[] };
const matchesIn = (tests: readonly RowPredicate[]): Match[] =>
  tests.flatMap((test) => ('anyOf' in test ? test.anyOf.flatMap(matchesIn) : 'other' in test ? [test] : []));

/** The step with other plans for those that it reads, which are given in their order. */
const reading = (plan: Plan, inputs: Plan[]) => {
  let next = 0;
  return mapInputs(plan, () => inputs[next++]);
};

/**
 * Answers plans over tables that lie in databases. All up to the last step that makes rows fewer is sent there. The
 * memory engine does the rest, on the few rows that come back.
 */
class SqlEngine implements Engine, Sources {
  readonly #answers = new Map<string, Table>();
  readonly schemaOf = schemas(
    (scan) => new Map(this.memory.tableOf(scan).stored.map(({ name, type }) => [name, { type }])),
  );

  constructor(readonly memory: MemoryEngine) {}

  readonly remoteOf = (scan: Scan) => (scan.table ? undefined : remotes.get(this.memory.tableOf(scan)));

  async run(plan: Plan, signal?: AbortSignal): Promise<Table> {
    return this.memory.answer(await this.#placed(plan, signal), signal);
  }

  /** The database in which all of a plan's own rows can be worked out, if there is one. */
  #homeOf(plan: Plan): Home | undefined {
    const trunk = trunkOf(plan);
    const [home, another] = new Set(trunk.flatMap((step) => (step.step === 'scan' ? [this.remoteOf(step)?.home] : [])));
    return another === undefined &&
      trunk.every((step) => !staysHere(step) && (step.step !== 'scan' || this.remoteOf(step)))
      ? home
      : undefined;
  }

  #isRemote(plan: Plan): boolean {
    return scansOf([plan]).some(this.remoteOf);
  }

  /** The plan with the answers of databases in the place of its remote parts. */
  async #placed(plan: Plan, signal?: AbortSignal): Promise<Plan> {
    if (!this.#isRemote(plan)) return plan;
    const run = (part: Plan) => this.run(part, signal);
    if (plan.step === 'density' && this.#homeOf(plan.input)) return inline(await densityCurves(plan, run));
    if (plan.step === 'aggregate' && staysHere(plan) && this.#homeOf(plan.input)) {
      return inline(await withIntervals(plan, run));
    }
    const home = this.#homeOf(plan);
    if (home && (reduces(plan) || !trunkOf(plan).some(reduces))) return inline(await this.#fetched(plan, home, signal));
    if (plan.step === 'union') {
      return reading(plan, await Promise.all(plan.inputs.map((input) => this.#placed(input, signal))));
    }

    const input = this.#placed(inputsOf(plan)[0], signal);
    const others = this.#sidesOf(plan).map(async ({ other, on, needed }) => {
      if (!this.#homeOf(other) || trunkOf(other).some(reduces)) return this.#placed(other, signal);
      // Only the rows that match one here are fetched. Where those here are too many, those there have to be few.
      const canNarrow =
        on.length &&
        !('missingMatches' in plan && plan.missingMatches) &&
        !(plan.step === 'join' && plan.kind === 'full');
      const keys = canNarrow ? await run(aggregate(await input, [...new Set(on.map(([own]) => own))], [])) : undefined;
      if (!keys || keys.length > MOST_KEYS) return this.#carried(needed(other), plan, signal);
      return inline(
        await run(
          needed({ step: 'semijoin', input: other, other: inline(keys), on: on.map(([own, theirs]) => [theirs, own]) }),
        ),
      );
    });
    return reading(plan, await Promise.all([input, ...others]));
  }

  /** What a step matches its rows with. `needed` cuts such a side down to what the step reads of it. */
  #sidesOf(plan: Plan): (Match & { needed(rows: Plan): Plan })[] {
    const matches = plan.step === 'mark' ? matchesIn(plan.tests) : 'other' in plan ? [plan] : [];
    return matches.map(({ other, on }) => {
      const names = [
        ...new Set([
          ...on.map(([, theirs]) => theirs),
          ...(plan.step === 'join' ? plan.take.map(([from]) => from) : []),
        ]),
      ];
      return { other, on, needed: (rows) => (plan.step === 'join' ? select(rows, names) : aggregate(rows, names, [])) };
    });
  }

  /** A side that has to travel to the rows of a step, as a table. */
  async #carried(side: Plan, step: Plan, signal?: AbortSignal): Promise<Plan> {
    const table = await this.run(limit(side, MOST_KEYS + 1), signal);
    if (table.length <= MOST_KEYS) return inline(table);
    const [here, there] = [step, side].map((plan) => (trunkOf(plan).at(-1) as Scan).source);
    throw new Error(
      `${here} and ${there} are not in one database, and their link would carry more than ${MOST_KEYS.toLocaleString('en')} keys. Put both in one database.`,
    );
  }

  /** The plan with each side that lies elsewhere as a table of its own. */
  async #shipped(plan: Plan, home: Home, signal?: AbortSignal): Promise<Plan> {
    const sides = this.#sidesOf(plan);
    const inputs = inputsOf(plan).map((input, index) => {
      const side = plan.step === 'union' ? undefined : sides[index - 1];
      const isThere = !side || this.#homeOf(input) === home || (input.step === 'scan' && input.table);
      return isThere ? this.#shipped(input, home, signal) : this.#carried(side.needed(input), plan, signal);
    });
    return reading(plan, await Promise.all(inputs));
  }

  async #fetched(given: Plan, home: Home, signal?: AbortSignal): Promise<Table> {
    const plan = await this.#shipped(given, home, signal);
    const hasRows = async (rows: Plan) => (await this.#asked(countRows(rows), home, signal)).value('count', 0) !== 0;
    const guards = guardsOf(plan).map(async ({ wider, rows, message }) => {
      if ((!wider || (await hasRows(wider))) && (await hasRows(rows))) throw new Error(message);
    });
    const [table] = await Promise.all([this.#asked(plan, home, signal), ...guards]);
    return table;
  }

  async #asked(plan: Plan, home: Home, signal?: AbortSignal): Promise<Table> {
    const isSample = plan.step === 'sample';
    const statement = statementOf(plan, home.dialect, this, isSample ? plan.count : MOST_ROWS + 1, isSample);
    const names = [...this.schemaOf(plan).keys()];
    const revisions = stepsOf([plan]).flatMap((step) => (step.step === 'scan' ? step.revision : []));
    const key = JSON.stringify([idOf(home), revisions, names, statement.keys, statement.sql]);
    let table = this.#answers.get(key);
    if (!table) {
      const rows = await home.rounds.ask(statement, signal);
      if (rows.length > MOST_ROWS) {
        throw new Error(
          `This would fetch more than ${MOST_ROWS.toLocaleString('en')} rows from the database. Narrow or summarise them first.`,
        );
      }
      table = await this.memory.answer(select(sort(inline(statement.read(rows)), statement.keys), names));
    }
    this.#remember(key, table);
    return table;
  }

  #remember(key: string, table: Table): void {
    this.#answers.delete(key);
    this.#answers.set(key, table);
    const cellsOf = ([its, { length, stored }]: [string, Table]) => length * stored.length + its.length / 4;
    let cells = [...this.#answers].reduce((sum, entry) => sum + cellsOf(entry), 0);
    for (const entry of this.#answers) {
      if (cells <= CACHED_CELLS && this.#answers.size <= CACHED_ANSWERS) break;
      this.#answers.delete(entry[0]);
      cells -= cellsOf(entry);
    }
  }
}

/** A table with no rows that stands for one in a database. From then on, the engine sends its scans there. */
export async function attach(memory: MemoryEngine, spec: RemoteSpec, signal: AbortSignal): Promise<Table> {
  const remote = await describe(spec, signal);
  const table = new Table(
    0,
    [...remote.columns].map(([name, { type }]) => ({ name, type, vector: buildVector(type, 0, () => null) })),
  );
  remotes.set(table, remote);
  memory.front ??= new SqlEngine(memory);
  return table;
}
