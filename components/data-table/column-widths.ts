import type { Field } from '../../src/plan/frame.ts';

// Widths are estimated from the lengths of the texts, which needs no layout. These are in average characters.
const UPPER_CASE_CHARACTER = 1.12;
const ORDINARY_CHARACTER = 0.95;
const BOLD_CHARACTER = 1.1;
const SORT_ICON_WIDTH = 2;
const MAX_TITLE_WIDTH = 22;
const MAX_COLUMN_WIDTH = 40;

const EM_PER_CHARACTER = 0.66;
const PADDING_IN_TENTHS_OF_EM = 14;

/** The widths of a table's columns. A column only ever grows, so that it does not jump back and forth while scrolling. */
export class ColumnWidths {
  /** For each column, the width of the widest cell so far, in average characters. */
  readonly #widest = new Map<string, number>();

  /** Widens a column, if need be, for the text of a cell. */
  fit(field: Field, text: string): void {
    const isUpperCase = field.type === 'text' && !/[a-z]/.test(text);
    const width = text.length * (isUpperCase ? UPPER_CASE_CHARACTER : ORDINARY_CHARACTER);
    this.#widest.set(field.name, Math.max(this.#widest.get(field.name) ?? 0, width));
  }

  /** The CSS for the element that holds the rows. The columns share any spare room in proportion to their widths. */
  style(fields: readonly Field[]): string {
    const widths = fields.map((field) => this.#widthInEm(field));
    const tracks = widths.map((width) => `minmax(0, ${width}fr)`).join(' ');
    const total = widths.reduce((sum, width) => sum + width);
    return `--_widths: ${tracks}; min-width: ${total}em`;
  }

  #widthInEm({ name, title }: Field): number {
    const headerWidth = Math.min(MAX_TITLE_WIDTH, title.length * BOLD_CHARACTER) + SORT_ICON_WIDTH;
    const characters = Math.min(MAX_COLUMN_WIDTH, Math.max(headerWidth, this.#widest.get(name) ?? 0));
    return Math.ceil(characters * EM_PER_CHARACTER * 10 + PADDING_IN_TENTHS_OF_EM) / 10;
  }
}
