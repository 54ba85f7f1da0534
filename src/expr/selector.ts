// Selectors choose datasets, columns or values, in a language modelled on R's tidyselect:
// `age, sex`, `1:3`, `starts_with("AE") & where(is.numeric)`, `-id`.
import { isTemporal, type ColumnInfo } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';
import { ParseError, TokenStream } from './tokens.ts';

/** A dataset, a column or a value, as a selector sees it. */
export type SelectorItem = Pick<ColumnInfo, 'name'> & Partial<ColumnInfo>;

/** A text in the selector language, a position, a list of names or positions, or a function that tests each item. */
export type Selector<T = SelectorItem> = string | number | readonly (string | number)[] | ((item: T) => boolean);

/** What a selector chooses from. */
export interface SelectorContext<T extends SelectorItem> {
  items: readonly T[];
  /** The start of the error message for an unknown name, such as `adsl has no column`. */
  notFoundPrefix: string;
  /** Whether an unknown name or position is skipped, in place of being an error. */
  lenient?: boolean;
  /** Returns the names of the items that have missing values. It is called only for `where(has_missing)`. */
  incomplete?: () => ReadonlySet<string>;
}

/** The arguments of `where()`. */
const TYPE_TESTS: Record<string, (item: SelectorItem) => boolean> = {
  numeric: ({ type }) => type === 'number',
  text: ({ type }) => type === 'text',
  boolean: ({ type }) => type === 'boolean',
  date: ({ type }) => !!type && isTemporal(type),
  categorical: ({ type, levels, valueLabels }) => type === 'text' || type === 'boolean' || !!(levels ?? valueLabels),
};

const TYPE_ALIASES: Record<string, string> = {
  character: 'text',
  logical: 'boolean',
  factor: 'categorical',
  number: 'numeric',
};

/** As in tidyselect, these ignore letter case. */
const NAME_TESTS: Record<string, (name: string, pattern: string) => boolean> = {
  starts_with: (name, part) => name.toLowerCase().startsWith(part.toLowerCase()),
  ends_with: (name, part) => name.toLowerCase().endsWith(part.toLowerCase()),
  contains: (name, part) => name.toLowerCase().includes(part.toLowerCase()),
  matches: (name, pattern) => new RegExp(pattern, 'i').test(name),
};

/** Two or more words with spaces between them, which can only be meant as one name. */
const SEVERAL_WORDS = /^[\p{L}\p{N}_.]+( [\p{L}\p{N}_.]+)+$/u;

/** The items that a selector chooses, each once, in the order in which it names them. */
export function select<T extends SelectorItem>(selector: Selector<T>, universe: SelectorContext<T>): T[] {
  const indexes = new SelectorEvaluator(universe).evaluate(selector);
  return [...new Set(indexes)].map((index) => universe.items[index]);
}

const inBackticks = (name: string) => `\`${name.replace(/[`\\]/g, '\\$&')}\``;

/**
 * A recursive-descent parser that evaluates as it goes, and builds no tree. Its methods return the indexes of the
 * chosen items, in order. From the loosest level of precedence to the tightest:
 *
 *     list           a, b, -c
 *     union          a | b
 *     intersection   a & b
 *     term           !a, c(a, b), starts_with("a"), a:b, a
 */
class SelectorEvaluator<T extends SelectorItem> {
  readonly #indexByName: Map<string, number>;

  constructor(readonly universe: SelectorContext<T>) {
    this.#indexByName = new Map(universe.items.map(({ name }, index) => [name, index]));
  }

  evaluate(selector: Selector<T>): number[] {
    if (typeof selector === 'function') return this.#where(selector);
    if (typeof selector === 'string') return this.#parse(selector);
    const keys = Array.isArray(selector) ? selector : [selector];
    return keys.flatMap((key) => this.#find(key));
  }

  #all(): number[] {
    return [...this.universe.items.keys()];
  }

  #where(test: (item: T) => boolean): number[] {
    return this.#all().filter((index) => test(this.universe.items[index]));
  }

  /** Finds an item by its name, or by its position from 1. Returns one index, or none if the key is skipped. */
  #find(key: string | number, lenient = this.universe.lenient): number[] {
    const { items, notFoundPrefix: lacks } = this.universe;
    const index = typeof key === 'number' ? key - 1 : (this.#indexByName.get(key) ?? -1);
    if (items[index]) return [index];

    if (lenient || (typeof key === 'number' && items.length === 0)) return [];
    if (typeof key === 'number') throw new Error(`${lacks} at position ${key}. There are ${items.length}.`);
    throw new Error(`${lacks} "${key}". ${suggest(key, [...this.#indexByName.keys()])}`);
  }

  #parse(source: string): number[] {
    const trimmed = source.trim();
    if (this.#indexByName.has(trimmed)) return this.#find(trimmed);
    if (!trimmed) return [];

    const tokens = new TokenStream(this.#quoteNames(source));
    const chosen = this.#list(tokens);
    tokens.expectEnd('a comma');
    return chosen;
  }

  /** Real names take priority over syntax, so that `Body Mass (g), Sex` needs no quotes. */
  #quoteNames(source: string): string {
    const pieces = source.split(',').map((piece) => piece.trim());
    const isName = (piece: string) => this.#indexByName.has(piece);

    // If the source has quotes, a comma may be inside them, and the pieces cannot be trusted.
    if (/["'`]/.test(source) && !pieces.every(isName)) return source;
    return pieces.map((piece) => (isName(piece) || SEVERAL_WORDS.test(piece) ? inBackticks(piece) : piece)).join(', ');
  }

  #list(tokens: TokenStream): number[] {
    // A list that starts by removing items removes them from all the items.
    const chosen = new Set(tokens.matches(['-']) ? this.#all() : []);
    do {
      const isRemoval = tokens.accept('-') !== undefined;
      for (const index of tokens.nested(() => this.#union(tokens))) {
        if (isRemoval) chosen.delete(index);
        else chosen.add(index);
      }
    } while (tokens.accept(','));
    return [...chosen];
  }

  #union(tokens: TokenStream): number[] {
    let chosen = this.#intersection(tokens);
    while (tokens.accept('|', '||')) chosen = [...new Set([...chosen, ...this.#intersection(tokens)])];
    return chosen;
  }

  #intersection(tokens: TokenStream): number[] {
    let chosen = this.#term(tokens);
    while (tokens.accept('&', '&&')) {
      const right = new Set(this.#term(tokens));
      chosen = chosen.filter((index) => right.has(index));
    }
    return chosen;
  }

  #term(tokens: TokenStream): number[] {
    if (tokens.accept('!', '-')) {
      const excluded = new Set(tokens.nested(() => this.#term(tokens)));
      return this.#all().filter((index) => !excluded.has(index));
    }

    tokens.acceptVectorPrefix();
    if (tokens.accept('(')) {
      const chosen = this.#list(tokens);
      tokens.expect(')');
      return chosen;
    }

    const isCall = tokens.peek().kind === 'name' && tokens.matches(['('], 1);
    return isCall ? this.#call(tokens) : this.#itemOrRange(tokens);
  }

  #itemOrRange(tokens: TokenStream): number[] {
    const first = this.#find(this.#key(tokens));
    if (!tokens.accept(':')) return first;

    // When lenient, `1:5` of three items is those three.
    const { lenient, items } = this.universe;
    let lastKey = this.#key(tokens);
    if (lenient && typeof lastKey === 'number') lastKey = Math.min(lastKey, items.length);

    const [from] = first;
    const [to] = this.#find(lastKey);
    if (from === undefined || to === undefined) return [];
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => from + Math.sign(to - from) * index);
  }

  #key(tokens: TokenStream): string | number {
    const { kind, text } = tokens.expectOperand('a name, a position or a selector');
    return kind === 'number' ? parseFloat(text) : text;
  }

  #call(tokens: TokenStream): number[] {
    const { text: name, offset } = tokens.next();
    const args = this.#arguments(tokens);
    if (name === 'everything') return this.#all();
    if (name === 'all_of' || name === 'any_of') return args.flatMap((arg) => this.#find(arg, name === 'any_of'));
    if (name === 'where') {
      const tests = args.map((arg) => this.#typeTest(arg, offset));
      return this.#where((item) => tests.some((test) => test(item)));
    }
    if (Object.hasOwn(NAME_TESTS, name)) {
      return this.#where((item) => args.some((arg) => NAME_TESTS[name](item.name, arg)));
    }

    const known = ['everything', 'all_of', 'any_of', 'where', ...Object.keys(NAME_TESTS)];
    throw new ParseError(`There is no selector "${name}". ${suggest(name, known)}`, offset);
  }

  /** The arguments of a call, as texts. Those in `c(...)` are flattened. */
  #arguments(tokens: TokenStream): string[] {
    const args: string[] = [];
    tokens.expect('(');
    if (tokens.accept(')')) return args;
    do {
      if (tokens.acceptVectorPrefix()) args.push(...tokens.nested(() => this.#arguments(tokens)));
      else args.push(String(this.#key(tokens)));
    } while (tokens.accept(',', '|'));
    tokens.expect(')');
    return args;
  }

  /** The test for one argument of `where()`, which can be written as `numeric`, `is.numeric` or `is_numeric`. */
  #typeTest(arg: string, offset: number): (item: SelectorItem) => boolean {
    const bare = arg.replace(/^is[._]/, '').toLowerCase();
    const name = Object.hasOwn(TYPE_ALIASES, bare) ? TYPE_ALIASES[bare] : bare;
    if (Object.hasOwn(TYPE_TESTS, name)) return TYPE_TESTS[name];
    if (name === 'has_missing') {
      const incomplete = this.universe.incomplete?.();
      return (item) => incomplete?.has(item.name) ?? false;
    }

    const known = [...Object.keys(TYPE_TESTS), 'has_missing'];
    throw new ParseError(`where() has no "${arg}". ${suggest(arg, known)}`, offset);
  }
}
