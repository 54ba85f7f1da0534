// Parses Markdown with two extensions: a live value, `{{ stat="mean" of="AGE" }}`, and an icon, `:ph:users:`.
import { Marked, type MarkedToken } from 'marked';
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

/** What stands between the braces of each live value in a text. */
export function liveValuesIn(source: string): string[] {
  const found: string[] = [];
  marked.walkTokens(parseMarkdown(source), (token) => {
    if (token.type === 'figure') found.push(token.text);
  });
  return found;
}

/** Parses the options of a live value. They are written like the attributes of a value box. */
export function liveValueOptions(source: string): LiveValueOptions {
  const attribute = /([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
  const leftOver = source.replace(attribute, '').trim();
  if (leftOver) throw new Error(`{{${source}}} is no figure. Write one as {{ stat="mean" of="AGE" }}.`);

  const options: Record<string, string> = {};
  for (const [, name, doubleQuoted, singleQuoted, unquoted] of source.matchAll(attribute)) {
    options[oneOf("A figure's option", name, LIVE_VALUE_OPTIONS)] = doubleQuoted ?? singleQuoted ?? unquoted;
  }
  const { 'include-missing': includeMissing, ...others } = options;
  return includeMissing === undefined
    ? others
    : { ...others, includeMissing: includeMissing.toLowerCase() !== 'false' };
}
