import { css } from 'lit';

/** The buttons of a problem, and the quiet note that stands for an error elsewhere. They need only `theme`. */
export const problemStyles = css`
  .problem:has(.actions) {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 4px 7px;
  }
  .problem:has(.actions) > span:first-of-type {
    flex: 1 1 min(24em, 80%);
  }
  .problem .actions {
    display: flex;
    gap: 6px;
  }
  .problem .actions button {
    min-height: 24px;
    padding: 2px 10px;
    border: 1px solid var(--_border);
    border-radius: 5px;
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
  }
  .echo {
    max-width: 46em;
    color: var(--_muted);
    font: var(--cd-font-size, 13px) / 1.4 var(--_font);
    overflow-wrap: anywhere;
  }
  .echo summary {
    padding-block: 3px;
    cursor: pointer;
  }
  .echo.stale summary {
    color: var(--_error);
  }
  @media print {
    .problem .actions {
      display: none;
    }
  }
`;
