import type { Field } from '../../plan/frame.ts';
import { distinctValues, type MetadataLookup } from '../../plan/profile.ts';
import { Pending } from '../../reactive/lazy.ts';
import { attempt } from '../../reactive/outcome.ts';
import { sortValues } from '../../table/natural-order.ts';
import type { Value } from '../../table/types.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset } from '../dataset.ts';

interface Services {
  catalog: Catalog;
  lookUp: MetadataLookup;
}

/**
 * The values of a variable across the board: the declared levels first, and the rest in natural order. Every source with a
 * column of that name and type counts, so that a value gets the same colour in every view.
 */
function boardDomain({ catalog, lookUp }: Services, { dataset, variable, type, levels }: Field): Value[] {
  const sources = catalog.sourceNames().map((name) => attempt(() => catalog.get(name)).value);
  if (catalog.isLoading) throw new Pending();
  const withVariable = sources.filter((source): source is Dataset => source?.find(variable)?.type === type);
  const datasets = [...new Set([...withVariable, catalog.get(dataset)])];

  const valuesIn = ({ scan, column }: Dataset) => lookUp(distinctValues(scan, column(variable))).values('value');
  const values = [...new Set(datasets.flatMap(valuesIn))];

  const declared = datasets.map(({ column }) => column(variable).levels).find(Boolean) ?? levels ?? [];
  const isDeclared = new Set(declared);
  const others = values.filter((value) => !isDeclared.has(value));
  return [...new Set([...declared, ...sortValues(others, type)])].filter((value) => value !== null);
}

/** Returns the `domain` function of one view, which computes each field's domain once. */
export function domainLookup(board: Services): (field: Field) => Value[] {
  const cache = new Map<string, Value[]>();
  return (field) => {
    const domain = cache.get(field.name) ?? boardDomain(board, field);
    cache.set(field.name, domain);
    return domain;
  };
}
