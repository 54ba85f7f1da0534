import { css } from 'lit';
import { silent } from '../shared/declaration.ts';

export const styles = [
  ...silent,
  css`
    /* It floats over the page, so nothing moves when it goes. A quick load never shows it. */
    .loading {
      position: fixed;
      z-index: 10;
      inset: auto 16px calc(16px + var(--_place) * 52px) auto;
      display: grid;
      gap: 5px;
      width: 220px;
      padding: 7px 12px 10px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
      box-shadow: 0 4px 16px rgb(10 20 40 / 0.12);
      animation: appear 0.2s 0.15s backwards;
    }
    progress {
      width: 100%;
      height: 6px;
      accent-color: var(--_accent);
    }
    @keyframes appear {
      from {
        opacity: 0;
      }
    }
  `,
];
