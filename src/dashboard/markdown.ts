// Parses Markdown with two extensions: a live value, `{{ stat="mean" of="AGE" }}`, and an icon, `:ph:users:`.
import { Marked, Tokenizer, type MarkedToken, type Tokens } from 'marked';
import { oneOf } from '../util/suggest.ts';
import { ICON_NAME } from './icons.ts';

export type Token =
  MarkedToken | { type: 'figure'; raw: string; text: string } | { type: 'icon'; raw: string; text: string };

const MAX_LENGTH = 200_000;
const MAX_DEPTH = 50;
const LIVE_VALUE_OPTIONS = [
  'from',
  'stat',
  'of',
  'where',
  'weight',
  'picks',
  'per',
  'responses',
  'include-missing',
  'format',
  'locale',
] as const;

type LiveValueOptions = Partial<Record<Exclude<(typeof LIVE_VALUE_OPTIONS)[number], 'include-missing'>, string>> & {
  includeMissing?: boolean;
};

const LIVE_VALUE_OPTION = /([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
const LIVE_VALUE_IN_LINE = /\{\{((?:(?!\{\{).){0,2000}?)\}\}/g;
/** A table has a header line, and then one of dashes with a `|` or `:`. It ends at the latest at an empty line. */
const POSSIBLE_TABLE = /^.*\n(?=.*[|:])[ \t|:-]+(?!.)(?:\n.+)*/;

const hasOnlyOptions = (source: string) => !source.replace(LIVE_VALUE_OPTION, '').trim();

/** Puts a backslash before each `|` of a live value that has none. Braces around other text may span two cells. */
function escapePipes(liveValue: string, options: string): string {
  if (!hasOnlyOptions(options)) return liveValue;
  return liveValue.replace(/\\.|\|/g, (found) => (found === '|' ? '\\|' : found));
}

/** Reads a table, in which the `|` of `{{ where="a | b" }}` does not end a cell. */
function table(this: Tokenizer, source: string): Tokens.Table | undefined {
  const [block = ''] = POSSIBLE_TABLE.exec(source) ?? [];
  const token = Tokenizer.prototype.table.call(this, block.replace(LIVE_VALUE_IN_LINE, escapePipes));
  if (!token) return undefined;

  // The parser moves on by the length of `raw`, so that must not have the added backslashes.
  const lineCount = token.raw.split('\n').length;
  return { ...token, raw: block.split('\n', lineCount).join('\n') };
}

const inlineSyntax = (name: string, opening: string, pattern: RegExp) => ({
  name,
  level: 'inline' as const,
  start: (source: string) => source.indexOf(opening),
  tokenizer(source: string) {
    const found = pattern.exec(source);
    return found ? { type: name, raw: found[0], text: found[1] } : undefined;
  },
});

const marked = new Marked({
  tokenizer: { table },
  extensions: [
    inlineSyntax('figure', '{{', /^\{\{([^]{0,2000}?)\}\}/),
    inlineSyntax('icon', ':', new RegExp(`^:(${ICON_NAME.source}):`)),
  ],
});

/** Nesting that would overflow the parser's stack: quote or list markers, indentation, or emphasis and brackets. */
const TOO_DEEP = new RegExp(
  [`^(?:[ \\t]*(?:>|[-*+] |\\d+[.)] )){${MAX_DEPTH}}`, `^ {${MAX_DEPTH * 4}}[-*+\\d]`, `[*_[]{${MAX_DEPTH * 2}}`].join(
    '|',
  ),
  'm',
);

export function parseMarkdown(source: string): Token[] {
  if (source.length > MAX_LENGTH) throw new Error('This text is longer than 200,000 characters. Split it.');
  if (TOO_DEEP.test(source)) throw new Error(`This text nests deeper than ${MAX_DEPTH} levels.`);
  return marked.lexer(source) as Token[];
}

/** The tokens of one type, from every depth of a text. */
export function tokensOfType<Type extends Token['type']>(source: string, type: Type): Extract<Token, { type: Type }>[] {
  const found: Extract<Token, { type: Type }>[] = [];
  marked.walkTokens(parseMarkdown(source), (token) => {
    if (token.type === type) found.push(token as Extract<Token, { type: Type }>);
  });
  return found;
}

/** What stands between the braces of each live value in a text. */
export const liveValuesIn = (source: string) => tokensOfType(source, 'figure').map(({ text }) => text);

/** Parses the options of a live value. They are written like the attributes of a value box. */
export function liveValueOptions(source: string): LiveValueOptions {
  if (!hasOnlyOptions(source)) throw new Error(`{{${source}}} is no figure. Write one as {{ stat="mean" of="AGE" }}.`);

  const options: Record<string, string> = {};
  for (const [, name, doubleQuoted, singleQuoted, unquoted] of source.matchAll(LIVE_VALUE_OPTION)) {
    options[oneOf("A figure's option", name, LIVE_VALUE_OPTIONS)] = doubleQuoted ?? singleQuoted ?? unquoted;
  }
  const { 'include-missing': includeMissing, ...others } = options;
  return includeMissing === undefined
    ? others
    : { ...others, includeMissing: includeMissing.toLowerCase() !== 'false' };
}
