import { css } from 'lit';
import { controls, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  css`
    :host {
      display: inline-flex;
      vertical-align: middle;
    }
    button[part='card'] {
      min-height: 34px;
      padding-inline: 11px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
    }
    .count {
      min-width: 18px;
      border-radius: 9px;
      background: var(--_tint);
      text-align: center;
    }
    @media print {
      :host {
        display: none;
      }
    }
  `,
];
