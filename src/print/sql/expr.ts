// Prints values and typed expressions as SQL. All arithmetic is done in doubles, as in the memory engine.
import type { Expr } from '../../expr/expr.ts';
import { inferExprColumn, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import {
  atom,
  bracket,
  defaultTemplate,
  fillTemplate,
  formatList,
  indentLines,
  joinConditions,
  PRECEDENCE,
  type Code,
} from '../code.ts';
import { canBeNaN, caseBranches, isInequality, typedCall, type Call } from '../passes/typed-expr.ts';
import type { Dialect } from './dialect.ts';
import { roundHalfEven } from './round.ts';

/** The SQL for a column or an expression. */
export interface Term extends Code {
  /** Whether the database holds it as an integer. Arithmetic on that would round or overflow, so it is cast first. */
  isInteger?: boolean;
}

/** @param asDouble whether a number's type must be double, and not integer or decimal */
export function sqlConstant(dialect: Dialect, value: Value, type: ColumnType, asDouble = false): string {
  const cell = toCell(value, type);
  if (cell === null) return dialect.typedNull(type);
  if (typeof cell === 'string') return dialect.text(cell);
  if (type === 'number') return dialect.number(cell, asDouble);
  if (type === 'boolean') return dialect.booleans[cell];
  return dialect.time(toValue(cell, type) as string, cell, type);
}

export const sqlAnd = (conditions: readonly Code[]) => joinConditions(conditions, 'AND', PRECEDENCE.and);

/** Their templates take two arguments, but an expression may have more. */
const PAIRWISE_FUNCTIONS = ['pmin', 'pmax', 'concat'];
/** With these, a constant takes the type of the operand beside it. */
const INFERS_CONSTANT_TYPE = /^([-+*/<>=!]+|between|one_of)$/;
/** Their templates return NULL outside their domain, and so never NaN. */
const CHECKS_DOMAIN = /^(sqrt|log)/;
const MAX_CASE_WIDTH = 70;

/** Prints expressions over the columns of one query. */
export class SqlExpressions {
  /** @param termOf returns the SQL for a column */
  constructor(
    readonly dialect: Dialect,
    readonly schema: Schema,
    readonly termOf: (name: string) => Term,
  ) {}

  /** Applies a function or an operator, by the dialect's template if it has one. */
  call(name: string, ...args: Code[]): Code {
    // An argument that starts with a minus must get brackets after another, because `--` starts a comment.
    const safeArgs = args.map((arg) =>
      arg.text.startsWith('-') ? { ...arg, precedence: Math.min(arg.precedence, PRECEDENCE.add) } : arg,
    );
    return fillTemplate(this.dialect.functions[name] ?? defaultTemplate(name), safeArgs);
  }

  /** Casts an integer to a double, and leaves anything else as it is. */
  asDouble(term: Term): Code {
    return term.isInteger ? this.call('as_double', term) : term;
  }

  /** What to put in `ORDER BY` for a column. */
  sortTerms(name: string): Code[] {
    const term = this.termOf(name);
    return this.schema.get(name)?.type === 'text' ? this.#textSortTerms(term) : [term];
  }

  /** A part of a `WHERE` clause, in which NULL is as good as false. */
  condition(expr: Expr): string {
    return bracket(this.term(expr), PRECEDENCE.and);
  }

  /** @param asDouble whether a constant must be written as a double, because nothing beside it makes it one */
  term(expr: Expr, asDouble = true): Term {
    if (expr.kind === 'column') return this.termOf(expr.name);
    if (expr.kind === 'literal') return atom(sqlConstant(this.dialect, expr.value, expr.type, asDouble));

    const call = expr as Call;
    const { name, args } = call;
    if (name === 'round') return this.term(roundHalfEven(args[0], args[1]));
    if (args.length > 2 && PAIRWISE_FUNCTIONS.includes(name)) {
      let nested = args[0];
      for (const arg of args.slice(1)) nested = typedCall(call.type as ColumnType, name, nested, arg);
      return this.term(nested);
    }
    return this.#apply(call, this.#operands(call));
  }

  #operands({ name, args, type }: Call): Term[] {
    const infersType = INFERS_CONSTANT_TYPE.test(name) && args.some((arg) => arg.kind !== 'literal');
    const terms = args.map((arg) => this.term(arg, !infersType));
    // A test can take an integer as it is, unless it is about infinity.
    const takesIntegers = type === 'boolean' && name !== 'is_finite' && name !== 'is_infinite';
    return takesIntegers ? terms : terms.map((term) => this.asDouble(term));
  }

  #apply(call: Call, operands: Term[]): Code {
    const { name, args } = call;
    const argumentType = inferExprColumn(args[0], this.schema).type;
    if (name === 'and' || name === 'or') return this.#logic(name, operands);
    if (name === 'one_of') return this.#oneOf(operands);
    if (name === 'case') return this.#case(operands, call.type as ColumnType);
    if (isInequality(name) && argumentType === 'text') return this.#compareText(name, operands);
    if (name === 'days_between') {
      const milliseconds = operands.map((operand) => this.call('as_epoch', operand));
      return fillTemplate('($2 - $1) / 86400000', milliseconds);
    }

    // A dialect's guard against division by zero is not needed with a constant divisor.
    const hasSafeDivisor = name === '/' && args[1].kind === 'literal' && args[1].value;
    const key = name.startsWith('as_') && name !== 'as_epoch' ? `${name} ${argumentType}` : name;
    const code = hasSafeDivisor ? fillTemplate('$1 / $2', operands) : this.call(key, ...operands);
    return canBeNaN(call, this.schema) && !CHECKS_DOMAIN.test(name) ? this.call('nan_as_null', code) : code;
  }

  #logic(name: 'and' | 'or', operands: Code[]): Code {
    if (!this.dialect.functions[name] || operands.length === 1) {
      return joinConditions(operands, name.toUpperCase(), PRECEDENCE[name]);
    }
    // A template takes two operands. A balanced tree of them keeps the nesting shallow.
    const half = operands.length >> 1;
    return this.call(name, this.#logic(name, operands.slice(0, half)), this.#logic(name, operands.slice(half)));
  }

  #oneOf([operand, ...constants]: Term[]): Code {
    const { functions, restrictedJoins } = this.dialect;
    const texts = constants.map(({ text }) => text);
    const left = restrictedJoins ? this.asDouble(operand) : operand;
    return fillTemplate(functions.one_of ?? '$1 IN $2', [left, atom(formatList('(', texts, ')'))]);
  }

  #case(operands: Code[], type: ColumnType): Code {
    const { dialect } = this;
    const { branches, otherwise } = caseBranches(operands);
    if (dialect.functions.case) {
      return fillTemplate(dialect.functions.case, otherwise ? operands : [...operands, atom(dialect.typedNull(type))]);
    }

    const parts = branches.map(([condition, value]) => `WHEN ${condition.text} THEN ${value.text}`);
    if (otherwise) parts.push(`ELSE ${otherwise.text}`);
    const line = parts.join(' ');
    return atom(line.length < MAX_CASE_WIDTH ? `CASE ${line} END` : `CASE\n${indentLines(parts.join('\n'))}\nEND`);
  }

  /** Text is ordered ignoring case first and then exactly, and the same way in every locale. */
  #textSortTerms(term: Code): [lowerCase: Code, exact: Code] {
    return [this.call('bytewise', this.call('lower', term)), this.call('bytewise', term)];
  }

  /** `a <= b` becomes `lower(a) < lower(b) OR (lower(a) = lower(b) AND a <= b)`. */
  #compareText(operator: string, [left, right]: Code[]): Code {
    const [lowerLeft, exactLeft] = this.#textSortTerms(left);
    const [lowerRight, exactRight] = this.#textSortTerms(right);
    const strictOperator = operator[0];
    const ignoringCase = this.call(strictOperator, lowerLeft, lowerRight);
    const tieBreak = sqlAnd([this.call('==', lowerLeft, lowerRight), this.call(operator, exactLeft, exactRight)]);
    return joinConditions([ignoringCase, tieBreak], 'OR', PRECEDENCE.or);
  }
}
