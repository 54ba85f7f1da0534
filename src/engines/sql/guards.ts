// What the memory engine refuses as it goes, a database has to be asked.
import { allOf, among, anyOf, call, column, isPresent, literal, type Expr } from '../../expr/expr.ts';
import { aggregate, COUNT, filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Join, Plan } from '../../plan/plan.ts';
import { BAD_WEIGHT, NOT_SOLE } from '../../plan/refusals.ts';
import { rewriter, stepsOf } from '../../plan/walk.ts';

/** Rows that must not exist. `wider` has them all, and does not change with the filters, so its answer is kept. */
export interface Guard {
  wider?: Plan;
  rows: Plan;
  message: string;
}

const repeats = (name: string) => call('>', column(name), literal(1));
const sizes = (rows: Plan, by: readonly string[], name = COUNT, only?: Expr) =>
  aggregate(rows, [...new Set(by)], [{ name, stat: 'count', only }]);

/** The plan with no filters, where that can only add rows. */
function widened(plan: Plan): Plan | undefined {
  const wide = rewriter((step) => (step.step === 'filter' || step.step === 'semijoin' ? step.input : step))(plan);
  return stepsOf([wide]).some(({ step }) => ['aggregate', 'window', 'limit'].includes(step)) ? undefined : wide;
}

function joinGuard(
  { input, other, on, missingMatches }: Join,
  { side, otherwise }: NonNullable<Join['unique']>,
): Guard {
  const [own, theirs] = [0, 1].map((index) => on.map((pair) => pair[index]));
  const partners = `${INTERNAL_PREFIX}partners`;
  const both: Plan = {
    step: 'join',
    kind: 'inner',
    input: sizes(input, own),
    other: sizes(other, theirs, partners),
    on,
    missingMatches,
    take: [[partners, partners]],
  };
  const wide = side === 'both' ? undefined : widened(other);
  return {
    wider:
      wide && filter(sizes(missingMatches ? wide : filter(wide, allOf(theirs.map(isPresent))), theirs), repeats(COUNT)),
    rows: filter(
      both,
      side === 'other' ? repeats(partners) : (side === 'either' ? allOf : anyOf)([repeats(COUNT), repeats(partners)]),
    ),
    message: otherwise,
  };
}

export function guardsOf(plan: Plan): Guard[] {
  return stepsOf([plan]).flatMap((step): Guard[] => {
    if (step.step === 'join') return step.unique ? [joinGuard(step, step.unique)] : [];
    if (step.step !== 'aggregate' && step.step !== 'window') return [];
    return step.measures.flatMap(({ stat, of, weight, only, otherwise = NOT_SOLE }) => {
      if (stat === 'sole') {
        return { rows: filter(sizes(step.input, step.by, COUNT, only), repeats(COUNT)), message: otherwise };
      }
      if (weight === undefined) return [];
      const isBad = anyOf([call('<', column(weight), literal(0)), among(column(weight), [Infinity])]);
      const wide = widened(step.input);
      return {
        wider: wide && filter(wide, isBad),
        rows: filter(step.input, allOf([isBad, ...(of === undefined ? [] : [isPresent(of)]), ...(only ? [only] : [])])),
        message: BAD_WEIGHT,
      };
    });
  });
}
