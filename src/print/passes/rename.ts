import { INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import { inputsOf, stepsOf } from '../../plan/walk.ts';
import { uniqueName } from '../code.ts';

/**
 * A name in a script for each column. A column keeps its own where the language allows it. One that a plan made for
 * itself gets the name under which it ends up, or else a plain one, unlike every column that it ever stands beside.
 */
export function readableNames(
  plans: readonly Plan[],
  schemaOf: SchemaOf,
  { allowsColumn: allows, isSql }: { allowsColumn(name: string): boolean; isSql: boolean },
): Map<string, string> {
  const steps = stepsOf(plans);
  const namesOf = (plan: Plan) => [...schemaOf(plan).keys()];
  const rooms = steps.map(
    (step) =>
      new Set([
        ...namesOf(step),
        ...(['scan', 'select', 'density'].includes(step.step) ? [] : namesOf(inputsOf(step)[0])),
      ]),
  );
  const becomes = new Map(
    steps.flatMap((step) => (step.step === 'select' ? step.columns.filter(([from, to]) => from !== to) : [])),
  );
  const isOwn = (name: string) => name.includes(INTERNAL_PREFIX);
  const all = [...new Set([...plans.flatMap(namesOf), ...steps.flatMap(namesOf)])];
  const given = new Map<string, string>();
  const isFinal = (name: string) => !isOwn(becomes.get(name) ?? INTERNAL_PREFIX);
  for (const name of [...all.filter((each) => !isOwn(each)), ...all.filter(isFinal), ...all]) {
    if (given.has(name)) continue;
    const beside = rooms
      .filter((room) => room.has(name))
      .flatMap((room) => [...room].flatMap((other) => given.get(other) ?? []));
    const taken = new Set(beside.map((other) => other.toLowerCase()));
    // SQL's names do not tell letter case.
    const isTaken = (each: string) => (isSql ? taken.has(each.toLowerCase()) : beside.includes(each));
    const fits = (each: string | undefined) => each !== undefined && !isOwn(each) && allows(each) && !isTaken(each);
    const hint = name
      .replace(new RegExp(`${INTERNAL_PREFIX}\\d+$`), '')
      .replace(/\blit\b/, 'selected')
      .replace(/(?<=^.(value|highlighted) )of$/, 'total')
      .replace(/final /, '');
    let chosen = [name, becomes.get(name)].find(fits);
    while (chosen === undefined || !allows(chosen)) chosen = uniqueName(hint, taken);
    given.set(name, chosen);
  }
  return given;
}
