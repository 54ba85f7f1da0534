import { toJsonValue } from '../../table/values.ts';
import { choicesOf, wereChosenFor, type PicksLists, type ResolvedPicks } from './resolved.ts';
import { pickedValues, type Picked } from './spec.ts';

const STEPS = ['datasets', 'variables', 'values'] as const;
const MAX_LISTED = 5;

function toText(picked: Picked): string {
  const texts = pickedValues(picked).map((value) => String(toJsonValue(value)));
  return texts.join();
}

/** The viewer's choices that are meant for the current dataset and variables. The others have merely lapsed. */
function currentChoices({ stored, dataset, variables, values }: ResolvedPicks): Partial<PicksLists> {
  const hasValues = values?.kind === 'list' && stored.valuesOf && wereChosenFor(stored.valuesOf, dataset, variables);
  return {
    datasets: stored.datasets,
    variables: stored.variablesOf === dataset.name ? stored.variables : undefined,
    values: hasValues ? stored.values : undefined,
  };
}

/** A message for each step in which the viewer chose something that the data no longer has. */
export function staleChoices(name: string, picks: ResolvedPicks): string[] {
  const chosen = currentChoices(picks);
  const choices = choicesOf(picks);
  const messages: string[] = [];
  for (const step of STEPS) {
    if (!chosen[step] || picks.spec[step]?.fixed) continue;
    const offered = new Set(choices[step].map(toText));
    const gone = chosen[step].map(toText).filter((text) => !offered.has(text));
    if (!gone.length) continue;
    const listed = gone.slice(0, MAX_LISTED).join(', ');
    messages.push(`Picks "${name}" had ${listed} among its ${step}, which is not on offer now.`);
  }
  return messages;
}
