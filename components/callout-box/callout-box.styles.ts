import { css } from 'lit';
import { calloutStyles } from '../internal/markdown/callout.styles.ts';
import { controls, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  calloutStyles,
  css`
    :host {
      display: block;
      font-size: calc(var(--cd-font-size, 13px) * 1.12);
      line-height: 1.55;
    }
    ::slotted(p) {
      margin-block: 0 !important;
    }
  `,
];
