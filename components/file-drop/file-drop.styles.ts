import { css } from 'lit';
import { controls, surface, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  surface,
  css`
    :host {
      grid-column: 1 / -1;
    }
    .surface {
      gap: 10px;
      padding: 12px 14px;
    }
    .zone {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 4px 10px;
      padding: 8px 12px;
      border: 1.5px dashed var(--_unselected);
      border-radius: 6px;
    }
    .zone.bare {
      flex-direction: column;
      padding-block: 44px;
      text-align: center;
    }
    .zone.bare > .icon {
      width: 28px;
      height: 28px;
      color: var(--_accent);
      stroke-width: 1.5;
    }
    .over .zone {
      border-color: var(--_accent);
      background: var(--_tint);
    }
    .zone strong {
      max-width: 100%;
      font-size: 1.08em;
      font-weight: 600;
    }
    .zone:not(.bare) button:last-of-type {
      margin-inline-start: auto;
    }
    progress {
      accent-color: var(--_accent);
    }
    summary {
      color: var(--_muted);
      font-weight: 500;
      cursor: pointer;
    }
    .settings {
      display: flex;
      flex-wrap: wrap;
      gap: 6px 16px;
      margin-block: 8px;
    }
    .settings label {
      display: flex;
      align-items: center;
      gap: 6px;
      white-space: nowrap;
    }
    select.field {
      width: auto;
      min-height: 26px;
      padding: 2px 4px;
    }
    .preview {
      overflow-x: auto;
      scrollbar-width: thin;
    }
    table {
      border-spacing: 0;
    }
    th,
    td {
      max-width: 16em;
      padding-block: 2px;
      padding-inline: 2px 16px;
      text-align: start;
    }
    th {
      font-weight: 600;
    }
    tbody td {
      border-top: 1px solid var(--_grid);
    }
  `,
];
