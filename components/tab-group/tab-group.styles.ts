import { css } from 'lit';
import { containerStyles } from '../internal/base/arrangement.ts';

export const styles = [
  containerStyles,
  css`
    :host,
    .group {
      display: flex;
      flex-direction: column;
      gap: calc(var(--_gap) * 0.8);
      min-width: 0;
    }
    [role='tabpanel'] {
      min-width: 0;
    }
    [role='tablist'] {
      display: flex;
      flex-wrap: wrap;
      gap: 2px;
      font: 500 calc(var(--cd-font-size, 13px) * 1.05) / 1.4 var(--_font);
    }
    button {
      display: flex;
      align-items: center;
      gap: 6px;
      padding: 6px 13px;
      border: 0;
      background: none;
      color: var(--_muted);
      font: inherit;
      text-align: start;
      cursor: pointer;
    }
    button:hover,
    [aria-selected='true'] {
      color: var(--_text);
    }
    :focus-visible {
      outline: 2px solid var(--_accent);
      outline-offset: -2px;
    }
    .underline,
    .boxed {
      box-shadow: inset 0 -1px var(--_border);
    }
    .underline [aria-selected='true'] {
      box-shadow: inset 0 -2px var(--_accent);
      color: var(--_accent);
    }
    .boxed button {
      border: 1px solid transparent;
      border-bottom: 0;
      border-radius: 6px 6px 0 0;
    }
    .boxed [aria-selected='true'] {
      border-color: var(--_border);
      background: var(--_surface);
    }
    .pills button {
      padding-block: 4px;
      border-radius: 16px;
    }
    .pills [aria-selected='true'] {
      background: var(--_accent);
      color: var(--_surface);
    }
    .segmented {
      align-self: start;
      padding: 3px;
      border-radius: 8px;
      background: var(--_grid);
    }
    .segmented button {
      padding-block: 3px;
      border-radius: 6px;
    }
    .segmented [aria-selected='true'] {
      background: var(--_surface);
      box-shadow: 0 0 0 1px var(--_border);
    }
    .storyboard {
      gap: 8px;
      counter-reset: frame;
    }
    .storyboard button {
      flex: 1 1 150px;
      align-items: baseline;
      gap: 9px;
      padding: 10px 13px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
    }
    .storyboard button::before {
      content: counter(frame) / '';
      counter-increment: frame;
      font-size: 1.2em;
      font-weight: 600;
    }
    .storyboard [aria-selected='true'] {
      border-color: var(--_accent);
      background: var(--_tint);
    }
    @media (forced-colors: active) {
      [aria-selected='true'] {
        text-decoration: underline 2px;
      }
    }
    @media print {
      :host {
        display: block;
      }
      [role='tablist'],
      [part='filters'] {
        display: none;
      }
      ::slotted(:not(:last-child)) {
        margin-bottom: calc(var(--_gap) * 1.5);
      }
    }
  `,
];
