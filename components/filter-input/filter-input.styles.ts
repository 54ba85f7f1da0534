import { css } from 'lit';
import { switchStyles } from '../internal/filters/filter-control.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  surface,
  switchStyles,
  css`
    :host {
      flex: 1 1 150px;
    }
    .crossdeck-input {
      display: contents;
    }
    .surface {
      gap: 4px;
      padding: 6px 12px 10px;
    }
    .top {
      display: flex;
      justify-content: space-between;
      align-items: center;
      min-height: 24px;
      color: var(--_muted);
      font-weight: 500;
    }
    .top .tool {
      margin-inline-end: -6px;
    }
    button.field {
      justify-content: space-between;
    }
    .skeleton {
      height: 28px;
    }
    /* On paper, its filter is named in text with the others. */
    @media print {
      .surface:not(:has(.problem, .echo)) {
        display: none;
      }
    }
  `,
];
