import { css } from 'lit';
import { controls, surface, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  surface,
  css`
    .surface {
      gap: 1px;
      padding: 11px 14px 10px;
      overflow: hidden;
      container-type: inline-size;
    }
    :host {
      min-width: 130px;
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
      margin-top: auto;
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
    .context {
      min-height: 1.4em;
      color: var(--_muted);
      font-size: 0.92em;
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
