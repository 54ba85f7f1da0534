import { css, html, unsafeCSS } from 'lit';
import { tokensOf } from '../../../src/util/syntax-tokens.ts';

export const CODE_COLORS = {
  comment: 'var(--_muted)',
  text: 'light-dark(#0a6b52, #6fd6b6)',
  word: 'light-dark(#8a2f9e, #dba4ee)',
  call: 'light-dark(#1d529b, #9cc3f7)',
  number: 'light-dark(#9c3d0c, #f5ab80)',
};

const colors = unsafeCSS(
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
  ${colors}
`;

export const highlighted = (code: string, language: string) =>
  tokensOf(code, language).map(([text, kind]) => (kind ? html`<span class=${kind}>${text}</span>` : text));
