import type { Value } from '../table/types.ts';
import { literal, type Expr } from './expr.ts';
import { SyntaxProblem, Tokens, type Token } from './tokens.ts';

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

const SPELLINGS: Record<string, string> = { '=': '==', '===': '==', '!==': '!=', '<>': '!=', '%': '%%' };
const COMPARISONS = ['==', '=', '===', '!=', '!==', '<>', '<', '<=', '>', '>='];
const MAX_MEMBERS = 100_000;

const operation = ({ text, at }: Token, args: Expr[], name = SPELLINGS[text] ?? text): Expr => ({
  kind: 'call',
  name,
  args,
  at,
});

/** One method for each level of precedence, loosest first. The levels are R's. */
class Parser {
  constructor(readonly tokens: Tokens) {}

  either(): Expr {
    return this.tokens.nested(() => this.#joined('or', ['|', '||', 'or'], () => this.#both()));
  }

  #both(): Expr {
    return this.#joined('and', ['&', '&&', 'and'], () => this.#negation());
  }

  #joined(name: string, spellings: string[], part: () => Expr): Expr {
    const args = [part()];
    const first = this.tokens.peek();
    while (this.tokens.take(...spellings)) args.push(part());
    return args.length > 1 ? operation(first, args, name) : args[0];
  }

  #negation(): Expr {
    const not = this.tokens.take('!', 'not');
    return not ? operation(not, [this.tokens.nested(() => this.#negation())], 'not') : this.#comparison();
  }

  #comparison(): Expr {
    const { tokens } = this;
    const left = this.#sum();
    const comparison = tokens.take(...COMPARISONS);
    if (comparison) {
      const compared = operation(comparison, [left, this.#sum()]);
      if (tokens.sees(COMPARISONS)) throw new SyntaxProblem('Join two comparisons with "and".', tokens.peek().at);
      return compared;
    }
    const is = tokens.take('is');
    const not = is || tokens.sees(['in', 'between'], 1) ? tokens.take('not') : undefined;
    const test = is ? this.#missing(is, left) : this.#wordTest(left);
    return not ? operation(not, [test], 'not') : test;
  }

  #missing(is: Token, of: Expr): Expr {
    if (!this.tokens.take('null', 'missing', 'na')) throw this.tokens.unexpected('"missing" or "null"');
    return operation(is, [of], 'is_missing');
  }

  #wordTest(of: Expr): Expr {
    const word = this.tokens.take('in', 'between');
    if (!word) return of;
    if (word.text.toLowerCase() === 'in') return { kind: 'in', of, values: this.#members(), at: word.at };
    const low = this.#sum();
    this.tokens.expect('and');
    return operation(word, [of, low, this.#sum()], 'between');
  }

  #sum(): Expr {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/'], () => this.#special()));
  }

  #chain(spellings: string[], part: () => Expr, left = part()): Expr {
    const operator = this.tokens.take(...spellings);
    return operator
      ? this.tokens.nested(() => this.#chain(spellings, part, operation(operator, [left, part()])))
      : left;
  }

  #special(): Expr {
    const of = this.#chain(['%%', '%/%', '%'], () => this.#signed());
    const membership = this.tokens.take('%in%');
    return membership ? { kind: 'in', of, values: this.#members(), at: membership.at } : of;
  }

  #signed(): Expr {
    const sign = this.tokens.take('-', '+');
    if (!sign) {
      const base = this.#atom();
      const power = this.tokens.take('^');
      return power ? operation(power, [base, this.tokens.nested(() => this.#signed())]) : base;
    }
    const operand = this.tokens.nested(() => this.#signed());
    return sign.text === '+' ? operand : operation(sign, [operand], 'negate');
  }

  #atom(): Expr {
    const { tokens } = this;
    if (tokens.take('(')) {
      const inner = this.either();
      tokens.expect(')');
      return inner;
    }
    if (['symbol', 'end'].includes(tokens.peek().kind)) throw tokens.unexpected('a column or a value');
    const { kind, text, at } = tokens.next();
    if (kind === 'number') return { ...literal(parseFloat(text)), at };
    if (kind === 'string') return { ...literal(text), at };
    if (kind === 'name' && tokens.take('(')) {
      return { kind: 'call', name: text, args: tokens.list(')', () => this.either()), at };
    }
    if (kind === 'name' && CONSTANTS.has(text)) return { ...literal(CONSTANTS.get(text) ?? null), at };
    return { kind: 'column', name: text, at };
  }

  #members(): Value[] {
    const { tokens } = this;
    if (tokens.sees(['('], 1)) tokens.take('c');
    const open = tokens.take('(', '[');
    if (!open) return this.#member();
    let count = 0;
    const limited = () => {
      const values = this.#member();
      if ((count += values.length) > MAX_MEMBERS) {
        throw new SyntaxProblem('A list holds at most 100,000 values.', open.at);
      }
      return values;
    };
    return tokens.list(open.text === '(' ? ')' : ']', limited).flat();
  }

  /** One constant, or the whole numbers of `a:b`. */
  #member(): Value[] {
    const from = this.#constant();
    const colon = this.tokens.take(':');
    if (!colon) return [from];
    const to = this.#constant();
    if (typeof from !== 'number' || typeof to !== 'number' || Math.abs(to - from) >= MAX_MEMBERS) {
      throw new SyntaxProblem('":" takes two numbers that are less than 100,000 apart.', colon.at);
    }
    return Array.from({ length: Math.floor(Math.abs(to - from)) + 1 }, (_, step) => from + Math.sign(to - from) * step);
  }

  #constant(): Value {
    const negative = this.tokens.take('-');
    const { at } = this.tokens.peek();
    const atom = this.#atom();
    const inner = atom.kind === 'call' && /^(as\.)?date$/i.test(atom.name) ? atom.args[0] : atom;
    if (inner?.kind !== 'literal' || (negative && inner.type !== 'number')) {
      throw new SyntaxProblem('A list holds only constants. Put text in quotes.', at);
    }
    return !negative ? inner.value : inner.value === 'Inf' ? '-Inf' : -Number(inner.value);
  }
}

/** Parses an expression. Its names and types are still to be checked. */
export function parseExpr(source: string): Expr {
  const tokens = new Tokens(source);
  const expr = new Parser(tokens).either();
  if (tokens.peek().kind !== 'end') throw tokens.unexpected('an operator');
  return expr;
}

/** Parses `name = expression, name = expression`. */
export function parseAssignments(source: string): [name: string, expr: Expr][] {
  const tokens = new Tokens(source);
  const assignments: [string, Expr][] = [];
  do {
    if (!['name', 'quoted-name'].includes(tokens.peek().kind)) throw tokens.unexpected('the name of a new column');
    const { text } = tokens.next();
    tokens.expect('=');
    assignments.push([text, new Parser(tokens).either()]);
  } while (tokens.take(','));
  if (tokens.peek().kind !== 'end') throw tokens.unexpected('an operator or a comma');
  return assignments;
}
