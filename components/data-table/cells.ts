import { html, nothing } from 'lit';
import type { CardOptions } from '../../src/charts/options.ts';
import type { Formats } from '../../src/i18n/format.ts';
import type { Field } from '../../src/plan/frame.ts';
import type { Value } from '../../src/table/types.ts';
import type { Ordering } from '../../src/views/listing.ts';
import { icon } from '../internal/base/icons.ts';
import type { Page } from './page.ts';
import type { SortKey } from './table-state.ts';

/** A longer text may be cut off, so its cell gets a tooltip. */
const MAX_LENGTH_WITHOUT_TOOLTIP = 24;

export type CellFormatter = (value: Value, field: Field) => string;

/** A number column with value labels shows text. */
export const showsNumbers = ({ type, valueLabels }: Field) => type === 'number' && !valueLabels;

export function cellFormatter(page: Page, formats: Formats, options: CardOptions): CellFormatter {
  const customFormat = options.format ? formats.formatterFor(options.format) : undefined;
  const formatNumber = (value: number, field: Field) => {
    // A format with thousands separators is meant for the table's amounts.
    const isCode = page.codeFields.includes(field);
    if (customFormat && !(isCode && options.format?.includes(','))) return customFormat(value);
    if (isCode) return formats.value(value, field);
    return page.groupedFields.includes(field) ? formats.grouped(value) : formats.exact(value);
  };

  return (value, field) => {
    if (value === null) return options.missingLabel ?? '–';
    if (showsNumbers(field)) return formatNumber(value as number, field);
    return value === '' ? '' : formats.value(value, field);
  };
}

export function renderCell(field: Field, value: Value, text: string) {
  return html`<div
    role="gridcell"
    class="clip ${showsNumbers(field) ? 'number' : ''} ${value === null ? 'muted' : ''}"
    title=${text.length > MAX_LENGTH_WITHOUT_TOOLTIP ? text : nothing}
  >
    <bdi>${text}</bdi>
  </div>`;
}

/** Clicks on a header sort ascending, then descending, then not at all. `keepsOthers` keeps the other sort keys. */
function sortAfterClick(order: readonly Ordering[], field: Field, keepsOthers: boolean): SortKey[] {
  const current = order.find((ordering) => ordering.field.name === field.name);
  const others = keepsOthers ? order.filter((ordering) => ordering !== current) : [];
  const keys = others.map((ordering): SortKey => [ordering.field.name, ordering.descending]);

  if (!current) return [...keys, [field.name, false]];
  return current.descending ? keys : [...keys, [field.name, true]];
}

export function renderHeaderCell(field: Field, order: readonly Ordering[], onSort: (sort: SortKey[]) => void) {
  const ordering = order.find((candidate) => candidate.field.name === field.name);
  const direction = ordering?.descending ? 'descending' : 'ascending';
  const arrow = ordering?.descending ? 'down' : 'up';
  const onClick = (event: MouseEvent) => onSort(sortAfterClick(order, field, event.shiftKey));
  return html`<div
    role="columnheader"
    class="clip ${showsNumbers(field) ? 'number' : ''}"
    aria-sort=${ordering ? direction : nothing}
  >
    <button type="button" title=${field.title} @click=${onClick}>
      <span class="clip">${field.title}</span>${ordering ? icon(arrow) : nothing}
    </button>
  </div>`;
}
