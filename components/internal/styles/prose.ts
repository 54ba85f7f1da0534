import { css } from 'lit';

/** Styles for plain HTML, to be nested in another rule. `:where()` has no specificity, so a page's own rules win. */
export const prose = css`
  :where(h1, h2, h3, h4, h5, h6) {
    margin: 0.7em 0 0.3em;
    font-weight: 600;
    line-height: 1.25;
    letter-spacing: -0.01em;
    break-after: avoid;
  }
  :where(h1) {
    font-size: 1.75em;
  }
  :where(h2) {
    font-size: 1.35em;
  }
  :where(h3) {
    font-size: 1.12em;
  }
  :where(h4, h5, h6) {
    font-size: 1em;
  }
  :where(p, ul, ol, blockquote) {
    max-width: 76ch;
    margin: 0.6em 0;
    overflow-wrap: break-word;
  }
  :where(ul, ol) {
    padding-inline-start: 1.5em;
  }
  :where(a) {
    color: var(--_accent);
    text-underline-offset: 2px;
  }
  :where(blockquote) {
    padding: 2px 16px;
    border-inline-start: 3px solid var(--_unselected);
    font-size: 1.08em;
    font-style: italic;
  }
  :where(blockquote > footer, figcaption) {
    margin-top: 4px;
    color: var(--_muted);
    font-size: 0.88em;
    font-style: normal;
  }
  :where(code, kbd) {
    font:
      0.9em/1.5 ui-monospace,
      Menlo,
      Consolas,
      monospace;
  }
  :where(:not(pre) > code, kbd) {
    padding: 1px 4px;
    border-radius: 4px;
    background: var(--_grid);
  }
  :where(pre) {
    margin: 0.6em 0;
    padding: 10px 14px;
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  :where(hr) {
    width: 100%;
    margin: 12px 0;
    border: 0;
    border-top: 1px solid var(--_border);
  }
  :where(hr.spacer) {
    height: var(--size, 24px);
    margin: 0;
    border: 0;
  }
  :where(figure) {
    margin: 0;
  }
  :where(img, video) {
    align-self: start;
    max-width: 100%;
    height: auto;
    border-radius: min(var(--_radius), 6px);
  }
  :where(iframe) {
    box-sizing: border-box;
    width: 100%;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  :where(iframe:not([height])) {
    aspect-ratio: 16 / 9;
  }
  :where(table) {
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  :where(th, td) {
    padding: 4px 12px;
    border-bottom: 1px solid var(--_border);
    text-align: start;
  }
  :where(article, details) {
    padding: 11px 14px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    break-inside: avoid;
  }
  :where(summary) {
    font-weight: 600;
    cursor: pointer;
  }
  :where(details[open] > summary) {
    margin-bottom: 8px;
  }
  /* A badge, whose class chooses its colour. */
  :where(mark) {
    width: fit-content;
    --_tone: var(--_accent);
    padding: 2px 9px;
    border-radius: 1em;
    background: color-mix(in srgb, var(--_tone) 11%, var(--_surface));
    color: color-mix(in oklab, var(--_tone) 85%, var(--_text));
    font-size: 0.86em;
    font-weight: 600;
    white-space: nowrap;
  }
  :where(mark.success) {
    --_tone: light-dark(#0a6b52, #6fd6b6);
  }
  :where(mark.warning) {
    --_tone: var(--_warning);
  }
  :where(mark.danger) {
    --_tone: var(--_error);
  }
  :where(mark.muted) {
    --_tone: var(--_muted);
  }
  :where(article, blockquote, li, .callout) > :where(:first-child) {
    margin-top: 0;
  }
  :where(article, blockquote, li, details, .callout) > :where(:last-child) {
    margin-bottom: 0;
  }
`;
