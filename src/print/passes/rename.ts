// Chooses each column's name in the script. A column keeps its name if the language allows that. An internal column
// gets the name that it has in the result, or else a plain form of its own. With `·` for the internal prefix:
//
//   derive ·bin > aggregate by ·bin > select x = ·bin    ->  derive x > aggregate by x > select x = x
//   derive ·has match·3                                  ->  derive has_match
//
// A name has to differ only from those of the columns that are in scope together with it at some step.
import { INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import { allSteps, planInputs } from '../../plan/walk.ts';
import { uniqueName } from '../code.ts';

const isInternal = (name: string) => name.includes(INTERNAL_PREFIX);

/** An internal name without its counter, and in words that suit the reader of a script. */
function nameHint(name: string): string {
  return name
    .replace(new RegExp(`${INTERNAL_PREFIX}\\d+$`), '')
    .replace(/\bhighlight\b/, 'selected')
    .replace(/(?<=^.(value|highlighted) )of$/, 'total')
    .replace(/final /, '');
}

/** The columns that are in scope at a step: those of its result and, for most steps, those of its input. */
function scopeAt(step: Plan, schemaOf: SchemaOf): Set<string> {
  const scope = new Set(schemaOf(step).keys());
  if (['scan', 'select', 'density'].includes(step.step)) return scope;
  for (const name of schemaOf(planInputs(step)[0]).keys()) scope.add(name);
  return scope;
}

/** The new name of each column that a `select` renames. */
function selectAliases(steps: Plan[]): Map<string, string> {
  const renames = steps.filter((step) => step.step === 'select').flatMap((step) => step.columns);
  return new Map(renames.filter(([from, to]) => from !== to));
}

/** Returns a map from every column of the plans to its name in the script. */
export function readableNames(
  plans: readonly Plan[],
  schemaOf: SchemaOf,
  { allowsColumn, isSql }: { allowsColumn(name: string): boolean; isSql: boolean },
): Map<string, string> {
  const steps = allSteps(plans);
  const scopes = steps.map((step) => scopeAt(step, schemaOf));
  const aliases = selectAliases(steps);
  const chosen = new Map<string, string>();

  const choose = (name: string): string => {
    const neighbours = scopes.filter((scope) => scope.has(name)).flatMap((scope) => [...scope]);
    const taken = neighbours.map((neighbour) => chosen.get(neighbour)).filter((other) => other !== undefined);
    const takenInLowerCase = new Set(taken.map((other) => other.toLowerCase()));

    // SQL ignores the case of names.
    const isTaken = (other: string) => (isSql ? takenInLowerCase.has(other.toLowerCase()) : taken.includes(other));
    for (const candidate of [name, aliases.get(name)]) {
      if (candidate === undefined || isInternal(candidate)) continue;
      if (allowsColumn(candidate) && !isTaken(candidate)) return candidate;
    }

    // If the language refuses the hint, a counter usually helps. But SQL reserves `key_2`, `key_3` and so on.
    const hint = nameHint(name);
    for (let attempt = 0; attempt < 2; attempt++) {
      const generated = uniqueName(hint, takenInLowerCase);
      if (allowsColumn(generated)) return generated;
    }
    return uniqueName(`${hint} column`, takenInLowerCase);
  };

  // Ordinary columns choose first, and then those that end up under an ordinary name.
  const columns = [...new Set([...plans, ...steps].flatMap((step) => [...schemaOf(step).keys()]))];
  const ordinary = columns.filter((name) => !isInternal(name));
  const aliased = columns.filter((name) => aliases.has(name) && !isInternal(aliases.get(name) as string));
  for (const name of new Set([...ordinary, ...aliased, ...columns])) chosen.set(name, choose(name));
  return chosen;
}
