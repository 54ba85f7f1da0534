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
    .bar {
      display: flex;
      align-items: center;
      gap: 2px;
      min-height: 34px;
      padding: 3px 4px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
    }
    .popup {
      width: min(290px, 100vw - 16px);
      overflow-y: auto;
    }
    form,
    li {
      display: flex;
      align-items: center;
      gap: 2px;
    }
    ul {
      margin: 0;
      padding: 0;
    }
    li > :first-child {
      flex: 1;
      min-width: 0;
    }
    .actions {
      display: grid;
      padding-top: 5px;
      border-top: 1px solid var(--_border);
    }
    .actions button,
    li > button:first-child {
      min-height: 28px;
    }
    .note {
      padding: 2px 6px;
    }
    [role='status']:empty {
      position: absolute;
    }
    @media print {
      :host {
        display: none;
      }
    }
  `,
];
