// Splits code into pieces that are coloured alike. It knows no grammar, and the pieces always add up to the code.

export type Token = readonly [text: string, kind?: 'comment' | 'text' | 'number' | 'word' | 'call'];

const ESCAPED = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|` + '`(?:[^`\\\\]|\\\\[^])*`';

const LANGUAGES: Record<string, [comment: string, text: string, words: string]> = {
  r: ['#.*', ESCAPED, 'function|if|else|for|in|while|return|TRUE|FALSE|NULL|NA|NA_real_|NA_character_|Inf'],
  python: [
    '#.*',
    ESCAPED,
    'def|class|if|elif|else|for|in|while|return|import|from|as|with|lambda|and|or|not|True|False|None',
  ],
  sql: [
    '--.*',
    `'[^']*'|"[^"]*"`,
    'SELECT|FROM|WHERE|GROUP|ORDER|BY|AS|WITH|AND|OR|NOT|IN|IS|NULL|CASE|WHEN|THEN|ELSE|END|JOIN|LEFT|FULL|CROSS|ON|LIMIT|CREATE|REPLACE|TEMP|TABLE|VIEW|MACRO|UNION|ALL|DISTINCT|BETWEEN|DESC|OVER|PARTITION|FILTER|HAVING|EXCEPT|VALUES|TRUE|FALSE',
  ],
  js: [
    String.raw`//.*|/\*[^]*?\*/`,
    ESCAPED,
    'import|export|from|as|const|let|function|return|if|else|for|of|new|await|async|throw|class|null|true|false|undefined',
  ],
  html: ['<!--[^]*?-->', '"[^"]*"', String.raw`(?<=</?)[\w-]+`],
};

const OTHER_NAMES: Record<string, string> = {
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
const KINDS = ['comment', 'text', 'word', 'call', 'number'] as const;

/** Past this length, code is shown plain. */
const LONGEST = 200_000;

export function tokensOf(code: string, language: string): Token[] {
  const name = [language.toLowerCase()]
    .flatMap((each) => [each, OTHER_NAMES[each]])
    .find((each) => Object.hasOwn(LANGUAGES, each));
  if (!name || code.length > LONGEST) return [[code]];
  const [comment, text, words] = LANGUAGES[name];
  const pattern = new RegExp(
    String.raw`(${comment})|(${text})|\b(${words})\b|\b([A-Za-z_][\w.]{0,60})(?=\()|\b(\d[\d.]*(?:e[-+]?\d+)?)`,
    'g',
  );
  const tokens: Token[] = [];
  let at = 0;
  for (const found of code.matchAll(pattern)) {
    tokens.push([code.slice(at, found.index)], [found[0], KINDS[found.slice(1).findIndex(Boolean)]]);
    at = found.index + found[0].length;
  }
  return [...tokens, [code.slice(at)]];
}
