import { css } from 'lit';
import { containerStyles } from '../internal/base/arrangement.ts';

export const styles = [
  containerStyles,
  css`
    :host {
      position: relative;
    }
    .cover {
      position: absolute;
      z-index: 2;
      inset: 0;
      background: color-mix(in srgb, var(--cd-page, var(--_surface)) 82%, transparent);
    }
    .sign {
      position: sticky;
      top: 0;
      display: flex;
      justify-content: center;
      align-items: center;
      gap: 10px;
      height: min(100%, 80vh);
      color: var(--_text);
      font: 500 15px var(--_font);
    }
    .ring {
      width: 18px;
      height: 18px;
      border: 2px solid var(--_unselected);
      border-top-color: var(--_accent);
      border-radius: 50%;
    }
    @media (prefers-reduced-motion: no-preference) {
      .ring {
        animation: turn 0.9s linear infinite;
      }
    }
    @keyframes turn {
      to {
        rotate: 1turn;
      }
    }
  `,
];
