import { css } from 'lit';
import { problemOnlyStyles } from '../internal/base/declaring-element.ts';

const loaderForm = css`
  form {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: end;
    gap: 8px 12px;
    padding: 12px 14px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  form strong {
    flex: 1 0 100%;
    font-weight: 600;
  }
  label {
    display: grid;
    flex: 0 1 220px;
    gap: 2px;
  }
  form button {
    min-height: 28px;
  }
`;

export const styles = [
  ...problemOnlyStyles,
  css`
    /* The indicator floats, so the layout does not shift when it goes. The delay hides it during a quick load. */
    .loading {
      position: fixed;
      z-index: 10;
      inset: auto 16px calc(16px + var(--_place) * 52px) auto;
      display: grid;
      grid-template-columns: 1fr auto;
      align-items: center;
      width: 220px;
      padding: 4px 6px 10px 12px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
      box-shadow: 0 4px 16px rgb(10 20 40 / 0.12);
      animation: appear 0.2s 0.15s backwards;
    }
    progress {
      grid-column: 1 / -1;
      width: calc(100% - 6px);
      height: 6px;
      accent-color: var(--_accent);
    }
    @keyframes appear {
      from {
        opacity: 0;
      }
    }
  `,
  loaderForm,
];
