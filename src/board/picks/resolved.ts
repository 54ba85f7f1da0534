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

/** What the viewer chose. `variablesOf` and `valuesOf` name what those two steps were chosen for. */
export interface Stored extends Partial<PicksLists> {
  variablesOf?: string;
  valuesOf?: string[];
}

/** The whole chain at one moment, so that no step is ever seen with an older one. */
export interface ResolvedPicks {
  spec: PicksSpec;
  offeredDatasets: string[];
  dataset: Dataset;
  offeredVariables: ColumnInfo[];
  variables: ColumnInfo[];
  values?: ValuesStep;
  /** The viewer's choices that still fit. */
  fitting: Stored;
  /** All of the viewer's choices. */
  stored: Stored;
}

export const NOTHING_PICKED: PicksLists = { datasets: [], variables: [], values: [] };

export function choicesOf({ offeredDatasets, offeredVariables, values }: ResolvedPicks): PicksLists {
  return {
    datasets: [...offeredDatasets],
    variables: offeredVariables.map(({ name }) => name),
    values: [...(values?.choices ?? [])],
  };
}

export function selectionOf({ dataset, variables, values }: ResolvedPicks): PicksLists {
  return {
    datasets: [dataset.name],
    variables: variables.map(({ name }) => name),
    values: [...(values?.selected ?? [])],
  };
}
