import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readTable } from '../../../src/core.ts';
import { SEED } from '../helpers.js';

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 5 });

const row = fc.record(
  {
    text: fc
      .string({ unit: fc.constantFrom('a', 'aü', ',', ';', '|', '\t', '"', '\n', ' ') })
      .map((middle) => `x${middle}x`),
    code: maybe(fc.nat(9999).map((n) => String(n).padStart(5, '0'))),
    amount: maybe(fc.integer().map((cents) => cents / 100)),
    day: maybe(fc.nat(40_000).map((days) => new Date((days - 9000) * 864e5).toISOString().slice(0, 10))),
    flag: maybe(fc.boolean()),
  },
  { noNullPrototype: true },
);

/** Its values can be read only one way, which settles each column. */
const FIRST = { text: 'x', code: '00001', amount: 1234.5, day: '2024-03-25', flag: true };

const dialect = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  end: fc.constantFrom('\n', '\r\n', '\r'),
  locale: fc.constantFrom('en', 'de', 'fr', 'de-CH'),
  grouping: fc.boolean(),
  date: fc.constantFrom('Y-M-D', 'D.M.Y', 'M/D/Y', 'D/M/Y', 'DbY', 'Y/M/D'),
  missing: fc.constantFrom('', 'NA', 'N/A', 'NULL', '#N/A', '.'),
  quotesAll: fc.boolean(),
  padding: fc.constantFrom('', ' '),
  above: fc.constantFrom([], ['A title'], ['A title', '']),
  trailing: fc.nat(2),
  encoding: fc.constantFrom('utf8', 'utf8-bom', 'utf16le', 'latin1'),
});

function write(
  rows,
  { delimiter, end, locale, grouping, date, missing, quotesAll, padding, above, trailing, encoding },
) {
  const writers = {
    text: String,
    code: String,
    amount: (amount) =>
      amount.toLocaleString(locale, { useGrouping: grouping }).replaceAll('\u202f', '\u00a0').replaceAll('’', "'"),
    day: (day) =>
      date.replace(
        /[YMDb]/g,
        (part) => ({ Y: day.slice(0, 4), M: day.slice(5, 7), D: day.slice(8), b: MONTHS[day.slice(5, 7) - 1] })[part],
      ),
    flag: (flag) => (flag ? 'True' : 'FALSE'),
  };
  const quote = (text) =>
    padding +
    (quotesAll || /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text) +
    padding;
  const line = (cells) => cells.map(quote).join(delimiter) + delimiter.repeat(trailing);
  const cellsOf = (each) =>
    Object.entries(each).map(([name, value]) =>
      value !== null ? writers[name](value) : name === 'code' ? '' : missing,
    );
  const text = [...above, line(Object.keys(FIRST)), ...rows.map((each) => line(cellsOf(each))), ''].join(end);
  return Buffer.from(['utf8-bom', 'utf16le'].includes(encoding) ? `\uFEFF${text}` : text, encoding.replace('-bom', ''));
}

test('a table that is written in any dialect is read back equal', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 12 }), dialect, async (others, how) => {
      const rows = [FIRST, ...others];
      const table = await readTable(write(rows, how));
      assert.deepEqual([table.rows(), table.warnings], [rows, []]);
    }),
    { seed: SEED, numRuns: 1500 },
  );
});
