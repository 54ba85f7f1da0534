import { css } from 'lit';

/** A failure can come when the viewer is far down the page, so its message stays in sight. */
export const failureStyles = css`
  .failures {
    position: sticky;
    top: 8px;
    z-index: 20;
    display: grid;
    grid-column: 1 / -1;
    gap: 6px;
  }
  .failures .problem {
    border: 1px solid color-mix(in srgb, var(--_error) 45%, var(--_surface));
    box-shadow: 0 4px 14px rgb(10 20 40 / 0.14);
  }
`;
