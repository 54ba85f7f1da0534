// Prints the JavaScript that reads a source into an Arquero table.
import type { Schema } from '../../plan/schema.ts';
import type { ProgramSource } from '../program.ts';
import type { Conversion, DelimitedFile, ReadMethod } from '../script.ts';
import { appendVerb, jsColumn, jsKey, jsList, jsObject, jsText, jsTexts, perRow, selectVerb } from './syntax.ts';

/** Code that converts `text` to a value of a type other than text. */
function convertText({ type, decorated, decimalComma, format, trueTokens = [] }: Conversion): string {
  if (type === 'boolean') return `${jsTexts(trueTokens)}.includes(text)`;
  if (format) {
    // "%d.%m.%Y" becomes "dmY".
    const fieldOrder = format.match(/(?<=%)./g)?.join('');
    return `${type === 'date' ? 'asDay' : 'asInstant'}(timeOf(text, '${fieldOrder}'))`;
  }
  if (!decorated && !decimalComma) return 'textAsNumber(text)';

  let text = 'text';
  if (decorated) text += `.replace(/[^-0-9${decimalComma ? ',' : '.'}]/g, '')`;
  if (decimalComma) text += ".replace(',', '.')";
  return `Number(${text})`;
}

function readCsv(names: string[], file: DelimitedFile): string {
  const conversionOf = (name: string) => file.columns.get(name) as Conversion;
  const missingTokens = (name: string) => [...file.missing, ...conversionOf(name).missing];

  // Each column gets an explicit parser. None is ever called with an empty cell.
  const parsers = names.map((name) => {
    const args = [jsTexts(missingTokens(name).filter((token) => token !== ''))];
    if (conversionOf(name).type !== 'text') args.push(`(text) => ${convertText(conversionOf(name))}`);
    return `${jsKey(name)}: parsed(${args.join(', ')})`;
  });
  const options = [];
  if (file.delimiter !== ',') options.push(`delimiter: ${jsText(file.delimiter)}`);
  if (file.skip) options.push(`skip: ${file.skip}`);
  options.push('autoType: false', `parse: ${jsObject(parsers)}`);

  const text = `await textAt(${jsText(file.path)}${file.encoding === 'latin1' ? ", 'latin1'" : ''})`;
  const keepsEmptyText = names.filter((name) => !missingTokens(name).includes(''));
  if (!keepsEmptyText.length) return `aq.fromCSV(${text}, ${jsObject(options)})`;

  // Arquero reads an empty cell as null, but this file tells an empty text from a missing one. So each "" is replaced
  // by a NUL before parsing, and restored afterwards.
  const marked = `(${text}).replace(/"(?:[^"]|"")*"/g, (cell) => (cell === '""' ? '"\\0"' : cell))`;
  const restored = keepsEmptyText.map((name) => {
    const value = jsColumn(name);
    return `${jsKey(name)}: ${perRow(`(${value} === '\\0' ? '' : ${value})`)}`;
  });
  return appendVerb(`aq.fromCSV(${marked}, ${jsObject(options)})`, `derive(${jsObject(restored)})`);
}

/** Code for an array of row objects. */
function readRows(method: ReadMethod): string {
  if (!('path' in method)) throw new Error('JavaScript cannot read this source.');
  const path = jsText(method.path);
  if (method.kind !== 'kit') return `JSON.parse(await textAt(${path}))`;

  const options = Object.keys(method.options).length ? `, ${JSON.stringify(method.options)}` : '';
  return `(await readTable(await bytesAt(${path})${options})).rows()`;
}

export function jsRead({ columns }: ProgramSource, method: ReadMethod, schema: Schema): string {
  if (method.kind === 'inline') {
    const entries = columns.map(([name, alias]) => {
      const values = jsList(method.table.values(name), schema.get(alias)?.type ?? 'text');
      return `${jsKey(alias)}: ${values}`;
    });
    return `aq.table(${jsObject(entries)})`;
  }

  const names = columns.map(([name]) => name);
  if (method.kind === 'delimited') return appendVerb(readCsv(names, method), selectVerb(columns));

  const table = `tableOf(${readRows(method)}, ${jsTexts(names)})`;
  const renamesColumns = columns.some(([name, alias]) => name !== alias);
  return renamesColumns ? appendVerb(table, selectVerb(columns)) : table;
}
