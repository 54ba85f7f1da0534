// Turns plans into a program: the sources that a script reads, and named chains of steps. A printer (r/, js/ or sql/)
// then translates the program step by step.
//
// Plans are built for engines, and carry much that a person would not write. So they first go through these passes,
// each of which returns plans with the same results. The files are in passes/, and each starts with an example.
//
//   1. share           makes equal steps one object
//   2. lower           leaves fewer kinds of step, and makes the types in expressions explicit
//   3. order           (SQL only) turns the implied order of the rows into one final sort
//   4. measures, bins  (SQL only) rewrite what SQL has no function for
//   5. merge           combines neighbouring steps
//   6. prune           drops the steps and columns that no result depends on
//   7. rename          gives the columns names that are readable, and valid in the language
//
// The SQL engine (src/engines/sql) runs passes 2, 3, 4 and 6 for the queries that it sends to a database.
import { INTERNAL_PREFIX, select, sort } from '../plan/build.ts';
import type { Plan, Scan, Step } from '../plan/plan.ts';
import { createSchemaInference, requireColumn, type Schema, type SchemaOf } from '../plan/schema.ts';
import { allScans, allSteps, createRewriter, planInputs } from '../plan/walk.ts';
import { uniqueName } from './code.ts';
import { binAsExpression } from './passes/bins.ts';
import { Lowering } from './passes/lower.ts';
import { simplifyMeasures } from './passes/measures.ts';
import { mergeSteps } from './passes/merge.ts';
import { Ordering } from './passes/order.ts';
import { prunePlans } from './passes/prune.ts';
import { readableNames } from './passes/rename.ts';
import { shareSteps } from './passes/share.ts';
import { mapStepColumns } from './passes/step-columns.ts';

/** A column that an SQL script adds to a source, so that it can keep the rows in their order. */
export const ROW_NUMBER = `${INTERNAL_PREFIX}source row`;

export interface LanguageTraits {
  /** SQL keeps no row order, ignores the case of names, and can test for a matching row inside an expression. */
  isSql: boolean;
  allowsColumn(name: string): boolean;
  /** Words that cannot name a table. */
  reserved: readonly string[];
}

export interface ProgramSource {
  scan: Scan;
  variable: string;
  /** The columns that are read, each with its name in the script. */
  columns: (readonly [name: string, alias: string])[];
}

/**
 * A chain is a run of steps that is printed as one statement and assigned to a variable. It is identified by its last
 * step, and starts from a source or from an earlier chain.
 */
export interface Program {
  sources: ProgramSource[];
  /** In the order in which they run. */
  chains: Plan[];
  /** The variable of each scan and each chain. */
  variables: ReadonlyMap<Plan, string>;
  /** The variable that holds the result of each of the original plans. */
  results: string[];
  schemaOf: SchemaOf;
  /** The columns that some step groups by. */
  groupKeys: ReadonlySet<string>;
  /** Reserves a name for another variable. */
  uniqueName(hint: string): string;
}

/** Rewrites a step that SQL has no direct form for. */
export function rewriteStepForSql(plan: Plan, lowering: Lowering): Plan {
  if (plan.step === 'bin') return binAsExpression(plan, lowering.typeIn(plan.input, plan.of));
  if (plan.step === 'aggregate' || plan.step === 'window') return simplifyMeasures(plan, lowering);
  return plan;
}

/** Pruning can make steps equal or neighbours, so that there is more to share and merge. */
const CLEANUP_ROUNDS = 2;

/** Passes 1 to 6. Also returns the schema of the columns that are read from each scan. */
function simplify(originals: readonly Plan[], scanSchema: (scan: Scan) => Schema, { isSql }: LanguageTraits) {
  const originalSchemaOf = createSchemaInference(scanSchema);
  const resultColumns = originals.map((plan) =>
    [...originalSchemaOf(plan).keys()].filter((name) => !name.startsWith(INTERNAL_PREFIX)),
  );
  const selectResults = (plans: Plan[]) => plans.map((plan, index) => select(plan, resultColumns[index]));

  const schemaOf = createSchemaInference((scan) =>
    new Map(scanSchema(scan)).set(ROW_NUMBER, { type: 'number', finite: true }),
  );
  const lowering = new Lowering(schemaOf, !isSql);
  let plans = shareSteps(originals).map(createRewriter((step) => lowering.lowerStep(step)));

  if (isSql) {
    const ordering = new Ordering(lowering, () => [ROW_NUMBER]);
    plans = prunePlans(selectResults(plans), schemaOf).plans;
    plans = plans.map((plan) => ordering.extractOrder(plan)).map(({ plan, keys }) => sort(plan, keys));
    plans = plans.map(createRewriter((step) => rewriteStepForSql(step, lowering)));
  }

  plans = selectResults(plans);
  for (let round = 0; round < CLEANUP_ROUNDS; round++) {
    plans = prunePlans(mergeSteps(shareSteps(plans)), schemaOf).plans;
  }
  const final = prunePlans(shareSteps(plans), schemaOf);

  // A script that only counts rows still has to read one column.
  const readSchema = (scan: Scan): Schema => {
    const all = [...schemaOf(scan).keys()];
    const used = all.filter((name) => final.scanColumns.get(scan)?.has(name));
    const names = used.length ? used : all.slice(0, 1);
    return new Map(names.map((name) => [name, requireColumn(schemaOf(scan), name)]));
  };
  return { plans: final.plans, readSchema };
}

function selectsEverything({ input, columns }: Step<'select'>, schemaOf: SchemaOf): boolean {
  const names = [...schemaOf(input).keys()];
  return names.length === columns.length && columns.every(([from, to], index) => from === to && to === names[index]);
}

/** Renames the columns in every step, and drops each `select` that then changes nothing. */
function applyNames(plans: Plan[], rename: (name: string) => string, schemaOf: SchemaOf): Plan[] {
  const rewrite = createRewriter((original) => {
    const step = mapStepColumns(original, rename);
    return step.step === 'select' && selectsEverything(step, schemaOf) ? step.input : step;
  });
  return plans.map(rewrite);
}

function firstScan(plan: Plan): Scan {
  return plan.step === 'scan' ? plan : firstScan(planInputs(plan)[0]);
}

function isSummary(plan: Plan): boolean {
  if (plan.step === 'scan') return false;
  return plan.step === 'aggregate' || plan.step === 'density' || isSummary(planInputs(plan)[0]);
}

/** Gives a variable to each step that is used twice, is the other side of a join, or is part of a union. */
function nameIntermediateSteps(steps: Plan[], variables: Map<Plan, string>, taken: Set<string>): void {
  const used = new Set<Plan>();
  const needsVariable = new Set<Plan>();
  for (const step of steps) {
    for (const [index, input] of planInputs(step).entries()) {
      if (used.has(input) || index > 0 || step.step === 'union') needsVariable.add(input);
      used.add(input);
    }
  }

  for (const step of steps) {
    if (!needsVariable.has(step) || variables.has(step)) continue;
    const hint = `${variables.get(firstScan(step))}_${isSummary(step) ? 'summary' : 'kept'}`;
    variables.set(step, uniqueName(hint, taken));
  }
}

/** @param namedPlans the plans, each with the name that its result should have */
export function buildProgram(
  namedPlans: readonly (readonly [name: string, plan: Plan])[],
  scanSchema: (scan: Scan) => Schema,
  traits: LanguageTraits,
): Program {
  const originals = namedPlans.map(([, plan]) => plan);
  const { plans: simplified, readSchema } = simplify(originals, scanSchema, traits);

  // Name the columns.
  const aliases = readableNames(simplified, createSchemaInference(readSchema), traits);
  const rename = (name: string) => aliases.get(name) ?? name;
  const schemaOf = createSchemaInference(
    (scan) => new Map([...readSchema(scan)].map(([name, column]) => [rename(name), column])),
  );
  const plans = applyNames(simplified, rename, schemaOf);

  // Name the sources. Later variables also avoid the names of columns, because in R a column hides a variable.
  const taken = new Set([...traits.reserved, 'result'].map((word) => word.toLowerCase()));
  const scans = allScans(plans);
  const variables = new Map<Plan, string>(scans.map((scan) => [scan, uniqueName(scan.source, taken)]));
  for (const alias of aliases.values()) taken.add(alias.toLowerCase());

  // Name the results. If one is a source or an earlier result, it needs another step to carry its name.
  const results = plans.map((plan, index) => {
    const result = variables.has(plan) ? select(plan, [...schemaOf(plan).keys()]) : plan;
    const [name] = namedPlans[index];
    variables.set(result, name === 'result' ? name : uniqueName(name, taken));
    return result;
  });
  const steps = allSteps(results);
  nameIntermediateSteps(steps, variables, taken);

  return {
    sources: scans.map((scan) => ({
      scan,
      variable: variables.get(scan) as string,
      columns: [...readSchema(scan).keys()].map((name) => [name, rename(name)]),
    })),
    chains: steps.filter((step) => step.step !== 'scan' && variables.has(step)),
    variables,
    results: results.map((result) => variables.get(result) as string),
    schemaOf,
    groupKeys: new Set(steps.filter((step) => 'measures' in step).flatMap((step) => step.by)),
    uniqueName: (hint) => uniqueName(hint, taken),
  };
}

/** The variable of a step that has one: a scan, a chain, the other side of a join, or a part of a union. */
export const variableOf = ({ variables }: Program, step: Plan) => variables.get(step) as string;

/** The steps of a chain, first to last, and the variable that it starts from. One that starts with a union has none. */
export function chainSteps({ variables }: Program, chain: Plan): { start?: string; steps: Plan[] } {
  const steps = [chain];
  while (steps[0].step !== 'union') {
    const [input] = planInputs(steps[0]);
    if (variables.has(input)) return { start: variables.get(input), steps };
    steps.unshift(input);
  }
  return { steps };
}
