// Suggests column and function names while an expression is typed.
import { quotedName } from '../../../src/charts/selection.ts';
import { FUNCTION_NAMES } from '../../../src/expr/check.ts';
import type { ColumnInfo } from '../../../src/table/types.ts';
import { columnOptions, type Option } from './option-list.ts';

/** The name that ends at the caret. It starts with a backtick if the viewer is quoting it. */
export interface PartialName {
  start: number;
  text: string;
}

const MAX_SUGGESTIONS = 6;
const FUNCTION_ICON = 'formula';

const KEYWORD = /^(and|or|not|in|is|between|true|false|na|null|inf)$/i;
/** A name that needs no backticks. */
const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_.]*$/u;
/** Text in matching quotes or backticks, which may have backslash escapes. */
const QUOTED_TEXT = /(["'`])(?:\\.|(?!\1)[^\\])*\1/g;
/** At the end of a text: an open backtick and what follows it, or a plain name that is no part of `1e5` or `%in%`. */
const TRAILING_NAME = /`[^`]*$|(?<![\p{L}\p{N}_.%])[\p{L}_][\p{L}\p{N}_.]*$/u;

export function nameBeforeCaret(expression: string, caret: number): PartialName | undefined {
  // Blank out whatever is in closed quotes, keeping the offsets. Any quote that remains is still open.
  const code = expression.slice(0, caret).replace(QUOTED_TEXT, (quoted) => ' '.repeat(quoted.length));
  const [beforeBacktick] = code.split('`');
  const isInString = /["']/.test(beforeBacktick);
  if (isInString) return undefined;

  const match = TRAILING_NAME.exec(code);
  return match ? { start: match.index, text: match[0] } : undefined;
}

/** In order: the columns that start with the text, those that contain it, and the functions that start with it. */
export function suggestNames(typed: string, dataset: { readonly columns: readonly ColumnInfo[] }): Option[] {
  const query = typed.replace(/^`/, '').toLowerCase();
  if (KEYWORD.test(query)) return [];

  const startsWithQuery = ({ name }: Option) => name.toLowerCase().startsWith(query);
  const containsQuery = ({ name, label }: Option) => `${name} ${label ?? ''}`.toLowerCase().includes(query);
  const columns = columnOptions(dataset.columns);
  const functions = FUNCTION_NAMES.map((name): Option => ({ name: `${name}(`, icon: [FUNCTION_ICON] }));

  // A single letter is contained in too many names.
  const containing = query.length > 1 ? columns.filter((each) => !startsWithQuery(each) && containsQuery(each)) : [];
  const matches = [...columns.filter(startsWithQuery), ...containing, ...functions.filter(startsWithQuery)];

  const isComplete = matches[0]?.name === typed;
  return isComplete ? [] : matches.slice(0, MAX_SUGGESTIONS);
}

/** The text that a suggestion puts into the expression. */
export function completionText({ name, icon }: Option): string {
  const isFunction = icon?.[0] === FUNCTION_ICON;
  const isPlainColumn = PLAIN_NAME.test(name) && !KEYWORD.test(name);
  return isFunction || isPlainColumn ? name : quotedName(name);
}
