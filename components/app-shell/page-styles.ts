// The styles that a shell adds to the document around it: its theme, and the look of the author's plain HTML.
// Every selector is wrapped in `:where()`, which has no specificity, so any rule of the page itself wins.
import { THEME_NAMES, themeCss } from '../../src/dashboard/themes.ts';
import { adoptStyleSheet } from '../internal/base/style-sheets.ts';
import { CODE_COLORS } from '../internal/export/syntax-highlight.ts';
import { prose } from '../internal/styles/prose.ts';
import { highlightName } from './highlight-code.ts';

/** The CSS `color-scheme` for each value of the `scheme` attribute. */
const COLOR_SCHEMES = { light: 'light', dark: 'dark', auto: 'light dark' };

const sheetsByCss = new Map<string, CSSStyleSheet>();

/** In a document, the theme is set on the root element. In a shadow root, it is set on the shell itself. */
function themeRules(tag: string, isInDocument: boolean): string[] {
  const selector = (attribute: string) =>
    isInDocument ? `:where(:root:has(${tag}[${attribute}]))` : `:where(${tag}[${attribute}])`;

  const themes = THEME_NAMES.map((name) => `${selector(`theme=${name}`)} { ${themeCss(name)} }`);
  const schemes = Object.entries(COLOR_SCHEMES).map(
    ([name, scheme]) => `@media screen { ${selector(`scheme=${name}`)} { color-scheme: ${scheme}; } }`,
  );
  return [...themes, ...schemes];
}

/** Applies only where the shell is the whole page: a child or a grandchild of the body. */
function fullPageRule(tag: string): string {
  const declarations = [
    'background: var(--cd-page, light-dark(#f6f7f9, #11151c));',
    '@media print { background: none; }',
    // Keeps the target of a scroll clear of the sticky bar.
    'scroll-padding-top: 72px;',
    ':where(body) { margin: 0; }',
  ];
  return `:where(:root:has(> body > ${tag}, > body > * > ${tag})) { ${declarations.join(' ')} }`;
}

function contentRules(tag: string): string[] {
  return [
    `:where(${tag}) { ${prose.cssText} }`,
    `:where(${tag} > *, ${tag} > * > *):where(h1, h2, h3, p, pre, blockquote, ul, ol) { margin-block: 0; }`,
    `:where(${tag}) :where([tabindex='-1']:focus) { outline: none; }`,
    `@media print { :where(${tag} details)::details-content { content-visibility: visible; } }`,
    `@media print { :where(${tag} pre) { white-space: pre-wrap; overflow-wrap: anywhere; } }`,
    ...Object.entries(CODE_COLORS).map(([kind, color]) => `::highlight(${highlightName(kind)}) { color: ${color}; }`),
  ];
}

function sharedSheet(cssText: string): CSSStyleSheet {
  let sheet = sheetsByCss.get(cssText);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(cssText);
    sheetsByCss.set(cssText, sheet);
  }
  return sheet;
}

/** Adds the styles to the document or shadow root that contains the shell, once. */
export function adoptPageStyles(shell: Element): void {
  const root = shell.getRootNode() as Document;
  const tag = shell.localName;
  const rules = [...themeRules(tag, root === shell.ownerDocument), fullPageRule(tag), ...contentRules(tag)];

  adoptStyleSheet(root, sharedSheet(rules.join('\n')));
}
