// Pieces of the kit's own look, for an extension's templates.
import { css, type CSSResultGroup } from 'lit';
import { paletteOf, rampPaint } from '../../src/charts/paints.ts';
import { extensionTexts } from '../../src/i18n/text.ts';
import type { Row, Value } from '../../src/table/types.ts';
import { defineAll, naming } from '../internal/base/define.ts';
import { part } from '../internal/base/part-element.ts';
import { cardStyles as frame } from '../internal/card/card.ts';
import { Picker } from '../internal/controls/picker.ts';
import { showTooltip } from '../internal/controls/tooltip.ts';
import { csvOf, save } from '../internal/export/download.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';

/** The look of a card and of plain controls, and the theme's colours as `--kit-*`. */
export const cardStyles: CSSResultGroup = [
  theme,
  controls,
  surface,
  frame,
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

/** One of the theme's colours for categories, from 0. It holds wherever `cardStyles` does. */
export const categoryColor = (index: number): string => `var(--_color-${(index % 10) + 1})`;

/** The colour at a share, from 0 to 1, of the theme's ramp. */
export const rampColor = (share: number): string => rampPaint(paletteOf(undefined, 'sequential').paints, share);

/** The name that an element has on this page, where the kit can have a prefix. */
export const tagOf = (tag: string): string => naming.start + tag;

/** Registers an element under the kit's prefix, unless it is there, or there is no page. */
export const defineElement = (tag: string, element: CustomElementConstructor): void =>
  defineAll({ [tag]: element }, naming.start);

/** Gives a function for some texts, each in English and German. `configure({ texts })` can replace them. */
export const defineTexts = <Key extends string>(texts: Record<Key, readonly [english: string, german: string]>) =>
  extensionTexts(texts);

export interface PickerProps {
  label: string;
  choices: readonly { value: Value; label: string }[];
  selected: readonly Value[];
  multiple?: boolean;
  /** Shown while nothing is selected. With it, the selection can be emptied. */
  placeholder?: string;
  change(values: Value[]): void;
}

/** For a template: a button that opens a searchable list. */
export function picker({ label, choices, selected, multiple, placeholder, change }: PickerProps): unknown {
  const offers = choices.map(({ value, label: name }) => ({ value, name }));
  return part(Picker, {
    offers,
    chosen: selected.map((value) => offers.find((offer) => offer.value === value) ?? { value, name: String(value) }),
    options: { label, multiple, placeholder, optional: placeholder !== undefined },
    set: (value) => change(value === undefined ? [] : ([value].flat() as Value[])),
  });
}

const tooltips = new WeakMap<Node, HTMLElement>();

/** Shows a tooltip in an element's shadow root, beside a place in the viewport. Without a tip, it hides it. */
export function tooltip(
  { shadowRoot: root }: HTMLElement,
  tip?: {
    label: string;
    color?: string;
    lines: readonly (readonly [name: string, value: string])[];
    x: number;
    y: number;
  },
): void {
  if (!root) return;
  if (!tooltips.has(root)) {
    tooltips.set(
      root,
      root.appendChild(
        Object.assign(document.createElement('div'), {
          className: 'tooltip',
          part: 'tooltip',
          popover: 'manual',
          ariaHidden: 'true',
        }),
      ),
    );
  }
  const mark = tip && { label: tip.label, tip: tip.lines, paint: tip.color ?? 'var(--_accent)', clauses: [] };
  showTooltip(tooltips.get(root) as HTMLElement, mark, tip?.x ?? 0, tip?.y ?? 0);
}

/** Hands the viewer some rows as a CSV file, whose text no spreadsheet runs. `titles` are the heads of their fields. */
export function downloadCsv(name: string, rows: readonly Row[], titles: Readonly<Record<string, string>>): void {
  const fields = Object.keys(titles);
  save(
    csvOf(Object.values(titles), rows.length, (row, column) => rows[row][fields[column]]),
    name,
    'csv',
  );
}
