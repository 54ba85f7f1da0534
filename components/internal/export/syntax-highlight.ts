import { css, html, unsafeCSS } from 'lit';
import { highlightTokens } from '../../../src/util/syntax-tokens.ts';

/** The colour of each kind of token. */
export const CODE_COLORS = {
  comment: 'var(--_muted)',
  text: 'light-dark(#0a6b52, #6fd6b6)',
  word: 'light-dark(#8a2f9e, #dba4ee)',
  call: 'light-dark(#1d529b, #9cc3f7)',
  number: 'light-dark(#9c3d0c, #f5ab80)',
};

const tokenColorRules = unsafeCSS(
  Object.entries(CODE_COLORS)
    .map(([kind, color]) => `pre .${kind} { color: ${color}; }`)
    .join(''),
);

export const highlightStyles = css`
  pre {
    margin: 0;
    padding: 10px 12px;
    overflow: auto;
    border-radius: 6px;
    background: var(--_subtle);
    color: var(--_text);
    font:
      12px/1.5 ui-monospace,
      Menlo,
      Consolas,
      monospace;
    scrollbar-width: thin;
    direction: ltr;
    text-align: left;
  }
  ${tokenColorRules}
`;

/** Renders code with a `<span>` around each coloured token. It goes inside a `<pre>` that has `highlightStyles`. */
export function renderHighlightedCode(code: string, language: string) {
  return highlightTokens(code, language).map(([token, kind]) =>
    kind ? html`<span class=${kind}>${token}</span>` : token,
  );
}
