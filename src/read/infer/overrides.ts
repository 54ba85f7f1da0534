import { Table } from '../../table/table.ts';
import type { Column, Vector } from '../../table/types.ts';
import { toJsonValue, toValue } from '../../table/values.ts';
import { asCoded } from '../../table/vector.ts';
import type { FileOptions } from '../options.ts';
import { isRaw, type RawColumn } from '../raw-column.ts';
import { checkColumnOptions, missingTexts, optionForColumn } from './column-options.ts';
import { inferTypes, type FileTraits } from './infer-types.ts';

/** Texts that are made from typed values have no delimiter, encoding or quotes to draw conclusions from. */
const NEUTRAL_FILE: FileTraits = { delimiter: ',', isWindows1252: false, quotesEveryCell: true };

/**
 * Applies `types` and `missing` to a table that came with types, such as one from Parquet or JSON. The columns that
 * they affect are turned into text and parsed again, so the options mean the same as they do for a CSV file.
 */
export async function applyOverrides(table: Table, given: FileOptions): Promise<Table> {
  // An empty list of rows has no columns for the options to name.
  if (!table.stored.length || (!given.types && !given.missing)) return table;
  const names = table.stored.map(({ name }) => name);
  const options = { ...given, valueLabels: allValueLabels(table, given, names) };
  checkColumnOptions(options, names);

  // Every column gets a declared type, so that one that only has `missing` applied keeps the type that it had.
  const types = Object.fromEntries(
    table.stored.map(({ name, type }) => [name, optionForColumn(options.types, name, names) ?? type]),
  );
  const columns = table.stored.map((column) => {
    const isAffected = types[column.name] !== column.type || missingTexts(options, column.name, names);
    return isAffected ? toRawColumn(column) : column.vector;
  });

  // Numbers that were turned into text here have a decimal point, whatever the page says about the file.
  const wereAllText = table.stored.every(({ type }, index) => type === 'text' || !isRaw(columns[index]));
  const decimal = wereAllText ? options.decimal : '.';
  const inferred = await inferTypes(columns, names, NEUTRAL_FILE, { ...options, types, decimal }, () => {});

  const retyped = table.stored.map((column, index) => withVector(column, inferred.vectors[index]));
  return new Table(table.length, retyped, [...table.warnings, ...inferred.warnings], table.sheets);
}

/** The value labels of each column: the page's, or else the file's. */
function allValueLabels(table: Table, options: FileOptions, names: readonly string[]): FileOptions['valueLabels'] {
  const labelsOf = ({ name, valueLabels }: Column) => optionForColumn(options.valueLabels, name, names) ?? valueLabels;
  return Object.fromEntries(table.stored.map((column) => [column.name, labelsOf(column) ?? {}]));
}

function toRawColumn({ name, type, vector }: Column): RawColumn {
  const { codes, cells } = asCoded(vector);
  const texts = cells.map((cell) => (cell === null ? null : String(toJsonValue(toValue(cell, type)))));
  // All count as quoted, so that the text `NA` stays a value.
  return { name, codes, texts, quoted: new Uint8Array(cells.length).fill(1) };
}

/** A column whose type changes loses its levels and value labels, which were values of the old type. */
function withVector(column: Column, vector: Vector): Column {
  if (vector.type === column.type) return { ...column, vector };
  return { name: column.name, label: column.label, type: vector.type, vector };
}
