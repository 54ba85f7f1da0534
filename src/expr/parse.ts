import type { Value } from '../table/types.ts';
import { literal, type Expr } from './expr.ts';
import { ParseError, TokenStream, type Token } from './tokens.ts';

const CONSTANTS = new Map<string, Value>([
  ['TRUE', true],
  ['true', true],
  ['FALSE', false],
  ['false', false],
  ['NA', null],
  ['NULL', null],
  ['null', null],
  ['Inf', Infinity],
]);

/** The operators of SQL and JavaScript, and R's for each. */
const OPERATOR_ALIASES: Record<string, string> = { '=': '==', '===': '==', '!==': '!=', '<>': '!=', '%': '%%' };
const COMPARISONS = ['==', '=', '===', '!=', '!==', '<>', '<', '<=', '>', '>='];
const MAX_LIST_LENGTH = 100_000;

/** Parses an expression. `checkExpr` then checks its names and types. */
export function parseExpr(source: string): Expr {
  const tokens = new TokenStream(source);
  const expr = new Parser(tokens).expression();
  tokens.expectEnd('an operator');
  return expr;
}

/** Parses `name = expression, name = expression`. */
export function parseAssignments(source: string): [name: string, expr: Expr][] {
  const tokens = new TokenStream(source);
  const parser = new Parser(tokens);
  const assignments: [string, Expr][] = [];
  do {
    const { kind, text: name } = tokens.peek();
    if (kind !== 'name' && kind !== 'quoted-name') throw tokens.unexpected('the name of a new column');
    tokens.next();
    tokens.expect('=');
    assignments.push([name, parser.expression()]);
  } while (tokens.accept(','));
  tokens.expectEnd('an operator or a comma');
  return assignments;
}

/** A call that errors will attribute to this token. */
function callAt(token: Token, name: string, args: Expr[]): Expr {
  return { kind: 'call', name, args, at: token.offset };
}

function binaryCall(operator: Token, left: Expr, right: Expr): Expr {
  return callAt(operator, OPERATOR_ALIASES[operator.text] ?? operator.text, [left, right]);
}

/**
 * A recursive-descent parser, with one method for each level of precedence. The levels are R's, and SQL's keywords are
 * accepted too. Each level parses its operands with the one below, which binds more tightly:
 *
 *     expression   a | b          a or b
 *     and          a & b          a and b
 *     not          !a             not a
 *     comparison   a < b          a is null, a in (1, 2), a between 1 and 2
 *     sum          a + b          a - b
 *     product      a * b          a / b
 *     special      a %% b         a %/% b, a %in% c(1, 2)
 *     signed       -a
 *     power        a ^ b
 *     atom         (a)            1, "text", column, f(a, b)
 */
class Parser {
  constructor(readonly tokens: TokenStream) {}

  expression(): Expr {
    return this.tokens.nested(() => this.#variadic('or', ['|', '||', 'or'], () => this.#and()));
  }

  #and(): Expr {
    return this.#variadic('and', ['&', '&&', 'and'], () => this.#not());
  }

  #not(): Expr {
    const not = this.tokens.accept('!', 'not');
    if (!not) return this.#comparison();
    const operand = this.tokens.nested(() => this.#not());
    return callAt(not, 'not', [operand]);
  }

  #comparison(): Expr {
    const { tokens } = this;
    const left = this.#sum();

    const operator = tokens.accept(...COMPARISONS);
    if (operator) {
      const right = this.#sum();
      if (tokens.matches(COMPARISONS)) {
        throw new ParseError('Join two comparisons with "and".', tokens.peek().offset);
      }
      return binaryCall(operator, left, right);
    }

    // SQL's tests can have a `not` in the middle: `is not null`, `not in` and `not between`.
    const is = tokens.accept('is');
    const mayBeNegated = is !== undefined || tokens.matches(['in', 'between'], 1);
    const not = mayBeNegated ? tokens.accept('not') : undefined;
    const test = is ? this.#missingTest(is, left) : this.#inOrBetween(left);
    return not ? callAt(not, 'not', [test]) : test;
  }

  #missingTest(is: Token, operand: Expr): Expr {
    if (!this.tokens.accept('null', 'missing', 'na')) throw this.tokens.unexpected('"missing" or "null"');
    return callAt(is, 'is_missing', [operand]);
  }

  /** Returns the operand itself if neither keyword follows. */
  #inOrBetween(operand: Expr): Expr {
    const { tokens } = this;
    if (tokens.matches(['in'])) return this.#membership(tokens.next(), operand);

    const between = tokens.accept('between');
    if (!between) return operand;
    const low = this.#sum();
    tokens.expect('and');
    const high = this.#sum();
    return callAt(between, 'between', [operand, low, high]);
  }

  #sum(): Expr {
    return this.#leftAssociative(['+', '-'], () => this.#product());
  }

  #product(): Expr {
    return this.#leftAssociative(['*', '/'], () => this.#special());
  }

  /** R's operators of the form `%op%`. */
  #special(): Expr {
    const left = this.#leftAssociative(['%%', '%/%', '%'], () => this.#signed());
    const operator = this.tokens.accept('%in%');
    return operator ? this.#membership(operator, left) : left;
  }

  #signed(): Expr {
    const sign = this.tokens.accept('-', '+');
    if (!sign) return this.#power();
    const operand = this.tokens.nested(() => this.#signed());
    return sign.text === '+' ? operand : callAt(sign, 'negate', [operand]);
  }

  /** The exponent is parsed one level up, so it can have a sign, and `a ^ b ^ c` is `a ^ (b ^ c)`. */
  #power(): Expr {
    const base = this.#atom();
    const operator = this.tokens.accept('^');
    if (!operator) return base;
    const exponent = this.tokens.nested(() => this.#signed());
    return binaryCall(operator, base, exponent);
  }

  #atom(): Expr {
    const { tokens } = this;
    if (tokens.accept('(')) {
      const inner = this.expression();
      tokens.expect(')');
      return inner;
    }

    const token = tokens.expectOperand('a column or a value');
    const { kind, text, offset } = token;
    if (kind === 'number') return { ...literal(parseFloat(text)), at: offset };
    if (kind === 'string') return { ...literal(text), at: offset };
    if (kind === 'name' && tokens.accept('(')) {
      const args = tokens.list(')', () => this.expression());
      return callAt(token, text, args);
    }
    if (kind === 'name' && CONSTANTS.has(text)) return { ...literal(CONSTANTS.get(text) ?? null), at: offset };
    return { kind: 'column', name: text, at: offset };
  }

  /** Parses `a & b & c` as one call with three arguments. */
  #variadic(name: string, operators: string[], parseOperand: () => Expr): Expr {
    const args = [parseOperand()];
    const firstOperator = this.tokens.peek();
    while (this.tokens.accept(...operators)) args.push(parseOperand());
    return args.length > 1 ? callAt(firstOperator, name, args) : args[0];
  }

  /** Parses `a - b - c` as `(a - b) - c`. Each operator deepens the tree, so it counts towards the limit on nesting. */
  #leftAssociative(operators: string[], parseOperand: () => Expr): Expr {
    const extend = (left: Expr): Expr => {
      const operator = this.tokens.accept(...operators);
      if (!operator) return left;
      return this.tokens.nested(() => extend(binaryCall(operator, left, parseOperand())));
    };
    return extend(parseOperand());
  }

  #membership(operator: Token, operand: Expr): Expr {
    return { kind: 'in', of: operand, values: this.#valueList(), at: operator.offset };
  }

  /** Parses `c(1, 2)`, `(1, 2)`, `[1, 2]`, or a single item. */
  #valueList(): Value[] {
    const { tokens } = this;
    tokens.acceptVectorPrefix();
    const open = tokens.accept('(', '[');
    if (!open) return this.#listItem();

    let count = 0;
    const items = tokens.list(open.text === '(' ? ')' : ']', () => {
      const values = this.#listItem();
      count += values.length;
      if (count > MAX_LIST_LENGTH) throw new ParseError('A list holds at most 100,000 values.', open.offset);
      return values;
    });
    return items.flat();
  }

  /** Parses one constant, or a sequence such as `1:5`. */
  #listItem(): Value[] {
    const from = this.#constant();
    const colon = this.tokens.accept(':');
    if (!colon) return [from];

    const to = this.#constant();
    if (typeof from !== 'number' || typeof to !== 'number' || Math.abs(to - from) >= MAX_LIST_LENGTH) {
      throw new ParseError('":" takes two numbers that are less than 100,000 apart.', colon.offset);
    }
    const length = Math.floor(Math.abs(to - from)) + 1;
    return Array.from({ length }, (_, index) => from + Math.sign(to - from) * index);
  }

  #constant(): Value {
    const minus = this.tokens.accept('-');
    const { offset } = this.tokens.peek();
    const atom = this.#atom();

    // In a list, `as.Date("2024-03-01")` stands for its text, which is later converted to the column's type.
    const isDateCall = atom.kind === 'call' && /^(as\.)?date$/i.test(atom.name);
    const constant = isDateCall ? atom.args[0] : atom;
    if (constant?.kind !== 'literal' || (minus && constant.type !== 'number')) {
      throw new ParseError('A list holds only constants. Put text in quotes.', offset);
    }

    if (!minus) return constant.value;
    return constant.value === 'Inf' ? '-Inf' : -Number(constant.value);
  }
}
