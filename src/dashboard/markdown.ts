// Markdown as tokens, with two more kinds: a live figure, and an icon.
import { Marked, type MarkedToken } from 'marked';
import { oneOf } from '../util/suggest.ts';
import { ICON_NAME } from './icons.ts';

export type Token =
  MarkedToken | { type: 'figure'; raw: string; text: string } | { type: 'icon'; raw: string; text: string };

const MOST_CHARACTERS = 200_000;
const DEEPEST = 50;
const FIGURE_OPTIONS = ['from', 'stat', 'of', 'where', 'weight', 'picks', 'format', 'locale'] as const;

const inline = (name: string, opening: string, pattern: RegExp) => ({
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
    inline('figure', '{{', /^\{\{([^]{0,2000}?)\}\}/),
    inline('icon', ':', new RegExp(`^:(${ICON_NAME.source}):`)),
  ],
});

export function tokensOfMarkdown(source: string): Token[] {
  if (source.length > MOST_CHARACTERS) throw new Error('This text is longer than 200,000 characters. Split it.');
  if (
    new RegExp(
      `^(?:[ \\t]*(?:>|[-*+] |\\d+[.)] )){${DEEPEST}}|^ {${DEEPEST * 4}}[-*+\\d]|[*_[]{${DEEPEST * 2}}`,
      'm',
    ).test(source)
  ) {
    throw new Error(`This text nests deeper than ${DEEPEST} levels.`);
  }
  return marked.lexer(source) as Token[];
}

/** Every token of a text, those inside others too. */
export function allTokens(source: string): Token[] {
  const found: Token[] = [];
  void marked.walkTokens(tokensOfMarkdown(source), (token) => void found.push(token as Token));
  return found;
}

/** The options in `{{ stat="mean" of="AGE" }}`, which are written as a value box's attributes are. */
export function figureOptions(written: string): Partial<Record<(typeof FIGURE_OPTIONS)[number], string>> {
  const pattern = /([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
  if (written.replace(pattern, '').trim()) {
    throw new Error(`{{${written}}} is no figure. Write one as {{ stat="mean" of="AGE" }}.`);
  }
  return Object.fromEntries(
    [...written.matchAll(pattern)].map(([, name, ...values]) => [
      oneOf("A figure's option", name, FIGURE_OPTIONS),
      values.join(''),
    ]),
  );
}
