// Takes out of plans whatever their results do not depend on.
import { conjuncts } from '../../expr/expr.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Plan, Scan } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import { inputsOf, mapInputs, rewriter, stepsOf } from '../../plan/walk.ts';
import { idOf } from '../../util/identity.ts';
import { mapNames, namesIn } from './columns.ts';
import { joined } from './spell.ts';

/** The plans with equal steps made one object, so that a step that is used twice is printed once. */
export function shared(plans: readonly Plan[]): Plan[] {
  const known = new Map<string, Plan>();
  const share = rewriter((plan) => {
    const own =
      plan.step === 'scan'
        ? { ...plan, table: plan.table && idOf(plan.table) }
        : mapInputs(plan, (input) => idOf(input) as never);
    const key = JSON.stringify(own);
    return known.get(key) ?? (known.set(key, plan), plan);
  });
  return plans.map(share);
}

/** The column of which another is only a copy, where that is still there unchanged. */
function originalOf(name: string, plan: Plan, changed: string[] = []): string {
  if (plan.step === 'derive' && plan.name === name) {
    return plan.expr.kind === 'column' && ![...changed, name].includes(plan.expr.name)
      ? originalOf(plan.expr.name, plan.input, [...changed, name])
      : name;
  }
  const { made } = namesIn(plan);
  const passes =
    ['derive', 'filter', 'semijoin', 'sort', 'limit', 'bin', 'window'].includes(plan.step) && !made.includes(name);
  return passes ? originalOf(name, inputsOf(plan)[0], [...changed, ...made]) : name;
}

/** Joins neighbouring steps of a kind, and reads originals in place of their copies. */
export function merged(plans: readonly Plan[]): Plan[] {
  const uses = new Map<Plan, number>();
  for (const input of [...plans, ...stepsOf(plans).flatMap(inputsOf)]) uses.set(input, (uses.get(input) ?? 0) + 1);
  return plans.map(
    rewriter((plan, original) => {
      if (!('input' in plan)) return plan;
      const { input } = plan;
      const isAlone = uses.get(inputsOf(original)[0]) === 1;
      if (plan.step === 'filter' && input.step === 'filter' && isAlone) {
        return filter(input.input, joined('and', [input.where, plan.where]));
      }
      if (plan.step === 'filter' && input.step === 'filter') {
        const known = conjuncts(input.where).map((each) => JSON.stringify(each));
        return conjuncts(plan.where).every((each) => known.includes(JSON.stringify(each))) ? input : plan;
      }
      if (plan.step !== 'select') return plan;
      const earlier = input.step === 'select' && isAlone ? input : undefined;
      const origins = new Map(earlier?.columns.map(([from, to]) => [to, from]));
      const rows = earlier?.input ?? input;
      return mapNames(
        { ...plan, input: rows },
        (name) => originalOf(origins.get(name) ?? name, rows),
        undefined,
        String,
      );
    }),
  );
}

/** A step without what nothing after it needs. It is `undefined` where that leaves nothing to do. */
function trimmed(plan: Plan, needed: ReadonlySet<string>, isOrdered: boolean, schemaOf: SchemaOf): Plan | undefined {
  switch (plan.step) {
    case 'derive':
      return needed.has(plan.name) && !(plan.expr.kind === 'column' && plan.expr.name === plan.name) ? plan : undefined;
    case 'bin':
    case 'mark':
      return needed.has(plan.name) ? plan : undefined;
    case 'sort':
      return isOrdered ? plan : undefined;
    case 'select': {
      const columns = plan.columns.filter(([, to]) => needed.has(to));
      return { ...plan, columns: columns.length ? columns : plan.columns.slice(0, 1) };
    }
    case 'window':
    case 'aggregate': {
      const measures = plan.measures.filter(({ name }) => needed.has(name));
      if (plan.step === 'window') return measures.length ? { ...plan, measures } : undefined;
      return {
        ...plan,
        measures: measures.length || plan.by.length ? measures : [{ name: `${INTERNAL_PREFIX}rows`, stat: 'count' }],
      };
    }
    case 'density':
      return { ...plan, part: needed.has('part') ? plan.part : undefined };
    case 'complete':
      return { ...plan, zero: plan.zero.filter((name) => needed.has(name) && schemaOf(plan.input).has(name)) };
    case 'join': {
      const take = plan.take.filter(([, to]) => needed.has(to));
      const isLookup = plan.unique && plan.unique.side !== 'either';
      if (take.length || !isLookup || plan.kind === 'full') return { ...plan, take };
      return plan.kind === 'left'
        ? undefined
        : { step: 'semijoin', input: plan.input, other: plan.other, on: plan.on, missingMatches: plan.missingMatches };
    }
    default:
      return plan;
  }
}

/** The plans without dead steps and columns, and for each scan the columns that are read from it. */
export function pruned(plans: readonly Plan[], schemaOf: SchemaOf): { plans: Plan[]; reads: Map<Scan, Set<string>> } {
  const steps = stepsOf(plans);
  const needs = new Map(steps.map((step) => [step, new Set<string>()]));
  const need = (plan: Plan, names: Iterable<string>) => {
    for (const name of names) if (schemaOf(plan).has(name)) needs.get(plan)?.add(name);
  };
  for (const plan of plans) need(plan, schemaOf(plan).keys());
  const live = new Set(plans);
  const ordered = new Set(plans);
  const kept = new Map<Plan, Plan | undefined>();
  for (const step of steps.toReversed()) {
    if (!live.has(step)) continue;
    const needed = needs.get(step) as Set<string>;
    // The sides of a union keep the same columns, also where none of them is needed.
    if (step.step === 'union' && !needed.size) need(step, [...schemaOf(step).keys()].slice(0, 1));
    const own = trimmed(step, needed, ordered.has(step), schemaOf);
    kept.set(step, own);
    const { read, other, made } = own ? namesIn(own) : { read: [], other: [], made: [] };
    const isNew = ['select', 'aggregate', 'density'].includes(step.step);
    for (const [index, input] of (own ? inputsOf(own) : inputsOf(step).slice(0, 1)).entries()) {
      const isOther = index > 0 && step.step !== 'union';
      live.add(input);
      need(input, isOther ? other : [...read, ...(isNew ? [] : [...needed].filter((name) => !made.includes(name)))]);
      const passesOrder = !['aggregate', 'density'].includes(step.step) && (!isOther || step.step === 'join');
      if (step.step === 'limit' || (ordered.has(step) && passesOrder)) ordered.add(input);
    }
  }
  const done = new Map<Plan, Plan>();
  for (const step of steps.filter((each) => live.has(each))) {
    const own = kept.get(step);
    done.set(step, own ? mapInputs(own, (input) => done.get(input) as Plan) : (done.get(inputsOf(step)[0]) as Plan));
  }
  const scans = steps.filter((step): step is Scan => step.step === 'scan' && live.has(step));
  return {
    plans: plans.map((plan) => done.get(plan) as Plan),
    reads: new Map(scans.map((scan) => [scan, needs.get(scan) as Set<string>])),
  };
}
