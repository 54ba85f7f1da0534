// Finds and changes the stored values of all fields of one kind, such as every dataset that a block names. This needs
// no data, so it works before anything has run.
import { storedListItems, storedValue, toList, type FieldSpecs, type StoredValues } from './read-fields.ts';

export function valuesOfKind(kind: string, specs: FieldSpecs = {}, stored: StoredValues): unknown[] {
  return Object.entries(specs).flatMap(([name, spec]) => {
    const value = storedValue(stored, name);
    if (spec.kind === 'list') {
      return storedListItems(spec, value).flatMap((item) => valuesOfKind(kind, spec.fields, item));
    }
    return spec.kind === kind ? toList(value) : [];
  });
}

/** Returns a copy with each such value changed. A field with no such value keeps the form in which it was stored. */
export function mapValuesOfKind(
  kind: string,
  specs: FieldSpecs = {},
  stored: StoredValues,
  change: (value: unknown) => unknown,
): StoredValues {
  const changeField = (spec: FieldSpecs[string], value: unknown) => {
    if (spec.kind === 'list') {
      return storedListItems(spec, value).map((item) => mapValuesOfKind(kind, spec.fields, item, change));
    }
    return Array.isArray(value) ? value.map(change) : change(value);
  };

  const changed = Object.entries(specs)
    .filter(([name, spec]) => valuesOfKind(kind, { [name]: spec }, stored).length > 0)
    .map(([name, spec]) => [name, changeField(spec, storedValue(stored, name))]);
  return { ...stored, ...Object.fromEntries(changed) };
}
