import { css } from 'lit';
import { problemStyles } from './problems.styles.ts';
import { edgeNotes, warningNote } from './warning-note.styles.ts';

/**
 * The design tokens. A page sets the public `--cd-*` properties. The kit's styles use only the private `--_*` ones, which
 * add a default for light and for dark.
 */
export const theme = css`
  :host {
    --_font: var(--cd-font, Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif);
    --_text: var(--cd-text, light-dark(#1b2330, #e7eaf0));
    --_muted: var(--cd-muted, light-dark(#5b6575, #a0a9b8));
    --_surface: var(--cd-surface, light-dark(#fff, #1a1f28));
    --_subtle: var(--cd-subtle, light-dark(#f3f5f8, #242b37));
    --_border: var(--cd-border, light-dark(#dfe3ea, #333c4b));
    --_grid: var(--cd-grid, light-dark(#ebeef2, #29313d));
    --_accent: var(--cd-accent, light-dark(#2563b8, #6aa5f0));
    --_tint: color-mix(in srgb, var(--_accent) 10%, var(--_surface));
    --_unselected: var(--cd-unselected, light-dark(#d3d8e0, #3d4655));
    --_missing: var(--cd-missing, light-dark(#8a93a1, #7d8796));
    --_error: var(--cd-error, light-dark(#b3261e, #ff9b91));
    --_warning: var(--cd-warning, light-dark(#855400, #f0c064));
    --_radius: var(--cd-radius, 8px);
    --_gap: var(--cd-gap, 12px);
    --_color-1: var(--cd-color-1, var(--_accent));
    --_color-2: var(--cd-color-2, light-dark(#e8961e, #f0ab45));
    --_color-3: var(--cd-color-3, light-dark(#0f8f6f, #35b894));
    --_color-4: var(--cd-color-4, light-dark(#c9487f, #e583ad));
    --_color-5: var(--cd-color-5, light-dark(#68b9e8, #b5e0f7));
    --_color-6: var(--cd-color-6, light-dark(#b5460f, #e0703a));
    --_color-7: var(--cd-color-7, light-dark(#5b3a94, #9678d3));
    --_color-8: var(--cd-color-8, light-dark(#d4c33a, #e8dc6e));
    --_color-9: var(--cd-color-9, light-dark(#7a5c46, #b08f76));
    --_color-10: var(--cd-color-10, light-dark(#8fd0b4, #2f7f86));
    --_ramp-low: var(--cd-ramp-low, color-mix(in oklab, var(--_accent) 20%, var(--_surface)));
    --_ramp-high: var(--cd-ramp-high, color-mix(in oklab, var(--_accent) 80%, light-dark(#001, #fff)));
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  /* Paper is white, and has no scroll bars. */
  @media print {
    :host {
      max-width: 100% !important;
      height: auto !important;
      max-height: none !important;
      color-scheme: light !important;
    }
  }
`;

/** The base styles of every visible element: typography, form controls, and a few utility classes. */
export const controls = css`
  :host {
    font: 400 var(--cd-font-size, 13px) / 1.4 var(--_font);
    font-variant-numeric: tabular-nums;
    color: var(--_text);
    text-align: start;
  }
  :host,
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  button,
  input,
  select,
  textarea {
    margin: 0;
    font: inherit;
    color: inherit;
    accent-color: var(--_accent);
  }
  button {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    min-height: 24px;
    padding: 2px 6px;
    border: 0;
    border-radius: 5px;
    background: none;
    cursor: pointer;
    text-align: start;
  }
  button:hover:enabled {
    background: var(--_subtle);
  }
  button:disabled {
    color: var(--_muted);
    cursor: default;
  }
  button.link:enabled {
    color: var(--_accent);
    font-weight: 500;
  }
  /* A button that has only an icon. */
  button.tool {
    flex: none;
    justify-content: center;
    width: 24px;
    padding: 0;
    color: var(--_muted);
  }
  button.tool[aria-disabled='true'] {
    opacity: 0.4;
  }
  /* A pill that shows a selection or a choice. */
  button.chip {
    min-width: 0;
    max-width: 100%;
    padding-inline: 9px 6px;
    border-radius: 12px;
    background: var(--_tint);
    color: var(--_accent);
    font-size: 0.92em;
    font-weight: 500;
  }
  /* An input, a select or a text area. */
  .field {
    width: 100%;
    min-width: 0;
    min-height: 28px;
    padding: 3px 8px;
    border: 1px solid var(--_border);
    border-radius: 6px;
    background: var(--_surface);
  }
  .field[aria-invalid='true'] {
    border-color: var(--_error);
  }
  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  /* The knob is a radial gradient, which moves to the other end when the switch is on. */
  input[role='switch'] {
    flex: none;
    width: 26px;
    height: 15px;
    border-radius: 8px;
    appearance: none;
    background: radial-gradient(circle, var(--_surface) 5px, transparent 5.8px) 0 0 / 15px 15px no-repeat
      var(--_missing);
    cursor: pointer;
  }
  input[role='switch']:checked {
    background-color: var(--_accent);
    background-position: 100% 0;
  }
  input[role='switch']:disabled {
    opacity: 0.5;
    cursor: default;
  }
  .icon {
    flex: none;
    width: 14px;
    height: 14px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .muted {
    color: var(--_muted);
  }
  /* One line, cut off with an ellipsis. */
  .clip {
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .hint {
    font-size: 0.88em;
  }
  /* For screen readers only. */
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  /* An error or a warning. */
  .problem {
    display: flex;
    gap: 7px;
    margin: 0;
    padding: 8px 10px;
    border-radius: 6px;
    background: color-mix(in srgb, currentColor 7%, var(--_surface));
    color: var(--_error);
    overflow-wrap: anywhere;
  }
  .problem.warning {
    color: var(--_warning);
  }
  .problem .icon {
    margin-top: 2px;
  }
  ${problemStyles}
  [popover] {
    position: fixed;
    inset: auto;
    margin: 0;
    padding: 6px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: 0 8px 28px rgb(10 20 40 / 0.18);
  }
  .popup {
    display: flex;
    flex-direction: column;
    gap: 6px;
    width: min(320px, 100vw - 16px);
  }
  .badge {
    display: inline-flex;
  }
  /* A placeholder for content that is loading. */
  .skeleton {
    border-radius: 5px;
    background: var(--_subtle);
    animation: pulse 1.4s ease-in-out infinite alternate;
  }
  @keyframes pulse {
    to {
      opacity: 0.45;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      animation: none !important;
      transition: none !important;
    }
  }
  @media print {
    button.tool,
    button.link,
    button.chip .icon,
    dialog,
    [popover] {
      display: none !important;
    }
  }
  @media (forced-colors: active) {
    input[role='switch'] {
      appearance: auto;
    }
    /* A pill that shows a selection or a choice. */
    button.chip {
      border: 1px solid;
    }
  }
`;

/** The box of a view or a panel. It is drawn inside the element, where a page's reset of borders cannot reach. */
export const surface = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .surface {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  .view-caption {
    color: var(--_muted);
    font-size: 0.92em;
    overflow-wrap: anywhere;
  }
  @media print {
    :host {
      position: relative !important;
      inset: auto !important;
      min-width: 0 !important;
      break-inside: avoid;
    }
    /* Swatches and bars are backgrounds, which browsers leave out by default. */
    .surface {
      print-color-adjust: exact;
    }
    .clip {
      white-space: normal;
      overflow-wrap: anywhere;
    }
    [data-not-ready][aria-busy='true'] > :not(.head, .problem, .echo) {
      display: none !important;
    }
    [data-not-ready][aria-busy='true']::after {
      content: attr(data-not-ready);
      padding-block: 12px;
      color: var(--_warning);
    }
  }
  ${warningNote}
  ${edgeNotes}
`;
