// The tokenizer for both small languages: expressions (parse.ts) and selectors (selector.ts).

export interface Token {
  /** A `quoted-name` is in backticks, and a `string` in single or double quotes. */
  kind: 'name' | 'quoted-name' | 'string' | 'number' | 'symbol' | 'end';
  /** Its text, with any quotes and escapes resolved. */
  text: string;
  /** Where it starts in the source. */
  offset: number;
}

/** An error in an expression or a selector, with its offset in the source. */
export class ParseError extends Error {
  constructor(
    readonly reason: string,
    readonly offset: number,
  ) {
    super(`${reason} (at character ${offset + 1})`);
  }
}

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 200;

const QUOTES = '"\'`';

/** What the character after a backslash stands for. Any other backslash stays, so that `"\d"` works as a pattern. */
const ESCAPES: Record<string, string | undefined> = { '"': '"', "'": "'", '`': '`', '\\': '\\', n: '\n', t: '\t' };

/** The first that matches wins. As in R, a number can end in `L`, and a name can contain dots. */
const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?L?(?![\p{L}\p{N}_])/uy],
  ['name', /[\p{L}_.][\p{L}\p{M}\p{N}_.]*/uy],
  ['symbol', /%in%|%\/%|%%|&&|\|\||===?|!==?|<>|<=|>=|[-+*/^<>=!&|(),:%[\]]/y],
];

function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) throw new ParseError('This is longer than 100,000 characters.', MAX_LENGTH);
  const tokens: Token[] = [];
  let offset = 0;
  while (offset < source.length) {
    if (/\s/.test(source[offset])) {
      offset++;
      continue;
    }
    const { token, end } = QUOTES.includes(source[offset]) ? readQuoted(source, offset) : readUnquoted(source, offset);
    tokens.push(token);
    offset = end;
  }
  tokens.push({ kind: 'end', text: '', offset: source.length });
  return tokens;
}

/** A quote within quotes can be doubled, as in SQL, or follow a backslash, as in R. */
function readQuoted(source: string, offset: number): { token: Token; end: number } {
  const quote = source[offset];
  let text = '';
  let index = offset + 1;
  while (index < source.length) {
    const char = source[index];
    const next = source[index + 1];
    if (char === quote && next !== quote) {
      return { token: { kind: quote === '`' ? 'quoted-name' : 'string', text, offset }, end: index + 1 };
    }
    const isEscape = char === quote || (char === '\\' && ESCAPES[next] !== undefined);
    text += isEscape ? ESCAPES[next] : char;
    index += isEscape ? 2 : 1;
  }
  throw new ParseError(`This ${quote} is never closed.`, offset);
}

function readUnquoted(source: string, offset: number): { token: Token; end: number } {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    const text = pattern.exec(source)?.[0];
    if (text) return { token: { kind, text, offset }, end: offset + text.length };
  }
  throw new ParseError(`"${source[offset]}" is not expected here. Put an unusual name in \`backticks\`.`, offset);
}

/** A cursor over the tokens of a text, for a recursive-descent parser. Past the end, every token is the `end` token. */
export class TokenStream {
  readonly #tokens: Token[];
  #index = 0;
  #depth = 0;

  constructor(source: string) {
    this.#tokens = tokenize(source);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether a coming token is one of these symbols or keywords. Keywords match in any letter case. */
  matches(texts: readonly string[], ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return (kind === 'symbol' || kind === 'name') && texts.includes(text.toLowerCase());
  }

  /** Consumes the next token if it is one of these symbols or keywords. */
  accept(...texts: string[]): Token | undefined {
    return this.matches(texts) ? this.next() : undefined;
  }

  /** Consumes this symbol or keyword, or throws. */
  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  /** Consumes a name, a string or a number, or throws. */
  expectOperand(description: string): Token {
    const { kind } = this.peek();
    if (kind === 'symbol' || kind === 'end') throw this.unexpected(description);
    return this.next();
  }

  /** Throws if any token is left. `description` says what could have come next. */
  expectEnd(description: string): void {
    if (this.peek().kind !== 'end') throw this.unexpected(description);
  }

  /** Consumes the `c` of R's `c(...)`, after which the rest reads as a list in parentheses. */
  acceptVectorPrefix(): boolean {
    return this.matches(['('], 1) && this.accept('c') !== undefined;
  }

  /** Returns the error for finding the next token in place of something else. */
  unexpected(description: string): ParseError {
    const { kind, text, offset } = this.peek();
    const found = kind === 'end' ? 'the text ends' : `found "${text}"`;
    return new ParseError(`Expected ${description}, but ${found}.`, offset);
  }

  /** Parses comma-separated items, up to and including a closing symbol. */
  list<T>(close: string, parseItem: () => T): T[] {
    if (this.accept(close)) return [];
    const items = [parseItem()];
    while (this.accept(',')) items.push(parseItem());
    this.expect(close);
    return items;
  }

  /** Parses one level deeper. It limits the depth, so that no input can overflow the stack. */
  nested<T>(parse: () => T): T {
    this.#depth++;
    if (this.#depth > MAX_DEPTH) {
      throw new ParseError(`This nests deeper than ${MAX_DEPTH} levels.`, this.peek().offset);
    }
    const parsed = parse();
    this.#depth--;
    return parsed;
  }
}
