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
    @media print {
      .frame,
      .main,
      slot:is(.flow) {
        display: block !important;
      }
      slot > *,
      ::slotted(*),
      slot:is(.boxes, .charts, .controls) {
        margin-bottom: var(--_gap);
      }
    }
  `,
];
