import type { Cell, ColumnType, Vector } from '../table/types.ts';
import type { Order, ParsedDate } from './dates.ts';
import type { Figure } from './numbers.ts';
import type { FileOptions } from './options.ts';
import { vectorFrom, withoutNa, type Texts } from './texts.ts';

export type Mark = 'point' | 'comma';
export type Pace = () => unknown;

const MISSING = /^(na|n\/a|null|#n\/a|nan|\.|)$/i;

/** An option's entry for a column, whose name may be written in another letter case. */
export function entryFor<T>(
  byColumn: Readonly<Record<string, T>> | undefined,
  name: string,
  names: readonly string[],
): T | undefined {
  const entries = Object.entries(byColumn ?? {});
  return (entries.find(([key]) => key === name) ??
    entries.find(([key]) => !names.includes(key) && key.toLowerCase() === name.toLowerCase()))?.[1];
}

/** One column, with each of its texts read in every way that it can be. */
export class Reading {
  readonly wanted?: ColumnType;
  /** Its cells, if it is text. */
  readonly plain: (string | null)[];
  /** The same, trimmed, and without the words that stand for a missing number or date. */
  readonly values: (string | null)[];
  figures: (Figure | undefined)[] = [];
  moments: (ParsedDate | undefined)[] = [];
  readonly #isSaid: boolean;

  constructor(
    readonly column: Texts,
    options: FileOptions,
    names: readonly string[],
    /** Whether all its values stood in quotes, in a file that quotes only text. */
    readonly isQuoted: boolean,
    readonly warn: (message: string) => void,
  ) {
    const { missing } = options;
    const listed = Array.isArray(missing) ? missing : entryFor(missing as Record<string, string[]>, column.name, names);
    const tokens = listed && new Set([listed].flat().map(String));
    this.#isSaid = !!tokens;
    this.wanted = entryFor(options.types, column.name, names);
    this.plain = tokens
      ? column.texts.map((text) => (tokens.has(text?.trim() as string) ? null : text))
      : withoutNa(column);
    const isQuotedNa = (text: string, code: number) =>
      text === 'NA' && column.quoted?.[code] && isQuoted && !this.wanted;
    this.values = this.plain.map((text, code) =>
      text === null || (MISSING.test(text.trim()) && !isQuotedNa(text, code)) ? null : text.trim(),
    );
  }

  /** Parses the values, and gives up once there are too many that do not parse for those to be strays. */
  async parse<T>(parse: (text: string) => T | undefined, pace: Pace): Promise<(T | undefined)[]> {
    const parsed: (T | undefined)[] = [];
    for (let code = 0, failed = 0; code < this.values.length; code++) {
      const text = this.values[code];
      parsed.push(text === null ? undefined : parse(text));
      if (text !== null && parsed[code] === undefined && ++failed > 20 && !this.wanted) return [];
      if (code % 4096 === 4095) await pace();
    }
    return parsed;
  }

  /** The codes of the values that a reading leaves out. */
  failures(isRead: (code: number) => boolean): number[] {
    return [...this.values.keys()].filter((code) => this.values[code] !== null && !isRead(code));
  }

  fits(isRead: (code: number) => boolean): boolean {
    return (
      this.values.some((text) => text !== null) && this.values.every((text, code) => text === null || isRead(code))
    );
  }

  /** `"x" in row 3`, and how many rows have such values. */
  locate(failed: number[]): { place: string; rows: number } {
    const set = new Set(failed);
    const { codes } = this.column;
    const first = codes.findIndex((code) => set.has(code));
    let rows = 0;
    for (let row = first; row >= 0 && row < codes.length; row++) rows += +set.has(codes[row]);
    return {
      place: `${JSON.stringify(this.values[codes[first]]?.slice(0, 40))} in row ${first + 1}${rows > 1 ? ` and ${rows - 1} more` : ''}`,
      rows,
    };
  }

  as(type: ColumnType, cellOf: (code: number) => number | undefined): Vector {
    const cells = this.values.map((text, code): Cell => (text === null ? null : (cellOf(code) ?? NaN)));
    const failed = this.failures((code) => !Number.isNaN(cells[code]));
    const { place, rows } = this.locate(failed);
    if (rows) {
      this.warn(
        `${this.column.name} has what is no ${type}, and is read as missing: ${place}. List such texts in missing, or change types.`,
      );
    }
    return vectorFrom(type, this.column.codes, cells);
  }

  asText(why?: string): Vector {
    const { name, texts, quoted, codes } = this.column;
    if (why) this.warn(`${name} is read as text, because ${why}`);
    const hasBareNa = !this.#isSaid && texts.some((text, code) => text === 'NA' && !quoted?.[code]);
    const others = this.plain.filter((text) => text !== null);
    if (hasBareNa && others.length && !quoted?.includes(1) && others.every((text) => /^[A-Z]{2}$/.test(text))) {
      this.warn(
        `${name} holds two-letter codes, and its NA is read as missing. If NA is a code, set missing='{"${name}": []}'; if not, set missing="NA".`,
      );
    }
    return vectorFrom('text', codes, this.plain);
  }

  /** Says so where nearly all rows are of a type, and a few words stand in the way. */
  strays(kind: string, isRead: (code: number) => boolean): string | undefined {
    const failed = this.failures(isRead);
    if (this.isQuoted || new Set(failed.map((code) => this.values[code])).size > 3) return undefined;
    const { place, rows } = this.locate(failed);
    const read = this.locate(this.failures((code) => !isRead(code))).rows;
    return rows && read > 1 && rows <= Math.max(1, read / 10)
      ? `it has ${place} among its ${kind}s. List that in missing, or set types.`
      : undefined;
  }

  get marks(): Mark[] {
    return (['point', 'comma'] as const).filter((mark) =>
      this.fits((code) => !Number.isNaN(this.figures[code]?.[mark] ?? NaN)),
    );
  }

  get orders(): Order[] {
    return (['dmy', 'mdy'] as const).filter((order) =>
      this.fits((code) => !Number.isNaN(this.moments[code]?.[order] ?? NaN)),
    );
  }
}
