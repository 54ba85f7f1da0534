import { css } from 'lit';
import { controls, surface, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  surface,
  css`
    .surface {
      gap: 1px;
      padding: 11px 14px 13px;
      overflow: hidden;
      container-type: inline-size;
    }
    :host {
      min-width: 130px;
    }
    /*
     * The label and the caption take up the spare height, so the values in a row of boxes share a baseline. A box that
     * is stretched beyond --_tall, as beside a chart, gives them only two lines, and its value stays near its label.
     */
    .head {
      --_tall: 190px;
      flex: 1 0 auto;
      min-height: min-content;
      max-height: max(2.8em, (var(--_tall) - 100%) * 999);
    }
    .top {
      display: flex;
      justify-content: space-between;
      align-items: flex-start;
      gap: 8px;
    }
    .label {
      color: var(--_muted);
      font-weight: 500;
      overflow-wrap: anywhere;
    }
    .top > .tool {
      position: absolute;
      inset: 8px 8px auto auto;
      background: var(--_surface);
    }
    @media (hover: hover) {
      .surface:not(:hover, :focus-within) .top > .tool {
        opacity: 0;
      }
    }
    @media (hover: none) {
      .top > .tool {
        position: static;
        margin: -3px -6px;
      }
      .label {
        flex: 1;
      }
    }
    .symbol {
      display: flex;
      color: var(--_tone);
      font-size: 16px;
      line-height: 18px;
    }
    .symbol .icon {
      width: 18px;
      height: 18px;
      stroke-width: 1.7;
    }
    .value {
      display: flex;
      align-items: center;
      min-height: 36px;
      /* A long value shrinks to fit its box. */
      font-size: clamp(13px, 155cqi / var(--_length), 2.15em);
      font-weight: 600;
      letter-spacing: -0.015em;
      line-height: 1.2;
      overflow-wrap: anywhere;
    }
    .toned .value {
      color: color-mix(in oklab, var(--_tone) 72%, var(--_text));
    }
    .skeleton {
      width: 55%;
      height: 26px;
    }
    /* Always one line high, so that a selection never moves the page. Two tight lines fit in the space around it. */
    .context {
      display: flex;
      flex: none;
      align-items: center;
      height: 1.4em;
      color: var(--_muted);
      font-size: 0.92em;
    }
    .context span {
      display: -webkit-box;
      overflow: hidden;
      font-size: clamp(0.85em, 175cqi / var(--_length), 1em);
      line-height: 1.15;
      text-wrap: balance;
      overflow-wrap: anywhere;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 2;
    }
    .share {
      position: absolute;
      inset: auto 0 0;
      display: flex;
      height: 3px;
      background: var(--_grid);
    }
    .share div {
      background: var(--_tone);
    }
    [aria-busy='true'] .value {
      opacity: 0.5;
      transition: opacity 0.2s 0.2s;
    }
  `,
];
