// The report as it is stored: `{ version: 1, entries }`. Any script of the site can write there, so nothing is trusted.
import type { ReportEntry } from '../../../src/export/report.ts';

const FORMAT_VERSION = 1;

/** An entry with an id, by which tabs that share a report can tell it from the others. */
export type StoredEntry = ReportEntry & { id: string };

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isTime: Check = (value) => typeof value === 'number' && !Number.isNaN(new Date(value).getTime());

const optional = (check: Check) => (value: unknown) => value == null || check(value);
const listOf = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);

function record(checks: Record<string, Check>): Check {
  return (value) => {
    if (typeof value !== 'object' || value === null) return false;
    return Object.entries(checks).every(([name, check]) => check((value as Record<string, unknown>)[name]));
  };
}

const isTexts = listOf(isText);
const isSparseTexts = optional(listOf(optional(isText)));

const isRow = record({
  cells: (cells) => isTexts(cells) && (cells as string[]).length > 0,
  secondLines: isSparseTexts,
  depth: optional(Number.isFinite),
  leads: optional(isFlag),
});

const isFigure = record({
  svg: optional(isText),
  table: optional(
    record({ header: isTexts, sizes: isSparseTexts, rows: listOf(isRow), hasRowLabels: optional(isFlag) }),
  ),
  value: optional(isText),
  notes: optional(isTexts),
});

const isEntry = record({
  id: isText,
  heading: isText,
  subtitles: isTexts,
  figure: isFigure,
  footers: isTexts,
  warnings: isTexts,
  set: optional(isText),
  conditions: isTexts,
  isUnfiltered: isFlag,
  code: isText,
  note: isText,
  time: isTime,
});

/** Throws a `SyntaxError` for anything but a report in this version's format. */
export function parseReport(json: string): StoredEntry[] {
  const { version, entries } = JSON.parse(json) ?? {};
  if (version !== FORMAT_VERSION || !listOf(isEntry)(entries)) throw new SyntaxError();
  return entries;
}

export const printReport = (entries: readonly StoredEntry[]) => JSON.stringify({ version: FORMAT_VERSION, entries });
