import { css } from 'lit';
import { controls, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  css`
    :host {
      display: inline-flex;
      flex-wrap: wrap;
      gap: 4px;
      min-width: 0;
      max-width: 100%;
      vertical-align: middle;
    }
    .picks {
      display: flex;
      flex: 1 1 auto;
      align-items: center;
      gap: 2px;
      min-width: 0;
      min-height: 34px;
      padding-block: 3px;
      padding-inline: 11px 4px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
    }
    .caption {
      flex: 0 1 auto;
      margin-inline-end: 3px;
      color: var(--_muted);
    }
    .step {
      display: inline-flex;
      align-items: center;
      gap: 5px;
      min-width: 0;
      min-height: 26px;
      padding: 2px 6px;
      font-weight: 500;
    }
    button.step {
      min-width: 52px;
      color: var(--_accent);
    }
    button.step[aria-expanded='true'] {
      background: var(--_tint);
    }
    .step .clip {
      max-width: 22em;
    }
    .divider {
      color: var(--_missing);
    }
    .skeleton {
      width: 110px;
      height: 16px;
      margin-inline-end: 7px;
    }
    .popup:has(.crossdeck-check-list, .crossdeck-range) {
      padding: 10px;
    }
    .order {
      flex: none;
      max-height: 140px;
      margin: 0;
      padding: 4px 0 0;
      overflow-y: auto;
      border-top: 1px solid var(--_border);
    }
    .order li {
      display: flex;
      align-items: center;
      gap: 6px;
      padding-inline-start: 7px;
    }
    .order .clip {
      flex: 1;
    }
    /* On a phone most pickers need a line of their own, so they take it while they load. */
    @media (width < 480px) {
      .picks > .skeleton {
        width: 50vw;
      }
    }
    @media print {
      button.step .icon {
        display: none;
      }
    }
  `,
];
