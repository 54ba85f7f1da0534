// The memory engine throws when it meets a duplicate key or a bad weight. A database would just return wrong numbers,
// so it is sent extra queries, called guards, that look for such rows.
import { allOf, among, anyOf, call, column, isPresent, literal, type Expr } from '../../expr/expr.ts';
import { aggregate, COUNT, filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import { BAD_WEIGHT, NOT_SOLE } from '../../plan/error-messages.ts';
import type { Join, Measure, Plan, Step, Uniqueness } from '../../plan/plan.ts';
import { allSteps, createRewriter } from '../../plan/walk.ts';

export interface Guard {
  /** Rows that must not exist. */
  violations: Plan;
  /**
   * A plan that has rows whenever `violations` does, but has no filters. Its result stays cached, so for sound data a
   * change of filter costs no further query.
   */
  precheck?: Plan;
  /** The error message if there are violations. */
  message: string;
}

const OTHER_COUNT = `${INTERNAL_PREFIX}partners`;

export function guardsFor(plan: Plan): Guard[] {
  const guards: Guard[] = [];
  for (const step of allSteps([plan])) {
    if (step.step === 'join' && step.unique) guards.push(uniquenessGuard(step, step.unique));
    if (step.step !== 'aggregate' && step.step !== 'window') continue;
    for (const measure of step.measures) {
      if (measure.stat === 'sole') guards.push(soleGuard(step, measure));
      else if (measure.weight !== undefined) guards.push(weightGuard(step.input, measure.weight, measure));
    }
  }
  return guards;
}

const exceedsOne = (name: string) => call('>', column(name), literal(1));

function countBy(rows: Plan, by: readonly string[], name = COUNT, only?: Expr): Plan {
  return aggregate(rows, [...new Set(by)], [{ name, stat: 'count', only }]);
}

/** The plan without its filters, if removing them can only add rows. After a summary or a limit, it changes them. */
function withoutFilters(plan: Plan): Plan | undefined {
  const removeFilters = createRewriter((step) =>
    step.step === 'filter' || step.step === 'semijoin' ? step.input : step,
  );
  const unfiltered = removeFilters(plan);
  const changesRows = allSteps([unfiltered]).some(({ step }) => ['aggregate', 'window', 'limit'].includes(step));
  return changesRows ? undefined : unfiltered;
}

function uniquenessGuard({ input, other, on, missingMatches }: Join, { side, otherwise }: Uniqueness): Guard {
  const inputKeys = on.map(([name]) => name);
  const otherKeys = on.map(([, name]) => name);

  // One row for each key that both sides have, with the number of its rows on each.
  const counts: Plan = {
    step: 'join',
    kind: 'inner',
    input: countBy(input, inputKeys),
    other: countBy(other, otherKeys, OTHER_COUNT),
    on,
    missingMatches,
    take: [[OTHER_COUNT, OTHER_COUNT]],
  };
  const inputRepeats = exceedsOne(COUNT);
  const otherRepeats = exceedsOne(OTHER_COUNT);
  const isViolation = {
    other: otherRepeats,
    either: allOf([inputRepeats, otherRepeats]),
    both: anyOf([inputRepeats, otherRepeats]),
  };
  const guard: Guard = { violations: filter(counts, isViolation[side]), message: otherwise };

  // Unless both sides must be unique, it is enough that the whole of `other` has no duplicate key.
  const unfiltered = side === 'both' ? undefined : withoutFilters(other);
  if (unfiltered) {
    const matchable = missingMatches ? unfiltered : filter(unfiltered, allOf(otherKeys.map(isPresent)));
    guard.precheck = filter(countBy(matchable, otherKeys), exceedsOne(COUNT));
  }
  return guard;
}

function soleGuard({ input, by }: Step<'aggregate' | 'window'>, { only, otherwise = NOT_SOLE }: Measure): Guard {
  return { violations: filter(countBy(input, by, COUNT, only), exceedsOne(COUNT)), message: otherwise };
}

function weightGuard(input: Plan, weight: string, { of, only }: Measure): Guard {
  const isBadWeight = anyOf([call('<', column(weight), literal(0)), among(column(weight), [Infinity])]);

  // A bad weight matters only in a row that the measure uses.
  const conditions = [isBadWeight];
  if (of !== undefined) conditions.push(isPresent(of));
  if (only) conditions.push(only);

  const unfiltered = withoutFilters(input);
  return {
    violations: filter(input, allOf(conditions)),
    precheck: unfiltered && filter(unfiltered, isBadWeight),
    message: BAD_WEIGHT,
  };
}
