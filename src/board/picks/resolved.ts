import type { ColumnInfo } from '../../table/types.ts';
import type { Dataset } from '../dataset.ts';
import type { Picked, PicksSpec } from './spec.ts';
import type { ValuesStep } from './values.ts';

/** A list for each step. A range of values is its two ends. */
export interface PicksLists {
  datasets: string[];
  variables: string[];
  values: Picked[];
}

/** What the viewer chose, as it is kept in the state. It may no longer fit the data. */
export interface StoredPicks extends Partial<PicksLists> {
  /** The dataset for which `variables` were chosen. */
  variablesOf?: string;
  /** The dataset, and then the variables, for which `values` were chosen. */
  valuesOf?: string[];
}

/** All the steps at one moment, so that a new dataset is never seen with the old variables. */
export interface ResolvedPicks {
  spec: PicksSpec;
  offeredDatasets: string[];
  dataset: Dataset;
  offeredVariables: ColumnInfo[];
  /** The selected variables. */
  variables: ColumnInfo[];
  values?: ValuesStep;
  /** The viewer's choices that still fit. */
  fitting: StoredPicks;
  /** All of the viewer's choices. */
  stored: StoredPicks;
  /** What the page declares and the chosen set of datasets lacks, as a sentence. The picks have done without it. */
  lacking?: string;
}

export const NOTHING_PICKED: PicksLists = { datasets: [], variables: [], values: [] };

/** A string that is equal for picks that have selected the same variables of the same dataset. */
export function pickedVariablesKey({ dataset, variables }: ResolvedPicks): string {
  return JSON.stringify([dataset.name, variables.map(({ name }) => name)]);
}

/** Whether the stored values were chosen for this dataset and these variables, in whatever order. */
export function wereChosenFor(
  valuesOf: readonly string[],
  dataset: Dataset,
  variables: readonly ColumnInfo[],
): boolean {
  const current = [dataset.name, ...variables.map(({ name }) => name)];
  return valuesOf.toSorted().join() === current.sort().join();
}

/** What each step offers. */
export function choicesOf({ offeredDatasets, offeredVariables, values }: ResolvedPicks): PicksLists {
  return {
    datasets: [...offeredDatasets],
    variables: offeredVariables.map(({ name }) => name),
    values: [...(values?.choices ?? [])],
  };
}

/** What is selected in each step. */
export function selectionOf({ dataset, variables, values }: ResolvedPicks): PicksLists {
  return {
    datasets: [dataset.name],
    variables: variables.map(({ name }) => name),
    values: [...(values?.selected ?? [])],
  };
}
