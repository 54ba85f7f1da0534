// Helpers that make an extension look and behave like the kit's own elements.
import { css, type CSSResultGroup } from 'lit';
import { paletteOf, rampPaint } from '../../src/charts/paints.ts';
import { extensionTexts } from '../../src/i18n/text.ts';
import type { Row, Value } from '../../src/table/types.ts';
import { defineAll, tagPrefix } from '../internal/base/define.ts';
import { part } from '../internal/base/part-element.ts';
import { cardStyles as baseCardStyles } from '../internal/card/card.styles.ts';
import { Picker } from '../internal/controls/picker.ts';
import { showTooltip } from '../internal/controls/tooltip.ts';
import { createCsvBlob, downloadFile } from '../internal/export/download.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';

/** Styles for a card and for plain controls. They also expose the theme's colours as `--kit-*` properties. */
export const cardStyles: CSSResultGroup = [
  theme,
  controls,
  surface,
  baseCardStyles,
  css`
    :host {
      --kit-text: var(--_text);
      --kit-muted: var(--_muted);
      --kit-surface: var(--_surface);
      --kit-subtle: var(--_subtle);
      --kit-border: var(--_border);
      --kit-grid: var(--_grid);
      --kit-accent: var(--_accent);
      --kit-error: var(--_error);
      --kit-tint: var(--_tint);
      --kit-unselected: var(--_unselected);
    }
    .swatch {
      display: inline-block;
      flex: none;
      width: 10px;
      height: 10px;
      border-radius: 3px;
    }
  `,
];

/** The number of category colours in a theme. */
const CATEGORY_COLORS = 10;

/** The theme's colour for a category, counted from 0. It is valid wherever `cardStyles` applies. */
export const categoryColor = (index: number): string => `var(--_color-${(index % CATEGORY_COLORS) + 1})`;

/** The colour at a position from 0 to 1 on the theme's sequential ramp. */
export const rampColor = (share: number): string => rampPaint(paletteOf(undefined, 'sequential').paints, share);

/** An element's tag on this page, with the prefix that the kit was registered under. */
export const tagOf = (tag: string): string => tagPrefix.start + tag;

/** Registers an element under the kit's prefix. It does nothing if the element is registered already, or without a DOM. */
export const defineElement = (tag: string, element: CustomElementConstructor): void =>
  defineAll({ [tag]: element }, tagPrefix.start);

/** Defines texts in English and German, and returns a function to look them up. `configure({ texts })` overrides them. */
export const defineTexts = <Key extends string>(texts: Record<Key, readonly [english: string, german: string]>) =>
  extensionTexts(texts);

export interface PickerProps {
  label: string;
  choices: readonly { value: Value; label: string }[];
  selected: readonly Value[];
  multiple?: boolean;
  /** Shown while nothing is selected. With a placeholder, the viewer can also clear the selection. */
  placeholder?: string;
  change(values: Value[]): void;
}

/** A picker reports a list of values, a single value, or `undefined` for none. */
function toValues(picked: unknown): Value[] {
  if (picked === undefined) return [];
  return Array.isArray(picked) ? [...picked] : [picked as Value];
}

/** Renders a button that opens a searchable list. */
export function picker({ label, choices, selected, multiple, placeholder, change }: PickerProps): unknown {
  const offers = choices.map(({ value, label: name }) => ({ value, name }));
  const findOffer = (value: Value) => offers.find((offer) => offer.value === value) ?? { value, name: String(value) };
  return part(Picker, {
    choices: offers,
    chosen: selected.map(findOffer),
    options: { label, multiple, placeholder, optional: placeholder !== undefined },
    onChange: (value) => change(toValues(value)),
  });
}

interface TooltipContent {
  label: string;
  color?: string;
  lines: readonly (readonly [name: string, value: string])[];
  /** The position in the viewport, in pixels. */
  x: number;
  y: number;
}

const tooltipsByRoot = new WeakMap<ShadowRoot, HTMLElement>();

/** The tooltip element of a shadow root, which is created on first use. */
function tooltipIn(root: ShadowRoot): HTMLElement {
  const existing = tooltipsByRoot.get(root);
  if (existing) return existing;

  const element = document.createElement('div');
  Object.assign(element, { className: 'tooltip', part: 'tooltip', popover: 'manual', ariaHidden: 'true' });
  root.append(element);
  tooltipsByRoot.set(root, element);
  return element;
}

/** Shows a tooltip in an element's shadow root, beside a point in the viewport. Without `tip`, it hides the tooltip. */
export function tooltip(host: HTMLElement, tip?: TooltipContent): void {
  if (!host.shadowRoot) return;
  const mark = tip && { label: tip.label, tip: tip.lines, paint: tip.color ?? 'var(--_accent)', clauses: [] };
  showTooltip(tooltipIn(host.shadowRoot), mark, tip?.x ?? 0, tip?.y ?? 0);
}

/**
 * Downloads rows as a CSV file. Text is escaped so that a spreadsheet cannot run it as a formula.
 *
 * @param titles the fields to include, each with its column heading
 */
export function downloadCsv(name: string, rows: readonly Row[], titles: Readonly<Record<string, string>>): void {
  const fields = Object.keys(titles);
  const file = createCsvBlob(Object.values(titles), rows.length, (row, column) => rows[row][fields[column]]);
  downloadFile(file, name, 'csv');
}
