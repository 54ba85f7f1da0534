// A tokenizer for syntax highlighting. It knows no grammar, and its tokens always add up to the original code.

/** A token with no kind is plain. `text` is a string literal, and `word` is a keyword. */
export type Token = readonly [text: string, kind?: 'comment' | 'text' | 'number' | 'word' | 'call'];

/** The sources of regular expressions. None may have a capturing group. */
interface Language {
  comment: string;
  string: string;
  keyword: string;
}

/** A string in any kind of quotes, with backslash escapes. */
const ESCAPED_STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|`(?:[^`\\]|\\[^])*`/.source;
const CALLED_NAME = /[A-Za-z_][\w.]{0,60}(?=\()/.source;
const NUMBER = /\d[\d.]*(?:e[-+]?\d+)?/.source;

const LANGUAGES: Record<string, Language> = {
  r: {
    comment: '#.*',
    string: ESCAPED_STRING,
    keyword: 'function|if|else|for|in|while|return|TRUE|FALSE|NULL|NA|NA_real_|NA_character_|Inf',
  },
  python: {
    comment: '#.*',
    string: ESCAPED_STRING,
    keyword: 'def|class|if|elif|else|for|in|while|return|import|from|as|with|lambda|and|or|not|True|False|None',
  },
  sql: {
    comment: '--.*',
    string: `'[^']*'|"[^"]*"`,
    keyword:
      'SELECT|FROM|WHERE|GROUP|ORDER|BY|AS|WITH|AND|OR|NOT|IN|IS|NULL|CASE|WHEN|THEN|ELSE|END|JOIN|LEFT|FULL|CROSS|ON|LIMIT|CREATE|REPLACE|TEMP|TABLE|VIEW|MACRO|UNION|ALL|DISTINCT|BETWEEN|DESC|OVER|PARTITION|FILTER|HAVING|EXCEPT|VALUES|TRUE|FALSE',
  },
  js: {
    comment: String.raw`//.*|/\*[^]*?\*/`,
    string: ESCAPED_STRING,
    keyword:
      'import|export|from|as|const|let|function|return|if|else|for|of|new|await|async|throw|class|null|true|false|undefined',
  },
  html: {
    comment: '<!--[^]*?-->',
    string: '"[^"]*"',
    keyword: String.raw`(?<=</?)[\w-]+`,
  },
};

/** Other names of those languages, and languages that look enough like one of them. */
const ALIASES: Record<string, string> = {
  javascript: 'js',
  ts: 'js',
  typescript: 'js',
  json: 'js',
  css: 'js',
  py: 'python',
  yaml: 'python',
  sh: 'python',
  xml: 'html',
};

/** The kind of token that each capturing group of `tokenPattern` matches. */
const KINDS = ['comment', 'text', 'word', 'call', 'number'] as const;

/** Longer code is not highlighted. */
const MAX_LENGTH = 200_000;

function tokenPattern({ comment, string, keyword }: Language): RegExp {
  return new RegExp(String.raw`(${comment})|(${string})|\b(${keyword})\b|\b(${CALLED_NAME})|\b(${NUMBER})`, 'g');
}

/** Splits code into tokens. In an unknown language, all of it is one plain token. */
export function highlightTokens(code: string, language: string): Token[] {
  const lowerCase = language.toLowerCase();
  const name = Object.hasOwn(ALIASES, lowerCase) ? ALIASES[lowerCase] : lowerCase;
  if (!Object.hasOwn(LANGUAGES, name) || code.length > MAX_LENGTH) return [[code]];

  const tokens: Token[] = [];
  let offset = 0;
  for (const match of code.matchAll(tokenPattern(LANGUAGES[name]))) {
    const [text, ...groups] = match;
    tokens.push([code.slice(offset, match.index)]);
    tokens.push([text, KINDS[groups.findIndex(Boolean)]]);
    offset = match.index + text.length;
  }
  tokens.push([code.slice(offset)]);
  return tokens;
}
