// A block's fields as one line of text, for the header of a folded block.
import { choiceKey, isFileSpec, normalizedChoices } from '../../../src/blocks/fields.ts';
import { isBlank, type FieldState, type FormState } from '../../../src/blocks/read-fields.ts';
import { text } from '../../../src/i18n/text.ts';

const MAX_LISTED_VALUES = 20;

function summarizeValues({ spec, options }: FieldState, values: unknown[]): string {
  const isRange = spec.kind === 'range';
  const labels = new Map<unknown, string>();
  for (const { value, label } of normalizedChoices(options)) {
    if (label) labels.set(choiceKey(value), label);
  }

  const describe = (value: unknown) => {
    if (value === null) return isRange ? '…' : text('missing');
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  };
  const texts = values.slice(0, MAX_LISTED_VALUES).map((value) => labels.get(choiceKey(value)) ?? describe(value));
  return texts.join(isRange ? ' – ' : ', ');
}

/** What a field holds, in a few words. Returns `''` if there is nothing to say. */
export function summarizeField(field: FieldState): string {
  const { spec, options, given, status, items } = field;
  if (items) {
    const summaries = items.map((item) => summarizeForm(item, ' '));
    return summaries.filter(Boolean).join('; ');
  }

  const showsDefault = isBlank(given) && status === 'ready' && spec.kind !== 'text' && spec.kind !== 'column';
  const value = showsDefault ? options.default : given;
  if (isBlank(value) || value === false) return '';
  if (spec.kind === 'switch') return options.label;
  if (isFileSpec(value)) return value.name;
  return summarizeValues(field, Array.isArray(value) ? value : [value]);
}

export function summarizeForm({ fields }: FormState, separator = ' · '): string {
  return fields.map(summarizeField).filter(Boolean).join(separator);
}
