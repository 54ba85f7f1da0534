// From plans to what a script is made of: sources, and named chains of steps, each step once.
import { INTERNAL_PREFIX, select, sort } from '../plan/build.ts';
import type { Plan, Scan } from '../plan/plan.ts';
import { schemas, shapeIn, type Schema, type SchemaOf } from '../plan/schema.ts';
import { inputsOf, rewriter, scansOf, stepsOf } from '../plan/walk.ts';
import { uniqueName } from './code.ts';
import { mapNames } from './passes/columns.ts';
import { Lowering } from './passes/lower.ts';
import { withPlainMeasures } from './passes/measures.ts';
import { Ordering } from './passes/order.ts';
import { merged, pruned, shared } from './passes/prune.ts';
import { readableNames } from './passes/rename.ts';

/** A column that a script adds to a source: each row's number. */
export const ROW_NUMBER = `${INTERNAL_PREFIX}source row`;

export interface LanguageTraits {
  /** Whether it is SQL, which keeps no order, and can ask for a match inside an expression. */
  isSql: boolean;
  allowsColumn(name: string): boolean;
  /** Words that cannot name a table. */
  reserved: readonly string[];
}

export interface ProgramSource {
  scan: Scan;
  variable: string;
  /** The columns that are read, each with its name in the script. */
  columns: (readonly [name: string, as: string])[];
}

export interface Program {
  sources: ProgramSource[];
  /** The steps that have a name, in their order, sources apart. */
  chains: Plan[];
  nameOf: ReadonlyMap<Plan, string>;
  /** For each plan that was asked for, the name of its result. */
  results: string[];
  schemaOf: SchemaOf;
  /** The columns by which some step groups. */
  groupKeys: ReadonlySet<string>;
  /** Gives a name for something else in the script. */
  free(wanted: string): string;
}

/** One step as SQL can say it. */
export function sqlStep(plan: Plan, lowering: Lowering): Plan {
  if (plan.step === 'bin') return lowering.binned(plan);
  return plan.step === 'aggregate' || plan.step === 'window' ? withPlainMeasures(plan, lowering) : plan;
}

const rootOf = (plan: Plan): Scan => (plan.step === 'scan' ? plan : rootOf(inputsOf(plan)[0]));
const summarises = (plan: Plan): boolean =>
  plan.step !== 'scan' && (plan.step === 'aggregate' || plan.step === 'density' || summarises(inputsOf(plan)[0]));

function simplified(given: readonly Plan[], ofScan: (scan: Scan) => Schema, { isSql }: LanguageTraits) {
  const own = schemas(ofScan);
  const schemaOf = schemas((scan) => new Map(ofScan(scan)).set(ROW_NUMBER, { type: 'number', finite: true }));
  const lowering = new Lowering(schemaOf, !isSql);
  const shown = given.map((plan) => [...own(plan).keys()].filter((name) => !name.startsWith(INTERNAL_PREFIX)));
  let plans = shared(given).map(rewriter((plan) => lowering.step(plan)));
  if (isSql) {
    const ordering = new Ordering(lowering, () => [ROW_NUMBER]);
    const ordered = pruned(
      plans.map((plan, index) => select(plan, shown[index])),
      schemaOf,
    ).plans.map((plan) => ordering.ordered(plan));
    plans = ordered.map(({ plan, keys }) => sort(plan, keys)).map(rewriter((plan) => sqlStep(plan, lowering)));
  }
  plans = plans.map((plan, index) => select(plan, shown[index]));
  for (let round = 0; round < 2; round++) plans = pruned(merged(shared(plans)), schemaOf).plans;
  return { ...pruned(shared(plans), schemaOf), schemaOf };
}

/** @param wanted the plans, each with the name that its result should have */
export function buildProgram(
  wanted: readonly (readonly [string, Plan])[],
  ofScan: (scan: Scan) => Schema,
  traits: LanguageTraits,
): Program {
  const {
    plans,
    reads,
    schemaOf: full,
  } = simplified(
    wanted.map(([, plan]) => plan),
    ofScan,
    traits,
  );
  const readFrom = (scan: Scan) => {
    const all = [...full(scan).keys()];
    const needed = all.filter((name) => reads.get(scan)?.has(name));
    return needed.length ? needed : all.slice(0, 1);
  };
  const names = readableNames(
    plans,
    schemas((scan) => new Map(readFrom(scan).map((name) => [name, shapeIn(full(scan), name)]))),
    traits,
  );
  const renamed = (name: string) => names.get(name) ?? name;
  const schemaOf = schemas((scan) => new Map(readFrom(scan).map((name) => [renamed(name), shapeIn(full(scan), name)])));
  const outputs = plans.map(
    rewriter((original) => {
      const plan = mapNames(original, renamed);
      if (plan.step !== 'select') return plan;
      const before = [...schemaOf(plan.input).keys()];
      return before.length === plan.columns.length &&
        plan.columns.every(([from, to], index) => from === to && to === before[index])
        ? plan.input
        : plan;
    }),
  );

  const taken = new Set([...traits.reserved, 'result'].map((word) => word.toLowerCase()));
  const scans = scansOf(outputs);
  const nameOf = new Map<Plan, string>(scans.map((scan) => [scan, uniqueName(scan.source, taken)]));
  // In R, a column hides a variable of its name.
  for (const name of names.values()) taken.add(name.toLowerCase());
  const ends = outputs.map((plan, index) => {
    const end = nameOf.has(plan) ? select(plan, [...schemaOf(plan).keys()]) : plan;
    nameOf.set(end, wanted[index][0] === 'result' ? 'result' : uniqueName(wanted[index][0], taken));
    return end;
  });
  const steps = stepsOf(ends);
  const seen = new Set<Plan>();
  const apart = new Set(
    steps.flatMap((step) =>
      inputsOf(step).filter((input, index) => seen.has(input) || (seen.add(input), index > 0 || step.step === 'union')),
    ),
  );
  for (const step of steps) {
    if (apart.has(step) && !nameOf.has(step)) {
      nameOf.set(step, uniqueName(`${nameOf.get(rootOf(step))}_${summarises(step) ? 'summary' : 'kept'}`, taken));
    }
  }
  return {
    sources: scans.map((scan) => ({
      scan,
      variable: nameOf.get(scan) as string,
      columns: readFrom(scan).map((name) => [name, renamed(name)]),
    })),
    chains: steps.filter((step) => step.step !== 'scan' && nameOf.has(step)),
    nameOf,
    results: ends.map((end) => nameOf.get(end) as string),
    schemaOf,
    groupKeys: new Set(steps.flatMap((step) => (step.step === 'aggregate' || step.step === 'window' ? step.by : []))),
    free: (name) => uniqueName(name, taken),
  };
}

/** The steps of a chain, first to last, and the name of what it starts from. A union starts from nothing. */
export function linksOf({ nameOf }: Program, end: Plan): { start?: string; steps: Plan[] } {
  const steps = [end];
  for (;;) {
    if (steps[0].step === 'union') return { steps };
    const [input] = inputsOf(steps[0]);
    if (nameOf.has(input)) return { start: nameOf.get(input), steps };
    steps.unshift(input);
  }
}
