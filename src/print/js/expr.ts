// In the scripts, a missing value is null, and a time is its ISO text, which compares and sorts as the time does.
import type { Expr } from '../../expr/expr.ts';
import { shapeOf, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { atom, bracketed, chained, fill, listed, RANK, type Code } from '../code.ts';
import { canBeNaN } from '../passes/spell.ts';

export const jsText = (text: string) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)|['\u2028\u2029]/g, (whole, next?: string) =>
      next === '"' ? '"' : next ? whole : whole === "'" ? "\\'" : `\\u${whole.charCodeAt(0).toString(16)}`,
    )}'`;

const isPlain = (name: string) => /^[A-Za-z_$][\w$]*$/.test(name);
export const jsKey = (name: string) =>
  name === '__proto__' ? `[${jsText(name)}]` : isPlain(name) ? name : jsText(name);
export const jsColumn = (name: string) => (isPlain(name) ? `d.${name}` : `d[${jsText(name)}]`);

export const jsValue = (value: Value, type: ColumnType) =>
  value === null || type === 'boolean'
    ? String(value)
    : type === 'number'
      ? String(value).replace(/Inf$/, 'Infinity')
      : jsText(String(value));

export const jsList = (values: readonly Value[], type: ColumnType) =>
  listed(
    '[',
    values.map((value) => jsValue(value, type)),
    ']',
  );

const TEMPLATES: Record<string, string> = {
  not: '!$1',
  negate: '-$1',
  '==': '$1 === $2',
  '!=': '$1 !== $2',
  '^': 'Math.pow($1, $2)',
  '%%': 'modulo($1, $2)',
  between: '$1 >= $2 && $1 <= $3',
  ...Object.fromEntries('abs sqrt exp log log2 log10 floor sign'.split(' ').map((name) => [name, `Math.${name}($1)`])),
  ceiling: 'Math.ceil($1)',
  pmin: 'Math.min($*)',
  pmax: 'Math.max($*)',
  round: 'roundToEven($*)',
  lower: '$1.toLowerCase()',
  upper: '$1.toUpperCase()',
  trim: '$1.trim()',
  nchar: 'Array.from($1).length',
  contains: '$1.includes($2)',
  starts_with: '$1.startsWith($2)',
  ends_with: '$1.endsWith($2)',
  matches: 'RegExp($2).test($1)',
  substr: "Array.from($1).slice(Math.max(0, $2 - 1), Math.max(0, $3)).join('')",
  concat: "[$*].join('')",
  year: 'new Date($1).getUTCFullYear()',
  month: 'new Date($1).getUTCMonth() + 1',
  day: 'new Date($1).getUTCDate()',
  weekday: 'new Date($1).getUTCDay() || 7',
  hour: 'new Date($1).getUTCHours()',
  minute: 'new Date($1).getUTCMinutes()',
  add_days: 'asDay(Date.parse($1) + Math.floor($2) * 86400000)',
  days_between: '(Date.parse($2) - Date.parse($1)) / 86400000',
  'as_number boolean': 'Number($1)',
  'as_number text': 'textAsNumber($1)',
  'as_text number': 'String($1)',
  'as_text boolean': 'String($1)',
  'as_text date': '$1',
  'as_text datetime': '$1',
  'as_date text': 'asDay(Date.parse($1.slice(0, 10)))',
  'as_date datetime': '$1.slice(0, 10)',
  'as_datetime date': 'new Date($1).toISOString()',
};

/** Code that is right while none of `needs` is null. */
type Guarded = Code & { needs: string[] };

const checks = (needs: readonly string[]) =>
  [...new Set(needs)].map((need) => ({ text: `${need} !== null`, rank: RANK.compare }));
const sure = (code: Code): Guarded => ({ ...code, needs: [] });
const nullable = (code: Code): Guarded => ({ ...code, needs: [bracketed(code, RANK.add)] });

export class JsExpressions {
  constructor(readonly schema: Schema) {}

  /** Code that gives the value, or null. */
  value(expr: Expr): Code {
    const { needs, ...code } = this.#guarded(expr);
    const others = needs.filter((need) => need !== bracketed(code, RANK.add));
    if (!others.length) return code;
    return { text: `${chained(checks(others), '&&', RANK.and).text} ? ${bracketed(code, 1)} : null`, rank: 0 };
  }

  /** Code that is true where the condition is, and else false. */
  holds(expr: Expr): Code {
    if (expr.kind === 'call' && (expr.name === 'and' || expr.name === 'or')) {
      return chained(
        expr.args.map((arg) => this.holds(arg)),
        expr.name === 'and' ? '&&' : '||',
        RANK[expr.name],
      );
    }
    if (expr.kind === 'column') return fill('$1 === true', [this.value(expr)]);
    const { needs, ...code } = this.#guarded(expr);
    const isSafe =
      expr.kind === 'call' &&
      (expr.name === 'one_of' || expr.name === '==') &&
      expr.args[0].kind === 'column' &&
      expr.args[1].kind === 'literal';
    return chained([...(isSafe ? [] : checks(needs)), code], '&&', RANK.and);
  }

  #guarded(expr: Expr): Guarded {
    if (expr.kind === 'column') return nullable(atom(jsColumn(expr.name)));
    if (expr.kind === 'literal') return (expr.value === null ? nullable : sure)(atom(jsValue(expr.value, expr.type)));
    const { name, args } = expr as Extract<Expr, { kind: 'call' }>;
    const values = () => args.map((arg) => this.value(arg));
    switch (name) {
      case 'is_true':
        return sure(this.holds(args[0]));
      case 'is_missing':
      case 'is_present':
        return sure(fill(`$1 ${name === 'is_missing' ? '===' : '!=='} $2`, [...values(), atom('null')]));
      case 'is_finite':
        return sure(fill('Number.isFinite($1)', values()));
      case 'is_infinite':
        return sure(fill('Math.abs($1) === Infinity', values()));
      case 'coalesce':
        return nullable({
          text: values()
            .map((each) => bracketed(each, RANK.compare))
            .join(' ?? '),
          rank: 0,
        });
      case 'and':
      case 'or':
        return nullable(fill(`${name === 'and' ? 'allOf' : 'anyOf'}($*)`, values()));
      case 'if_else': {
        const { needs, ...test } = this.#guarded(args[0]);
        const [, yes, no] = values();
        const choice = fill('$1 ? $2 : $3', [test, yes, no]);
        return { ...choice, needs: [...needs, `(${choice.text})`] };
      }
      case 'case': {
        const arms = args.map((arg, index) =>
          index % 2 || index === args.length - 1 ? bracketed(this.value(arg), 1) : `${this.holds(arg).text} ?`,
        );
        const text = arms.map((arm, index) => (index % 2 ? `${arm} :` : arm)).join(' ');
        return nullable({ text: args.length % 2 ? text : `${text} null`, rank: 0 });
      }
    }
    const parts = args.map((arg) => this.#guarded(arg));
    const needs = parts.flatMap((part) => part.needs);
    const { type } = shapeOf(args[0], this.schema);
    if (name === 'one_of') {
      return {
        ...fill('$2.includes($1)', [
          parts[0],
          atom(
            listed(
              '[',
              parts.slice(1).map(({ text }) => text),
              ']',
            ),
          ),
        ]),
        needs,
      };
    }
    const template =
      /^[<>]/.test(name) && type === 'text'
        ? `compareText($1, $2) ${name} 0`
        : (TEMPLATES[name.startsWith('as_') ? `${name} ${type}` : name] ?? `$1 ${name} $2`);
    const code = canBeNaN(expr, this.schema) ? fill('orNull($1)', [fill(template, parts)]) : fill(template, parts);
    return {
      ...code,
      needs:
        /^(orNull|asDay|textAsNumber)\(/.test(code.text) && code.rank === RANK.atom ? [...needs, code.text] : needs,
    };
  }
}
