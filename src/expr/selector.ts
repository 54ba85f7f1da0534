import { isTemporal, type ColumnInfo } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';
import { SyntaxProblem, Tokens } from './tokens.ts';

/** A dataset, a column or a value, as a selector sees it. */
export type Item = Pick<ColumnInfo, 'name'> & Partial<ColumnInfo>;

/** The selector language, a list of names or positions, or a test of each item. */
export type Selector<T = Item> = string | number | readonly (string | number)[] | ((item: T) => boolean);

export interface Universe<T extends Item> {
  items: readonly T[];
  /** Starts the error for an unknown name: `adsl has no column`. */
  lacks: string;
  /** Whether an unknown name or position is passed over. */
  lenient?: boolean;
  /** The names of the items that have missing values. */
  incomplete?: () => ReadonlySet<string>;
}

const KINDS: Record<string, (item: Item) => boolean> = {
  numeric: ({ type }) => type === 'number',
  text: ({ type }) => type === 'text',
  boolean: ({ type }) => type === 'boolean',
  date: ({ type }) => !!type && isTemporal(type),
  categorical: ({ type, levels, valueLabels }) => type === 'text' || type === 'boolean' || !!(levels ?? valueLabels),
};

const KIND_ALIASES: Record<string, string> = {
  character: 'text',
  logical: 'boolean',
  factor: 'categorical',
  number: 'numeric',
};

/** As in tidyselect, these take no notice of letter case. */
const PATTERNS: Record<string, (name: string, pattern: string) => boolean> = {
  starts_with: (name, part) => name.toLowerCase().startsWith(part.toLowerCase()),
  ends_with: (name, part) => name.toLowerCase().endsWith(part.toLowerCase()),
  contains: (name, part) => name.toLowerCase().includes(part.toLowerCase()),
  matches: (name, pattern) => new RegExp(pattern, 'i').test(name),
};

/** Evaluates a selector as it parses it. Every method gives indexes of items, in the order chosen. */
class Selection<T extends Item> {
  readonly #indexes: Map<string, number>;

  constructor(readonly universe: Universe<T>) {
    this.#indexes = new Map(universe.items.map(({ name }, index) => [name, index]));
  }

  where(test: (item: T) => boolean): number[] {
    return this.universe.items.flatMap((item, index) => (test(item) ? [index] : []));
  }

  find(key: string | number, lenient = this.universe.lenient): number[] {
    const { items, lacks } = this.universe;
    const index = typeof key === 'number' ? key - 1 : (this.#indexes.get(key) ?? -1);
    if (items[index]) return [index];
    if (lenient || (typeof key === 'number' && !items.length)) return [];
    if (typeof key === 'number') throw new Error(`${lacks} at position ${key}. There are ${items.length}.`);
    throw new Error(`${lacks} "${key}". ${suggest(key, [...this.#indexes.keys()])}`);
  }

  parse(source: string): number[] {
    // Real names come first, so that `Body Mass (g), Sex` needs no quotes.
    const pieces = source.split(',').map((piece) => piece.trim());
    if (this.#indexes.has(source.trim())) return this.find(source.trim());
    if (!source.trim()) return [];
    const known = (piece: string) => this.#indexes.has(piece);
    const isWords = (piece: string) => /^[\p{L}\p{N}_.]+( [\p{L}\p{N}_.]+)+$/u.test(piece);
    const quoted = pieces.map((piece) =>
      known(piece) || isWords(piece) ? `\`${piece.replace(/[`\\]/g, '\\$&')}\`` : piece,
    );
    const tokens = new Tokens(/["'`]/.test(source) && !pieces.every(known) ? source : quoted.join(', '));
    const chosen = this.#list(tokens);
    if (tokens.peek().kind !== 'end') throw tokens.unexpected('a comma');
    return chosen;
  }

  #list(tokens: Tokens): number[] {
    const chosen = new Set(tokens.sees(['-']) ? this.where(() => true) : []);
    do {
      const drops = tokens.take('-');
      for (const index of tokens.nested(() => this.#either(tokens))) chosen[drops ? 'delete' : 'add'](index);
    } while (tokens.take(','));
    return [...chosen];
  }

  #either(tokens: Tokens): number[] {
    let chosen = this.#both(tokens);
    while (tokens.take('|', '||')) chosen = [...new Set([...chosen, ...this.#both(tokens)])];
    return chosen;
  }

  #both(tokens: Tokens): number[] {
    let chosen = this.#term(tokens);
    while (tokens.take('&', '&&')) {
      const also = new Set(this.#term(tokens));
      chosen = chosen.filter((index) => also.has(index));
    }
    return chosen;
  }

  #term(tokens: Tokens): number[] {
    if (tokens.take('!', '-')) {
      const excluded = new Set(tokens.nested(() => this.#term(tokens)));
      return this.where(() => true).filter((index) => !excluded.has(index));
    }
    if (tokens.sees(['('], 1)) tokens.take('c');
    if (tokens.take('(')) {
      const chosen = this.#list(tokens);
      tokens.expect(')');
      return chosen;
    }
    if (tokens.peek().kind === 'name' && tokens.sees(['('], 1)) return this.#call(tokens);
    const [from] = this.find(this.#key(tokens));
    if (!tokens.take(':')) return from === undefined ? [] : [from];
    const last = this.#key(tokens);
    const [to] = this.find(
      typeof last === 'number' && this.universe.lenient ? Math.min(last, this.universe.items.length) : last,
    );
    if (from === undefined || to === undefined) return [];
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => from + Math.sign(to - from) * step);
  }

  #key(tokens: Tokens): string | number {
    if (['symbol', 'end'].includes(tokens.peek().kind)) throw tokens.unexpected('a name, a position or a selector');
    const { kind, text } = tokens.next();
    return kind === 'number' ? parseFloat(text) : text;
  }

  #call(tokens: Tokens): number[] {
    const { text: name, at } = tokens.next();
    const args = this.#arguments(tokens);
    if (name === 'everything') return this.where(() => true);
    if (name === 'all_of' || name === 'any_of') return args.flatMap((arg) => this.find(arg, name === 'any_of'));
    if (name === 'where') return this.#kinds(args, at);
    if (Object.hasOwn(PATTERNS, name)) return this.where((item) => args.some((arg) => PATTERNS[name](item.name, arg)));
    const known = ['everything', 'all_of', 'any_of', 'where', ...Object.keys(PATTERNS)];
    throw new SyntaxProblem(`There is no selector "${name}". ${suggest(name, known)}`, at);
  }

  #arguments(tokens: Tokens): string[] {
    const args: string[] = [];
    tokens.expect('(');
    if (tokens.take(')')) return args;
    do {
      if (tokens.sees(['('], 1) && tokens.take('c')) args.push(...tokens.nested(() => this.#arguments(tokens)));
      else args.push(String(this.#key(tokens)));
    } while (tokens.take(',', '|'));
    tokens.expect(')');
    return args;
  }

  #kinds(names: string[], at: number): number[] {
    const tests = names.map((given) => {
      const bare = given.replace(/^is[._]/, '').toLowerCase();
      const kind = Object.hasOwn(KIND_ALIASES, bare) ? KIND_ALIASES[bare] : bare;
      if (Object.hasOwn(KINDS, kind)) return KINDS[kind];
      if (kind !== 'has_missing') {
        throw new SyntaxProblem(
          `where() has no "${given}". ${suggest(given, [...Object.keys(KINDS), 'has_missing'])}`,
          at,
        );
      }
      const incomplete = this.universe.incomplete?.();
      return (item: Item) => incomplete?.has(item.name) ?? false;
    });
    return this.where((item) => tests.some((test) => test(item)));
  }
}

/** The items that a selector chooses, each once, in the order that it names them. */
export function select<T extends Item>(selector: Selector<T>, universe: Universe<T>): T[] {
  const selection = new Selection(universe);
  let indexes: number[];
  if (typeof selector === 'function') indexes = selection.where(selector);
  else if (typeof selector === 'string') indexes = selection.parse(selector);
  else indexes = [selector].flat().flatMap((key) => selection.find(key));
  return [...new Set(indexes)].map((index) => universe.items[index]);
}
