// What a shell adds to the document that it lies in: its theme, and the look of the author's own HTML.
import { THEME_NAMES, themeCss } from '../../src/dashboard/themes.ts';
import { tokensOf } from '../../src/util/syntax-tokens.ts';
import { CODE_COLORS } from '../internal/export/syntax-highlight.ts';
import { prose } from '../internal/styles/prose.ts';

const sheets = new Map<string, CSSStyleSheet>();

/** A theme is set on the root with no specificity, so a value that the page sets anywhere wins. */
function rulesFor(tag: string, isDocument: boolean): string {
  const around = (condition: string) => `:where(${isDocument ? `:root:has(${tag}${condition})` : tag + condition})`;
  const whole = `:has(> body > ${tag}, > body > * > ${tag})`;
  return [
    ...THEME_NAMES.map((name) => `${around(`[theme=${name}]`)} { ${themeCss(name)} }`),
    ...Object.entries({ light: 'light', dark: 'dark', auto: 'light dark' }).map(
      ([name, scheme]) => `${around(`[scheme=${name}]`)} { color-scheme: ${scheme}; }`,
    ),
    `:where(:root${whole}) { background: var(--cd-page, light-dark(#f6f7f9, #11151c)); scroll-padding-top: 72px; :where(body) { margin: 0; } }`,
    `:where(${tag}) { ${prose.cssText} }`,
    `:where(${tag} > *, ${tag} > * > *):where(h1, h2, h3, p, pre, blockquote, ul, ol) { margin-block: 0; }`,
    `:where(${tag}) :where([tabindex='-1']:focus) { outline: none; }`,
    ...Object.entries(CODE_COLORS).map(([kind, color]) => `::highlight(crossdeck-${kind}) { color: ${color}; }`),
  ].join('\n');
}

export function stylePage(shell: Element): void {
  const root = shell.getRootNode() as Document;
  const rules = rulesFor(shell.localName, root === document);
  if (!sheets.has(rules)) sheets.set(rules, new CSSStyleSheet()).get(rules)?.replaceSync(rules);
  const sheet = sheets.get(rules) as CSSStyleSheet;
  if (root.adoptedStyleSheets && !root.adoptedStyleSheets.includes(sheet)) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  }
}

const coloured = new WeakSet<Node>();

/** Colours each `<code class="language-…">`, and leaves its nodes as the author wrote them. */
export function colourCode(within: Element): void {
  for (const { className, firstChild: node, childNodes } of CSS.highlights
    ? within.querySelectorAll('pre > code[class*=language-]')
    : []) {
    if (!(node instanceof Text) || childNodes.length > 1 || coloured.has(node)) continue;
    coloured.add(node);
    let at = 0;
    for (const [{ length }, kind] of tokensOf(node.data, /language-(\S*)/.exec(className)?.[1] ?? '')) {
      const name = `crossdeck-${kind}`;
      const range = new StaticRange({
        startContainer: node,
        startOffset: at,
        endContainer: node,
        endOffset: (at += length),
      });
      if (kind) CSS.highlights.set(name, (CSS.highlights.get(name) ?? new Highlight()).add(range));
    }
  }
}
