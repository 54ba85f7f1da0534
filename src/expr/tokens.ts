export interface Token {
  kind: 'name' | 'quoted-name' | 'string' | 'number' | 'symbol' | 'end';
  text: string;
  /** The offset of its first character. */
  at: number;
}

/** A mistake in an expression or a selector, with the offset at which it stands. */
export class SyntaxProblem extends Error {
  constructor(
    readonly reason: string,
    readonly at: number,
  ) {
    super(`${reason} (at character ${at + 1})`);
  }
}

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 200;

const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?L?(?![\p{L}\p{N}_])/uy],
  ['name', /[\p{L}_.][\p{L}\p{M}\p{N}_.]*/uy],
  ['symbol', /%in%|%\/%|%%|&&|\|\||===?|!==?|<>|<=|>=|[-+*/^<>=!&|(),:%[\]]/y],
];

function readQuoted(source: string, at: number): [text: string, end: number] {
  const quote = source[at];
  let text = '';
  for (let i = at + 1; i < source.length; i++) {
    if (source[i] === quote && source[i + 1] !== quote) return [text, i + 1];
    if (source[i] === quote) text += source[++i];
    else if (source[i] === '\\' && /["'`\\]/.test(source[i + 1] ?? '')) text += source[++i];
    else if (source[i] === '\\' && /[nt]/.test(source[i + 1] ?? '')) text += source[++i] === 'n' ? '\n' : '\t';
    else text += source[i];
  }
  throw new SyntaxProblem(`This ${quote} is never closed.`, at);
}

function readToken(source: string, at: number): [Token, end: number] {
  if ('"\'`'.includes(source[at])) {
    const [text, end] = readQuoted(source, at);
    return [{ kind: source[at] === '`' ? 'quoted-name' : 'string', text, at }, end];
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    if (text) return [{ kind, text, at }, at + text.length];
  }
  throw new SyntaxProblem(`"${source[at]}" is not expected here. Put an unusual name in \`backticks\`.`, at);
}

/** The tokens of a text, with the steps that a recursive parser takes over them. */
export class Tokens {
  readonly #list: Token[] = [];
  #index = 0;
  #depth = 0;

  constructor(source: string) {
    if (source.length > MAX_LENGTH) throw new SyntaxProblem('This is longer than 100,000 characters.', MAX_LENGTH);
    for (let at = 0; at < source.length;) {
      if (/\s/.test(source[at])) at++;
      else [this.#list[this.#list.length], at] = readToken(source, at);
    }
    this.#list.push({ kind: 'end', text: '', at: source.length });
  }

  peek(ahead = 0): Token {
    return this.#list[Math.min(this.#index + ahead, this.#list.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether a token is one of these symbols or, in any letter case, words. */
  sees(spellings: readonly string[], ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return (kind === 'symbol' || kind === 'name') && spellings.includes(text.toLowerCase());
  }

  take(...spellings: string[]): Token | undefined {
    return this.sees(spellings) ? this.next() : undefined;
  }

  expect(spelling: string): void {
    if (!this.take(spelling)) throw this.unexpected(`"${spelling}"`);
  }

  unexpected(wanted: string): SyntaxProblem {
    const { kind, text, at } = this.peek();
    return new SyntaxProblem(`Expected ${wanted}, but ${kind === 'end' ? 'the text ends' : `found "${text}"`}.`, at);
  }

  /** Comma-separated items, up to and including a closing symbol. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(','));
    this.expect(close);
    return items;
  }

  /** Parses one level further in, and refuses before the stack would run out. */
  nested<T>(parse: () => T): T {
    if (++this.#depth > MAX_DEPTH) {
      throw new SyntaxProblem(`This nests deeper than ${MAX_DEPTH} levels.`, this.peek().at);
    }
    const parsed = parse();
    this.#depth--;
    return parsed;
  }
}
