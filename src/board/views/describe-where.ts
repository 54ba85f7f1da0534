// Words a condition for a reader: `PARAMCD == "ALT" & AGE >= 65` becomes "Parameter: ALT" and "Age ≥ 65".
import { conjuncts, type Expr } from '../../expr/expr.ts';
import { parseExpr } from '../../expr/parse.ts';
import type { Formats } from '../../i18n/format.ts';
import { text } from '../../i18n/text.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';

/** Returns nothing for a name that must stay as it is written. */
type FindColumn = (name: string) => ColumnInfo | undefined;

/** What a condition says about one column. `words` follows the column's title, and starts with its separator. */
interface Test {
  column: ColumnInfo;
  words: string;
}

const SIGNS = new Map([
  ['!=', '≠'],
  ['<', '<'],
  ['<=', '≤'],
  ['>', '>'],
  ['>=', '≥'],
]);
const MISSING_TESTS = ['is_missing', 'is.na', 'is_na'];
/** A longer list is shorter as it is written, such as `1:50`. */
const MAX_LISTED_VALUES = 12;

export const columnTitle = ({ label, name }: ColumnInfo) => label || name;

/** The value of a constant, or `undefined` for any other expression. */
function constantOf(expr: Expr): Value | undefined {
  if (expr.kind === 'literal') return expr.value ?? undefined;
  const negated = expr.kind === 'call' && expr.name === 'negate' ? constantOf(expr.args[0]) : undefined;
  return typeof negated === 'number' ? -negated : undefined;
}

/** A labelled value keeps its code, so that the author's condition can be recognised: "Female (2)". */
function describeValue(value: Value, column: ColumnInfo, formats: Formats): string {
  const code = formats.value(value, { type: column.type });
  const label = formats.value(value, column);
  return label === code ? code : `${label} (${code})`;
}

/** The words for a call whose first argument is the column, and whose others are constants. */
function describeCall(name: string, column: ColumnInfo, values: Value[], formats: Formats): string | undefined {
  if (MISSING_TESTS.includes(name)) return `: ${text('missing')}`;
  if (name === 'between') return `: ${formats.range([values[0], values[1]], column)}`;
  if (name === '==') return `: ${describeValue(values[0], column, formats)}`;
  return SIGNS.has(name) ? ` ${SIGNS.get(name)} ${describeValue(values[0], column, formats)}` : undefined;
}

function describeTest(expr: Expr, findColumn: FindColumn, formats: Formats): Test | undefined {
  const columnOf = (operand?: Expr) => (operand?.kind === 'column' ? findColumn(operand.name) : undefined);

  if (expr.kind === 'column') {
    const column = columnOf(expr);
    return column && { column, words: `: ${text('yes')}` };
  }
  if (expr.kind === 'in') {
    const column = columnOf(expr.of);
    if (!column || !expr.values.length || expr.values.length > MAX_LISTED_VALUES) return undefined;
    return { column, words: `: ${expr.values.map((value) => describeValue(value, column, formats)).join(', ')}` };
  }
  if (expr.kind !== 'call') return undefined;

  const [first, ...others] = expr.args;
  if (expr.name === 'not') return describeNegation(first, describeTest(first, findColumn, formats));

  const column = columnOf(first);
  const values = others.map(constantOf);
  if (!column || values.includes(undefined)) return undefined;
  const words = describeCall(expr.name.toLowerCase(), column, values as Value[], formats);
  return words === undefined ? undefined : { column, words };
}

function describeNegation(negated: Expr, test: Test | undefined): Test | undefined {
  if (!test) return undefined;
  const { column, words } = test;
  if (negated.kind === 'column') return { column, words: `: ${text('no')}` };
  if (negated.kind === 'in') return { column, words: words.replace(':', ' ≠') };
  const isMissingTest = negated.kind === 'call' && MISSING_TESTS.includes(negated.name.toLowerCase());
  return isMissingTest ? { column, words: `: ${text('notMissing')}` } : undefined;
}

/**
 * A phrase for each part of a condition that is joined by `and`. That takes parts which each compare one column with
 * constants. Any other condition is returned as it is written.
 */
export function describeWhere(where: string | undefined, findColumn: FindColumn, formats: Formats): string[] {
  const source = where?.trim();
  if (!source) return [];

  const tests = attempt(() =>
    conjuncts(parseExpr(source)).map((part) => describeTest(part, findColumn, formats)),
  ).value;
  if (!tests?.every((test) => test !== undefined)) return [source];
  return tests.map(({ column, words }) => columnTitle(column) + words);
}
