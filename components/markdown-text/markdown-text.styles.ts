import { css } from 'lit';
import { markdownStyles } from '../internal/markdown/markdown.styles.ts';
import { controls, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  markdownStyles,
  css`
    :host {
      display: block;
      min-width: 0;
      font-size: calc(var(--cd-font-size, 13px) * 1.12);
      font-variant-numeric: normal;
      line-height: 1.55;
    }
  `,
];
