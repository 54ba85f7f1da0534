import { css } from 'lit';
import { containerStyles } from '../internal/base/arrangement.ts';

export const styles = [
  containerStyles,
  css`
    nav {
      display: flex;
      justify-content: center;
      align-items: center;
      gap: 14px;
      margin-top: var(--_gap);
      color: var(--_muted);
    }
    button {
      padding: 4px 12px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
      color: var(--_accent);
      font: inherit;
      cursor: pointer;
    }
    button:disabled {
      color: var(--_muted);
      cursor: default;
    }
    .printed-heading {
      font-size: calc(var(--cd-font-size, 13px) * 1.5);
    }
    .new-sheet {
      break-before: page;
    }
  `,
];
