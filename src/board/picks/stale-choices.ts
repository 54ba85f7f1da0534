import type { Value } from '../../table/types.ts';
import { portable } from '../../table/values.ts';
import { choicesOf, type PicksLists, type ResolvedPicks } from './resolved.ts';

const textOf = (picked: unknown) =>
  [picked]
    .flat()
    .map((value) => String(portable(value as Value)))
    .join();

/** A sentence for each step in which the viewer chose something that the data no longer has. */
export function staleChoices(name: string, picks: ResolvedPicks): string[] {
  const { spec, stored, dataset, variables, values } = picks;
  const subject = [dataset.name, ...variables.map((variable) => variable.name)];
  // What was chosen for another dataset or variable has merely lapsed.
  const wanted: Partial<Record<keyof PicksLists, unknown[] | false>> = {
    datasets: stored.datasets,
    variables: stored.variablesOf === dataset.name && stored.variables,
    values: values?.kind === 'list' && stored.valuesOf?.toSorted().join() === subject.sort().join() && stored.values,
  };
  const choices = choicesOf(picks);
  return (['datasets', 'variables', 'values'] as const).flatMap((step) => {
    if (!wanted[step] || spec[step]?.fixed) return [];
    const offered = new Set(choices[step].map(textOf));
    const gone = wanted[step].map(textOf).filter((each) => !offered.has(each));
    return gone.length
      ? [`Picks "${name}" had ${gone.slice(0, 5).join(', ')} among its ${step}, which is not on offer now.`]
      : [];
  });
}
