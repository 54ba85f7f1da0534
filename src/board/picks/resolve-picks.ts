// Works out what picks offer and select, from their declaration, the viewer's stored choices and the current data.
import { select, type Selector, type SelectorContext, type SelectorItem } from '../../expr/selector.ts';
import { incompleteColumns, type MetadataLookup } from '../../plan/profile.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { ColumnInfo } from '../../table/types.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset } from '../dataset.ts';
import { normalizeValues } from '../filters/clauses.ts';
import { wereChosenFor, type ResolvedPicks, type StoredPicks } from './resolved.ts';
import type { DatasetInfo, Picked, PicksSpec, Step, VariableSelector } from './spec.ts';
import { resolveValues, type ChosenValues } from './values.ts';

export interface PicksServices {
  catalog: Catalog;
  lookUp: MetadataLookup;
  zone(): string;
}

/**
 * What to do with a declared name that the data lacks. `guess` skips it if it may be meant for another choice, and
 * `skip` also wherever its step is not fixed.
 */
type UnknownNames = 'refuse' | 'guess' | 'skip';

/** The datasets step or the variables step. */
interface ResolvedStep<T> {
  offered: T[];
  selected: T[];
  /** Whether the viewer's choice is in use. */
  fits: boolean;
}

/** The viewer's choice without what is no longer offered. Returns `undefined` if none of it is left. */
function viewerSelection<T extends SelectorItem>(offered: SelectorContext<T>, chosen: string[]): T[] | undefined {
  const remaining = select(chosen, { ...offered, lenient: true });
  return remaining.length > 0 || chosen.length === 0 ? remaining : undefined;
}

/** What the page selects or else the first item, unless the page expressly selects nothing. */
function defaultSelection<T extends SelectorItem>(offered: SelectorContext<T>, selector: Selector<T> | undefined): T[] {
  const declared = selector === undefined ? [] : select(selector, offered);
  const wantsNothing = selector === '' || (Array.isArray(selector) && selector.length === 0);
  return declared.length || wantsNothing ? declared : offered.items.slice(0, 1);
}

function resolveStep<T extends SelectorItem>(
  step: Step<Selector<T>>,
  offered: SelectorContext<T> & { items: T[] },
  chosen?: string[],
): ResolvedStep<T> {
  const fromViewer = chosen && !step.fixed ? viewerSelection(offered, chosen) : undefined;
  let selected = fromViewer ?? defaultSelection(offered, step.selected);
  if (!step.multiple) selected = selected.slice(0, 1);
  if (!step.ordered) {
    const members = new Set(selected);
    selected = offered.items.filter((item) => members.has(item));
  }
  return { offered: offered.items, selected, fits: !!fromViewer };
}

function resolveDatasets(catalog: Catalog, picksName: string, spec: PicksSpec, stored: StoredPicks, lenient: boolean) {
  // A merge of these very picks cannot be picked, nor anything that is derived from one.
  const dependsOnPicks = (name: string) =>
    attempt(() => catalog.chain(name)).value?.some(({ picks }) => picks.includes(picksName));
  const names = catalog.names().filter((name) => !dependsOnPicks(name));

  // `columns` is a getter, so that only a selector that reads it has to wait for every dataset.
  const items = names.map((name): DatasetInfo => ({
    name,
    get columns() {
      return catalog.get(name).columns;
    },
  }));
  const offered = select(spec.datasets?.choices ?? 'everything()', {
    items,
    lenient,
    notFoundPrefix: 'There is no dataset',
  });
  const step = { ...spec.datasets, multiple: false };
  return resolveStep(step, { items: offered, lenient, notFoundPrefix: 'The choices have no dataset' }, stored.datasets);
}

/** The selector that applies to one dataset, where there may be one for each. */
export function selectorForDataset(
  selector: VariableSelector | undefined,
  name: string,
): Selector<ColumnInfo> | undefined {
  if (typeof selector !== 'object' || Array.isArray(selector)) return selector as Selector<ColumnInfo> | undefined;
  const byDataset = new Map(Object.entries(selector));
  return byDataset.get(name) ?? byDataset.get('*');
}

function resolveVariables(
  { lookUp, dataset, lenient }: { lookUp: MetadataLookup; dataset: Dataset; lenient: boolean },
  spec: PicksSpec,
  stored: StoredPicks,
): ResolvedStep<ColumnInfo> {
  const columns = {
    items: dataset.columns,
    notFoundPrefix: `${dataset.name} has no column`,
    lenient,
    incomplete: () => incompleteColumns(lookUp, dataset.scan, dataset.columns),
  };
  const choices = selectorForDataset(spec.variables?.choices, dataset.name);
  const step = { ...spec.variables, choices, selected: selectorForDataset(spec.variables?.selected, dataset.name) };
  const offered = select(choices ?? 'everything()', columns);
  const lacks = `The choices from ${dataset.name} have no column`;
  return resolveStep(step, { ...columns, items: offered, notFoundPrefix: lacks }, stored.variables);
}

function chosenValues({ values, valuesOf }: StoredPicks, dataset: Dataset, variables: ColumnInfo[]) {
  const isForTheseVariables = !valuesOf || wereChosenFor(valuesOf, dataset, variables);
  return values && ({ values, isForTheseVariables } satisfies ChosenValues);
}

/** Validates a caller's list of picked values, and copies it as plain JSON. */
export function normalizePicked(list: unknown): Picked[] {
  if (!Array.isArray(list)) throw new TypeError('The values to select must be a list.');
  return list.map((picked) => {
    if (Array.isArray(picked)) return normalizeValues(picked, 'A combination');
    return normalizeValues([picked], 'The list of values')[0];
  });
}

/** Resolves the steps in order. Each takes the viewer's choice if that still fits, and otherwise its default. */
function resolveSteps(
  board: PicksServices,
  name: string,
  spec: PicksSpec,
  stored: StoredPicks,
  unknownNames: UnknownNames,
): ResolvedPicks {
  const { catalog, lookUp } = board;
  // If an earlier step offers several things, a declared name may be meant for another of them, and is no error.
  const isLenient = (step: { fixed?: boolean } | undefined, hasAlternatives: boolean) =>
    (unknownNames === 'skip' && !step?.fixed) || (unknownNames !== 'refuse' && hasAlternatives);

  const datasets = resolveDatasets(catalog, name, spec, stored, isLenient(spec.datasets, false));
  if (!datasets.selected.length) throw new Error(`Picks "${name}" has no dataset to offer.`);
  const dataset = catalog.get(datasets.selected[0].name);
  dataset.requireColumns();

  const hasSeveralDatasets = datasets.offered.length > 1;
  const variablesStep = resolveVariables(
    { lookUp, dataset, lenient: isLenient(spec.variables, hasSeveralDatasets) },
    spec,
    stored,
  );
  const variables = variablesStep.selected;

  const lenient = isLenient(spec.values, hasSeveralDatasets || variablesStep.offered.length > 1);
  const context = { lookUp, zone: board.zone(), dataset, variables, lenient };
  const chosen = spec.values?.fixed ? undefined : chosenValues(stored, dataset, variables);
  const values = spec.values && variables.length ? resolveValues(context, spec.values, chosen) : undefined;

  // Collect the stored choices that are in use. The viewer's next change starts from these.
  const variableNames = variables.map((variable) => variable.name);
  const fitting: StoredPicks = {};
  if (datasets.fits) fitting.datasets = stored.datasets;
  if (variablesStep.fits) {
    fitting.variables = variableNames;
    fitting.variablesOf = dataset.name;
  }
  if (values?.fits) {
    fitting.values = values.kind === 'range' ? stored.values : normalizePicked(values.selected);
    fitting.valuesOf = [dataset.name, ...variableNames];
  }

  const offeredDatasets = datasets.offered.map((offered) => offered.name);
  return {
    spec,
    stored,
    offeredDatasets,
    dataset,
    offeredVariables: variablesStep.offered,
    variables,
    values,
    fitting,
  };
}

/** A declaration in which only what is selected can be lacking, and not what is offered. */
function withoutChoices({ datasets, variables, values }: PicksSpec, resolved: ResolvedPicks): PicksSpec {
  const selected = selectorForDataset(variables?.selected, resolved.dataset.name);
  return {
    datasets: { ...datasets, selected: [resolved.dataset.name] },
    variables: { ...variables, choices: resolved.offeredVariables.map(({ name }) => name), selected },
    values: values && { ...values, choices: resolved.values?.kind === 'list' ? undefined : values.choices },
  };
}

/**
 * Resolves picks. On a board with several sets of datasets, a declared name may be meant for another set. The picks
 * then do without it and say so, unless its step is fixed.
 */
export function resolvePicks(board: PicksServices, name: string, spec: PicksSpec, stored: StoredPicks): ResolvedPicks {
  const resolve = (unknownNames: UnknownNames) => resolveSteps(board, name, spec, stored, unknownNames);
  if (board.catalog.sets.length < 2) return resolve('guess');

  const outcome = attempt(() => resolve('guess'));
  if (outcome.status !== 'ready') {
    return outcome.status === 'failed' ? { ...resolve('skip'), lacking: outcome.message } : resolve('guess');
  }

  // An initial choice that was skipped as possibly meant for another dataset or variable is lacking all the same.
  const resolved = outcome.value;
  if (Object.keys(resolved.fitting).length) return resolved;
  const initial = attempt(() => resolveSteps(board, name, withoutChoices(spec, resolved), {}, 'refuse'));
  return initial.status === 'failed' ? { ...resolved, lacking: initial.message } : resolved;
}
