// The dictionary of an SPSS system file: all that comes before the rows. The layout is that of the appendix "System File
// Format" in the PSPP Developers Guide. A header of 176 bytes is followed by records, each of which starts with its type
// as a 32-bit integer.
import { checkLimit, damagedFileError, type FileOptions } from '../options.ts';
import { Cursor } from './spss-cursor.ts';

/** A row is a run of slots of this size. A number takes one, and a text as many as it needs. */
export const SLOT_BYTES = 8;

// The header. The fields from `compression` to `bias` are read in turn, and the rest is a date and a label.
const LAYOUT_CODE_OFFSET = 64;
const COMPRESSION_OFFSET = 72;
const HEADER_BYTES = 176;

// The types of record.
const VARIABLE_RECORD = 2;
const VALUE_LABELS_RECORD = 3;
const LABELLED_VARIABLES_RECORD = 4;
const DOCUMENT_RECORD = 6;
const EXTENSION_RECORD = 7;
const END_OF_DICTIONARY = 999;

const INT32_BYTES = 4;
const SHORT_NAME_BYTES = 8;
const DOCUMENT_LINE_BYTES = 80;

export type ValueLabel = [value: Uint8Array, label: Uint8Array];

/** Texts and values stay bytes here, because the encoding is only known once the whole dictionary has been read. */
export interface Variable {
  name: Uint8Array;
  label?: Uint8Array;
  /** 0 for a number, and otherwise the bytes of the first segment. */
  width: number;
  /** Where it is in a row. Only a text of more than 255 bytes has several segments. */
  segments: { slot: number; width: number }[];
  /** The code of its display format. */
  format: number;
  /** User-defined missing values. With `hasMissingRange`, the first two are the ends of a range. */
  missing: Uint8Array[];
  hasMissingRange: boolean;
  valueLabels: ValueLabel[];
}

/** Reads the dictionary when it is constructed, and leaves `cursor` at the start of the rows. */
export class Dictionary {
  readonly cursor: Cursor;
  readonly compression: number;
  /** -1 if the file does not say. */
  readonly rowCount: number;
  /** What compression adds to a small integer to make it a command. It is nearly always 100. */
  readonly bias: number;
  slotsPerRow = 0;
  /** As the variable records describe them, before the extensions are applied. */
  readonly variables: Variable[] = [];
  /** The content of each extension record, by its subtype. */
  readonly extensions = new Map<number, Uint8Array>();
  readonly #variablesBySlot = new Map<number, Variable>();

  constructor(bytes: Uint8Array, options: FileOptions) {
    // The layout code is 2 or 3, so its first byte is 0 only in a big-endian file.
    const cursor = new Cursor(bytes, bytes[LAYOUT_CODE_OFFSET] !== 0);
    this.cursor = cursor;

    cursor.skip(COMPRESSION_OFFSET);
    this.compression = cursor.int32();
    cursor.skip(INT32_BYTES); // The weight variable.
    this.rowCount = cursor.int32();
    this.bias = cursor.float64();
    cursor.skip(HEADER_BYTES - cursor.offset);

    for (let type = cursor.int32(); type !== END_OF_DICTIONARY; type = cursor.int32()) {
      this.#readRecord(type);
      checkLimit(options, 'columns', this.variables.length);
    }
    cursor.skip(INT32_BYTES); // Filler.
  }

  #readRecord(type: number): void {
    if (type === VARIABLE_RECORD) this.#readVariable();
    else if (type === VALUE_LABELS_RECORD) this.#readValueLabels();
    else if (type === DOCUMENT_RECORD) this.cursor.skip(this.cursor.int32() * DOCUMENT_LINE_BYTES);
    else if (type === EXTENSION_RECORD) this.#readExtension();
    else throw damagedFileError('SPSS');
  }

  /** There is one variable record for each slot of a row. */
  #readVariable(): void {
    const { cursor } = this;
    const width = cursor.int32();
    const hasLabel = cursor.int32();
    // It is negative if the missing values start with a range.
    const missingCount = cursor.int32();
    // From the lowest, its bytes are the decimals, the display width and the format's code.
    const printFormat = cursor.int32();
    cursor.skip(INT32_BYTES); // The write format.
    const name = cursor.take(SHORT_NAME_BYTES);
    const label = hasLabel ? cursor.lengthPrefixed() : undefined;
    if (label) cursor.skipPadding(label.length, INT32_BYTES);
    const missing = cursor.list(Math.abs(missingCount), () => cursor.take(SLOT_BYTES));

    // A width of -1 means one more slot of the text before it.
    const slot = this.slotsPerRow++;
    if (width < 0) return;

    const variable: Variable = {
      name,
      label,
      width,
      segments: [{ slot, width }],
      format: (printFormat >> 16) & 0xff,
      missing,
      hasMissingRange: missingCount < 0,
      valueLabels: [],
    };
    this.variables.push(variable);
    this.#variablesBySlot.set(slot, variable);
  }

  /** A record of labels is always followed by one that lists the variables that have them, by slot from 1. */
  #readValueLabels(): void {
    const { cursor } = this;
    const valueLabels = cursor.list(cursor.int32(), (): ValueLabel => {
      const value = cursor.take(SLOT_BYTES);
      const label = cursor.take(cursor.uint8());
      // The byte with the length counts towards the padding.
      cursor.skipPadding(1 + label.length, SLOT_BYTES);
      return [value, label];
    });

    if (cursor.int32() !== LABELLED_VARIABLES_RECORD) throw damagedFileError('SPSS');
    for (const slotNumber of cursor.list(cursor.int32(), () => cursor.int32())) {
      const variable = this.#variablesBySlot.get(slotNumber - 1);
      if (variable) variable.valueLabels = valueLabels;
    }
  }

  #readExtension(): void {
    const { cursor } = this;
    const subtype = cursor.int32();
    const itemBytes = cursor.int32();
    const itemCount = cursor.int32();
    this.extensions.set(subtype, cursor.take(itemBytes * itemCount));
  }
}
