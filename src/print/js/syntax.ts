// Prints names and values as JavaScript. In the scripts, a missing value is null, and a date or a time is its ISO text,
// which compares and sorts as the time does.
import type { Rename } from '../../plan/plan.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { formatCall, formatList, indentLines } from '../code.ts';

/** A string in single quotes. */
export function jsText(text: string): string {
  // JSON has the right escapes, except for the two kinds of quote and the Unicode line separators.
  const json = JSON.stringify(text).slice(1, -1);
  const escaped = json.replace(/\\.|['\u2028\u2029]/g, (match) => {
    if (match === '\\"') return '"';
    if (match === "'") return "\\'";
    return match.startsWith('\\') ? match : `\\u${match.charCodeAt(0).toString(16)}`;
  });
  return `'${escaped}'`;
}

const isIdentifier = (name: string) => /^[A-Za-z_$][\w$]*$/.test(name);

/** A key in an object literal. */
export function jsKey(name: string): string {
  // Unless it is computed, this key would set the object's prototype.
  if (name === '__proto__') return `[${jsText(name)}]`;
  return isIdentifier(name) ? name : jsText(name);
}

/** A column of the row `d`. */
export const jsColumn = (name: string) => (isIdentifier(name) ? `d.${name}` : `d[${jsText(name)}]`);

export function jsValue(value: Value, type: ColumnType): string {
  const text = String(value);
  if (value === null || type === 'boolean') return text;
  return type === 'number' ? text.replace(/Inf$/, 'Infinity') : jsText(text);
}

export const jsArray = (entries: readonly string[]) => formatList('[', entries, ']');
export const jsObject = (entries: readonly string[]) => (entries.length ? formatList('{ ', entries, ' }') : '{}');

export const jsList = (values: readonly Value[], type: ColumnType) =>
  jsArray(values.map((value) => jsValue(value, type)));
export const jsTexts = (texts: readonly string[]) => jsList(texts, 'text');

/** A function of the row `d`. With `escape`, Arquero runs it as it is, and does not compile it by its own rules. */
export const perRow = (code: string) => `aq.escape((d) => ${code})`;

/** Calls a verb on a table, on a line of its own. */
export const appendVerb = (table: string, verb: string) => `${table}\n${indentLines(`.${verb}`)}`;

/** Arquero's `select` verb. */
export function selectVerb(columns: readonly Rename[]): string {
  const args = columns.map(([from, to]) => (from === to ? jsText(to) : `{ ${jsKey(from)}: ${jsText(to)} }`));
  return formatCall('select', args);
}
