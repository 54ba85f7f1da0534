import { literal, type Expr } from '../../expr/expr.ts';
import { shapeOf, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import { atom, bracketed, chained, fill, indented, listed, RANK, type Code } from '../code.ts';
import { canBeNaN, number, test, typed } from '../passes/spell.ts';
import type { Dialect } from './dialect.ts';

/** `whole` marks a number that the database holds as an integer, whose arithmetic would round or overflow. */
export type Term = Code & { whole?: boolean };

export function sqlConstant(dialect: Dialect, value: Value, type: ColumnType, exact = false): string {
  const cell = toCell(value, type);
  if (cell === null) return dialect.nothing(type);
  if (typeof cell === 'string') return dialect.text(cell);
  if (type === 'number') return dialect.number(cell, exact);
  return type === 'boolean' ? dialect.truth[cell] : dialect.time(toValue(cell, type) as string, cell, type);
}

/** R's rounding: the nearer of the two candidates, and the even one in a tie. */
function rounded([x, digits = literal(0)]: Expr[]): Expr {
  const places = digits.kind === 'literal' && digits.value !== null ? Math.trunc(Number(digits.value)) : undefined;
  const scale =
    places === undefined ? number('^', 10, number('floor', number('abs', digits))) : literal(10 ** Math.abs(places));
  const scaled = (there: string, back: string) => {
    const by = (name: string, of: Expr) => (places === 0 ? of : number(name, of, scale));
    const whole = number('floor', by(there, x));
    const below = by(back, whole);
    const above = by(back, number('+', whole, 1));
    const under = number('-', x, below);
    const over = number('-', above, x);
    const isEven = test('==', number('*', number('floor', number('/', whole, 2)), 2), whole);
    return typed(
      'number',
      'case',
      test('>=', number('abs', whole), literal(2 ** 52)),
      x,
      test('or', test('<', under, over), test('and', test('==', under, over), isEven)),
      below,
      above,
    );
  };
  if (places !== undefined) return places < 0 ? scaled('/', '*') : scaled('*', '/');
  return typed('number', 'case', test('<', digits, literal(0)), scaled('/', '*'), scaled('*', '/'));
}

export class SqlExpressions {
  constructor(
    readonly dialect: Dialect,
    readonly schema: Schema,
    readonly termOf: (name: string) => Term,
  ) {}

  call(name: string, ...args: Code[]): Code {
    const template = this.dialect.functions[name] ?? (/^\w/.test(name) ? `${name}($*)` : `$1 ${name} $2`);
    // Two minus signs in a row would start a comment.
    return fill(
      template,
      args.map((arg) => (arg.text.startsWith('-') ? { ...arg, rank: Math.min(arg.rank, RANK.add) } : arg)),
    );
  }

  double(term: Term): Code {
    return term.whole ? this.call('whole', term) : term;
  }

  #logic(name: 'and' | 'or', terms: Code[]): Code {
    if (!this.dialect.functions[name] || terms.length === 1) return chained(terms, name.toUpperCase(), RANK[name]);
    const half = terms.length >> 1;
    return this.call(name, this.#logic(name, terms.slice(0, half)), this.#logic(name, terms.slice(half)));
  }

  #ordered(term: Code): Code[] {
    return [this.call('lower', term), term].map((each) => this.call('text_key', each));
  }

  /** What text is sorted by: without regard to case first, and the same in every locale. */
  sortTerms(name: string): Code[] {
    return this.schema.get(name)?.type === 'text' ? this.#ordered(this.termOf(name)) : [this.termOf(name)];
  }

  /** @param exact whether a constant must be a double, because nothing beside it makes it one */
  term(expr: Expr, exact = true): Term {
    const { dialect, schema } = this;
    if (expr.kind === 'column') return this.termOf(expr.name);
    if (expr.kind === 'literal') return atom(sqlConstant(dialect, expr.value, expr.type, exact));
    const { name, args, type: gives } = expr as Extract<Expr, { kind: 'call' }>;
    if (name === 'round') return this.term(rounded(args));
    if (args.length > 2 && /^(pm..|concat)$/.test(name)) {
      return this.term(args.reduce((a, b) => typed(gives as ColumnType, name, a, b)));
    }
    const { type } = shapeOf(args[0], schema);
    const isBeside = /^([-+*/<>=!]+|between|one_of)$/.test(name) && args.some((arg) => arg.kind !== 'literal');
    const isTest = gives === 'boolean' && !name.startsWith('is_fin') && name !== 'is_infinite';
    const given = args.map((arg) => this.term(arg, !isBeside));
    const terms = isTest ? given : given.map((term) => this.double(term));
    if (name === 'and' || name === 'or') return this.#logic(name, terms);
    if (name === 'one_of') {
      return fill(dialect.functions.one_of ?? '$1 IN $2', [
        dialect.plainJoins ? this.double(terms[0]) : terms[0],
        atom(
          listed(
            '(',
            terms.slice(1).map(({ text }) => text),
            ')',
          ),
        ),
      ]);
    }
    if (name === 'case') {
      if (dialect.functions.case) {
        return fill(
          dialect.functions.case,
          args.length % 2 ? terms : [...terms, atom(dialect.nothing(gives as ColumnType))],
        );
      }
      const arms = terms.flatMap((term, index) =>
        index % 2
          ? `WHEN ${terms[index - 1].text} THEN ${term.text}`
          : index === terms.length - 1
            ? `ELSE ${term.text}`
            : [],
      );
      return atom(
        arms.join(' ').length < 70 ? `CASE ${arms.join(' ')} END` : `CASE\n${indented(arms.join('\n'))}\nEND`,
      );
    }
    if (/^[<>]/.test(name) && type === 'text') {
      const [[a, exactA], [b, exactB]] = terms.map((term) => this.#ordered(term));
      return chained(
        [this.call(name[0], a, b), chained([this.call('==', a, b), this.call(name, exactA, exactB)], 'AND', RANK.and)],
        'OR',
        RANK.or,
      );
    }
    if (name === 'days_between') {
      return fill(
        '($2 - $1) / 86400000',
        terms.map((term) => this.call('as_epoch', term)),
      );
    }
    const hasPlainDivisor = name === '/' && args[1].kind === 'literal' && args[1].value;
    const code = hasPlainDivisor
      ? fill('$1 / $2', terms)
      : this.call(name.startsWith('as_') && name !== 'as_epoch' ? `${name} ${type}` : name, ...terms);
    return canBeNaN(expr, schema) && !/^(sqrt|log)/.test(name) ? this.call('unless_nan', code) : code;
  }

  /** As a part of a `WHERE`, where missing is as good as false. */
  condition(expr: Expr): string {
    return bracketed(this.term(expr), RANK.and);
  }
}
