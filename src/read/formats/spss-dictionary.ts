// The head of an SPSS system file: its header, then records that describe the variables, up to one of type 999.
import { decoderFor, guessingDecoder, type Decode } from '../decode.ts';
import { checkLimit, cutOff, type FileOptions } from '../options.ts';
import { unpadded } from './statistical.ts';

/** A row is a run of 8-byte slots. A number takes one, and a text as many as it needs. */
export interface Variable {
  name: Uint8Array;
  label?: Uint8Array;
  /** 0 for a number. A text of more than 255 bytes is stored as several variables, which are then its `segments`. */
  width: number;
  segments: { slot: number; width: number }[];
  format: number;
  /** User-defined missing values, as their 8 bytes. With `hasRange`, the first two are its ends. */
  missing: Uint8Array[];
  hasRange: boolean;
  labels: [value: Uint8Array, label: Uint8Array][];
}

export class Cursor {
  at = 0;
  readonly #view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly isLittle: boolean,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  take(length: number): Uint8Array {
    if (!(length >= 0 && this.at + length <= this.bytes.length)) throw cutOff('SPSS');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  int = () => this.#view.getInt32((this.at += 4) - 4, this.isLittle);
  long = () => Number(this.#view.getBigInt64((this.at += 8) - 8, this.isLittle));
  double = () => this.#view.getFloat64((this.at += 8) - 8, this.isLittle);
  counted = () => this.take(this.int());

  /** A count, and then that many items. Each takes at least a byte, so a wrong count cannot run on. */
  list<T>(item: () => T, count = this.int()): T[] {
    if (!(count >= 0 && count <= this.bytes.length - this.at)) throw cutOff('SPSS');
    return Array.from({ length: count }, item);
  }
}

const latin = (bytes: Uint8Array) => Array.from(unpadded(bytes), (byte) => String.fromCharCode(byte)).join('');
const bytesOf = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

/** `SHORT=value` entries, with tabs between them. */
const pairsIn = (bytes: Uint8Array | undefined) =>
  new Map(
    (bytes ? latin(bytes) : '').split('\t').map((pair) => pair.replaceAll('\0', '').split('=') as [string, string]),
  );

export class Dictionary {
  variables: Variable[] = [];
  slots = 0;
  readonly compression: number;
  /** -1 where the file does not say. */
  readonly rows: number;
  readonly bias: number;
  readonly cursor: Cursor;
  readonly decode: Decode;
  readonly #bySlot = new Map<number, Variable>();
  readonly #extensions = new Map<number, Uint8Array>();

  constructor(bytes: Uint8Array, options: FileOptions) {
    const cursor = (this.cursor = new Cursor(bytes, bytes[64] !== 0));
    cursor.take(72);
    this.compression = cursor.int();
    cursor.int();
    this.rows = cursor.int();
    this.bias = cursor.double();
    cursor.take(84);
    for (let type; (type = cursor.int()) !== 999; checkLimit(options, 'columns', this.variables.length)) {
      if (type === 2) this.#readVariable();
      else if (type === 3) this.#readLabels();
      else if (type === 6) cursor.take(80 * cursor.int());
      else if (type === 7) this.#extensions.set(cursor.int(), cursor.take(cursor.int() * cursor.int()));
      else throw cutOff('SPSS');
    }
    cursor.int();
    this.#joinLongTexts();
    this.decode = this.#decoder(options);
  }

  #readVariable(): void {
    const { cursor } = this;
    const [width, hasLabel, missingCount, format] = cursor.list(cursor.int, 5);
    const name = cursor.take(8);
    const label = hasLabel ? cursor.counted() : undefined;
    cursor.take(-(label?.length ?? 0) & 3);
    const missing = cursor.list(() => cursor.take(8), Math.abs(missingCount));
    const slot = this.slots++;
    // A width of -1 is one more slot of the text before it.
    if (width < 0) return;
    const variable = {
      name,
      label,
      width,
      segments: [{ slot, width }],
      format: (format >> 16) & 0xff,
      missing,
      hasRange: missingCount < 0,
      labels: [],
    };
    this.variables.push(variable);
    this.#bySlot.set(slot, variable);
  }

  #readLabels(): void {
    const { cursor } = this;
    const labels = cursor.list((): Variable['labels'][0] => {
      const value = cursor.take(8);
      const [length] = cursor.take(1);
      return [value, cursor.take(length + (-(length + 1) & 7)).subarray(0, length)];
    });
    if (cursor.int() !== 4) throw cutOff('SPSS');
    for (const index of cursor.list(cursor.int)) Object.assign(this.#bySlot.get(index - 1) ?? {}, { labels });
  }

  /** Applies the extensions for long names (13), very long texts (14), and their labels (21) and missing values (22). */
  #joinLongTexts(): void {
    const [names, widths] = [13, 14].map((subtype) => pairsIn(this.#extensions.get(subtype)));
    const all = this.variables;
    this.variables = [];
    for (let index = 0; index < all.length;) {
      const variable = all[index];
      const short = latin(all[index].name);
      const parts = all.slice(index, (index += Math.max(1, Math.ceil(Number(widths.get(short)) / 252) || 1)));
      const segments = parts.flatMap((part) => part.segments);
      if (segments.some(({ slot, width }) => width > 255 || slot + Math.ceil(width / 8) > this.slots)) {
        throw cutOff('SPSS');
      }
      this.variables.push({ ...variable, name: bytesOf(names.get(short) ?? short), segments });
    }
    const byName = new Map(this.variables.map((variable) => [latin(variable.name), variable]));
    for (const subtype of [21, 22]) {
      const cursor = new Cursor(this.#extensions.get(subtype) ?? new Uint8Array(0), this.cursor.isLittle);
      while (cursor.at < cursor.bytes.length) {
        const variable: Partial<Variable> = byName.get(latin(cursor.counted())) ?? {};
        if (subtype === 22) {
          const [count] = cursor.take(1);
          const width = cursor.int();
          variable.missing = cursor.list(() => cursor.take(width), count);
        } else {
          cursor.int();
          variable.labels = cursor.list(() => [cursor.counted(), cursor.counted()]);
        }
      }
    }
  }

  /** The encoding is named by extension 20, or else as a Windows code page by the last number of extension 3. */
  #decoder({ encoding }: FileOptions): Decode {
    if (encoding) return decoderFor(encoding);
    const [named, machine] = [20, 3].map((subtype) => this.#extensions.get(subtype));
    const page =
      machine?.length === 32 ? new DataView(machine.buffer, machine.byteOffset).getInt32(28, this.cursor.isLittle) : 0;
    const pages: Record<number, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 65001: 'utf-8' };
    try {
      return decoderFor(named ? latin(named) : (pages[page] ?? `windows-${page}`));
    } catch {
      return guessingDecoder();
    }
  }
}
