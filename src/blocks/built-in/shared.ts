import type { Query } from '../../derive/query.ts';
import { text, type TextKey } from '../../i18n/text.ts';
import type { Choice, FieldSpec } from '../definitions.ts';
import { lazyText } from '../texts.ts';

/** Joining or pivoting this many rows takes noticeable time, so changes to such a block wait for "Apply". */
export const COSTLY_ROWS = 100_000;

/** Choices whose labels are the texts with the keys `<prefix> <value>`, in the page's current language. */
export function translatedChoices(prefix: string, values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: text(`${prefix} ${value}` as TextKey) }));
}

/** A field for choosing several columns. */
export function columnsField(label: TextKey, options?: Partial<FieldSpec>): FieldSpec {
  return { kind: 'column', label: lazyText(label), multiple: true, ...options };
}

export const hasSeveralColumns = (input: Query) => input.columns.length > 1;
