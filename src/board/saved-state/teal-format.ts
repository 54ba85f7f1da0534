// The format in which teal, the R framework for clinical dashboards, saves its filters. It calls a filter a slice.
import { countDistinct, distinctValues, type MetadataLookup } from '../../plan/profile.ts';
import { isContinuous, type ColumnInfo, type Value } from '../../table/types.ts';
import type { Dataset } from '../dataset.ts';

/** R writes a list of one as a bare value. */
export type OneOrMany<T> = T | T[];

export const toList = <T>(value: OneOrMany<T>): T[] => (Array.isArray(value) ? value : [value]);

/** R writes an empty named list as `[]`. */
export type NamedLists = Record<string, OneOrMany<string>> | [];

export interface Slice {
  dataname: string;
  varname?: string;
  id?: string;
  selected?: OneOrMany<Value>;
  choices?: OneOrMany<Value>;
  keep_na?: boolean;
  keep_inf?: boolean;
  fixed?: boolean;
  anchored?: boolean;
  multiple?: boolean;
  expr?: string;
  title?: string;
  /** The part of a MultiAssayExperiment that it filters. */
  experiment?: string;
}

export interface TealFilters {
  slices: Slice[];
  attributes?: {
    /** The ids of the active slices: for each module, and under `global_filters` for all modules. */
    mapping?: NamedLists;
    module_specific?: boolean;
    include_varnames?: NamedLists;
    exclude_varnames?: NamedLists;
    count_type?: string;
    allow_add?: boolean;
    /** teal's upload refuses a file whose id is not that of the app. */
    app_id?: string;
  };
}

/** What a file for teal needs from the one that was restored. The state keeps it in the part `teal`. */
export interface TealPart {
  appId?: string;
  /** teal's names of the datasets that the board spells in another letter case. */
  datanames?: string[];
}

/** The part `teal` of a state, without what has the wrong type: a state can come from anyone. */
export function readTealPart(part: unknown): TealPart {
  const { appId, datanames } = (part ?? {}) as Record<string, unknown>;
  return {
    appId: typeof appId === 'string' ? appId : undefined,
    datanames: Array.isArray(datanames) ? datanames.map(String) : undefined,
  };
}

const MAX_SLICES = 1000;
const SCALAR_TYPES = ['string', 'number', 'boolean', 'null'];

const text = { type: 'string' };
const flag = { type: 'boolean' };
const values = { type: [...SCALAR_TYPES, 'array'], items: { type: SCALAR_TYPES } };
const namedLists = {
  type: ['object', 'array'],
  maxItems: 0,
  additionalProperties: { type: ['string', 'array'], items: text },
};
const slice = {
  type: 'object',
  required: ['dataname'],
  properties: {
    dataname: text,
    varname: text,
    id: text,
    expr: text,
    title: text,
    keep_na: flag,
    keep_inf: flag,
    fixed: flag,
    anchored: flag,
    multiple: flag,
    selected: values,
    choices: values,
  },
};

export const TEAL_SCHEMA = {
  required: ['slices'],
  properties: {
    slices: { type: 'array', maxItems: MAX_SLICES, items: slice },
    attributes: {
      type: ['object', 'array'],
      properties: {
        mapping: namedLists,
        include_varnames: namedLists,
        exclude_varnames: namedLists,
        module_specific: flag,
        allow_add: flag,
        app_id: text,
      },
    },
  },
};

export const SECOND = 1000;

export const startOfSecond = (time: number) => Math.floor(time / SECOND) * SECOND;

/** The distinct values of a column in its order, without the missing one. */
export function valuesIn(lookUp: MetadataLookup, { scan }: Dataset, info: ColumnInfo): Value[] {
  const values = lookUp(distinctValues(scan, info)).values('value');
  return values.filter((value) => value !== null);
}

const MIN_VALUES_FOR_RANGE = 5;

/** Whether teal reads `selected` as the ends of a range. A slice does not say so: teal decides by the data. */
export function isTealRange(lookUp: MetadataLookup, { scan }: Dataset, { name, type }: ColumnInfo): boolean {
  return isContinuous(type) && countDistinct(lookUp, scan, name) >= MIN_VALUES_FOR_RANGE;
}
