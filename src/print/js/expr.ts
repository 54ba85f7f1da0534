// Prints typed expressions as JavaScript over a row `d`.
//
// A missing argument must make a result missing, but in JavaScript `null + 1` is 1. Checking at every operator would be
// unreadable. So each piece of code lists the operands that could be null, and they are checked once, at the outside:
//
//   (a + b) * 2   ->  d.a !== null && d.b !== null ? (d.a + d.b) * 2 : null
import type { Expr } from '../../expr/expr.ts';
import { inferExprColumn, type Schema } from '../../plan/schema.ts';
import { atom, bracket, fillTemplate, joinConditions, PRECEDENCE, type Code } from '../code.ts';
import { canBeNaN, caseBranches, isInequality, type Call } from '../passes/typed-expr.ts';
import { jsArray, jsColumn, jsValue } from './syntax.ts';

/**
 * The functions that JavaScript writes differently from plans, for arguments that are not null. The key of a conversion
 * ends with the type of its argument.
 */
const TEMPLATES: Record<string, string> = {
  not: '!$1',
  negate: '-$1',
  '==': '$1 === $2',
  '!=': '$1 !== $2',
  '^': 'Math.pow($1, $2)',
  '%%': 'modulo($1, $2)',
  between: '$1 >= $2 && $1 <= $3',
  abs: 'Math.abs($1)',
  sqrt: 'Math.sqrt($1)',
  exp: 'Math.exp($1)',
  log: 'Math.log($1)',
  log2: 'Math.log2($1)',
  log10: 'Math.log10($1)',
  floor: 'Math.floor($1)',
  sign: 'Math.sign($1)',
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

/** The helpers that can return null although their argument is not. */
const NULLABLE_HELPER = /^(orNull|asDay|textAsNumber)\(/;

/** Code that is right only if none of its guards is null. If one is, the result is missing. */
interface Guarded extends Code {
  guards: string[];
}

const asGuard = (code: Code) => bracket(code, PRECEDENCE.add);
const neverNull = (code: Code): Guarded => ({ ...code, guards: [] });
const maybeNull = (code: Code): Guarded => ({ ...code, guards: [asGuard(code)] });
const nullCheck = (guard: string): Code => ({ text: `${guard} !== null`, precedence: PRECEDENCE.compare });
const allTrue = (conditions: Code[]) => joinConditions(conditions, '&&', PRECEDENCE.and);

/** Whether a condition tests a column for equality with constants, which is false for null without any check. */
function isEqualityWithConstant(expr: Expr): boolean {
  if (expr.kind !== 'call' || (expr.name !== 'one_of' && expr.name !== '==')) return false;
  return expr.args[0].kind === 'column' && expr.args[1].kind === 'literal';
}

export class JsExpressions {
  constructor(readonly schema: Schema) {}

  /** Code that evaluates to the expression's value, or to null if that is missing. */
  value(expr: Expr): Code {
    const code = this.#guarded(expr);
    // Code that is its own guard evaluates to null by itself.
    const guards = code.guards.filter((guard) => guard !== asGuard(code));
    if (!guards.length) return code;
    const text = `${allTrue(guards.map(nullCheck)).text} ? ${bracket(code, PRECEDENCE.or)} : null`;
    return { text, precedence: PRECEDENCE.lowest };
  }

  /** Code that is true if the expression is true, and false if it is false or missing. */
  condition(expr: Expr): Code {
    if (expr.kind === 'call' && (expr.name === 'and' || expr.name === 'or')) {
      const conditions = expr.args.map((arg) => this.condition(arg));
      return joinConditions(conditions, expr.name === 'and' ? '&&' : '||', PRECEDENCE[expr.name]);
    }
    if (expr.kind === 'column') return fillTemplate('$1 === true', [this.value(expr)]);
    const code = this.#guarded(expr);
    return isEqualityWithConstant(expr) ? code : allTrue([...code.guards.map(nullCheck), code]);
  }

  #guarded(expr: Expr): Guarded {
    if (expr.kind === 'column') return maybeNull(atom(jsColumn(expr.name)));
    if (expr.kind === 'literal') {
      const constant = atom(jsValue(expr.value, expr.type));
      return expr.value === null ? maybeNull(constant) : neverNull(constant);
    }
    return this.#nullAwareCall(expr as Call) ?? this.#strictCall(expr as Call);
  }

  /** Prints a function that has its own rule for missing arguments. Returns undefined for any other. */
  #nullAwareCall({ name, args }: Call): Guarded | undefined {
    const values = () => args.map((arg) => this.value(arg));
    switch (name) {
      case 'is_true':
        return neverNull(this.condition(args[0]));
      case 'is_missing':
        return neverNull(fillTemplate('$1 === $2', [...values(), atom('null')]));
      case 'is_present':
        return neverNull(fillTemplate('$1 !== $2', [...values(), atom('null')]));
      case 'is_finite':
        return neverNull(fillTemplate('Number.isFinite($1)', values()));
      case 'is_infinite':
        return neverNull(fillTemplate('Math.abs($1) === Infinity', values()));
      case 'and':
        return maybeNull(fillTemplate('allOf($*)', values()));
      case 'or':
        return maybeNull(fillTemplate('anyOf($*)', values()));
      case 'coalesce': {
        const operands = values().map((value) => bracket(value, PRECEDENCE.compare));
        return maybeNull({ text: operands.join(' ?? '), precedence: PRECEDENCE.lowest });
      }
      case 'if_else': {
        const test = this.#guarded(args[0]);
        const choice = fillTemplate('$1 ? $2 : $3', [test, this.value(args[1]), this.value(args[2])]);
        return { ...choice, guards: [...test.guards, `(${choice.text})`] };
      }
      case 'case':
        return maybeNull(this.#case(args));
      default:
        return undefined;
    }
  }

  #case(args: Expr[]): Code {
    const { branches, otherwise } = caseBranches(args);
    const result = (expr: Expr) => bracket(this.value(expr), PRECEDENCE.or);
    const parts = branches.map(([condition, value]) => `${this.condition(condition).text} ? ${result(value)}`);
    parts.push(otherwise ? result(otherwise) : 'null');
    return { text: parts.join(' : '), precedence: PRECEDENCE.lowest };
  }

  /** Prints a function whose result is missing if any argument is. It inherits the guards of its arguments. */
  #strictCall(call: Call): Guarded {
    const operands = call.args.map((arg) => this.#guarded(arg));
    const guards = operands.flatMap((operand) => operand.guards);
    if (call.name === 'one_of') {
      const [operand, ...constants] = operands;
      const list = atom(jsArray(constants.map(({ text }) => text)));
      return { ...fillTemplate('$2.includes($1)', [operand, list]), guards };
    }

    let code = fillTemplate(this.#template(call), operands);
    if (canBeNaN(call, this.schema)) code = fillTemplate('orNull($1)', [code]);
    if (NULLABLE_HELPER.test(code.text) && code.precedence === PRECEDENCE.atom) guards.push(code.text);
    return { ...code, guards };
  }

  #template({ name, args }: Call): string {
    const { type } = inferExprColumn(args[0], this.schema);
    if (isInequality(name) && type === 'text') return `compareText($1, $2) ${name} 0`;
    return TEMPLATES[name.startsWith('as_') ? `${name} ${type}` : name] ?? `$1 ${name} $2`;
  }
}
