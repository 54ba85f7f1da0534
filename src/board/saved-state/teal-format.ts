// The format in which teal, the R framework for clinical dashboards, saves its filters. It calls a filter a slice.
import { countDistinct, type MetadataLookup } from '../../plan/profile.ts';
import { isContinuous, type ColumnInfo, type Value } from '../../table/types.ts';
import type { Dataset } from '../dataset.ts';

/** R writes a list of one as a bare value. */
export type OneOrMany<T> = T | T[];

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
      },
    },
  },
};

const MIN_VALUES_FOR_RANGE = 5;

/** Whether teal reads `selected` as the ends of a range. A slice does not say so: teal decides by the data. */
export function isTealRange(lookUp: MetadataLookup, { scan }: Dataset, { name, type }: ColumnInfo): boolean {
  return isContinuous(type) && countDistinct(lookUp, scan, name) >= MIN_VALUES_FOR_RANGE;
}
