import { css } from 'lit';

/** The box in which a table scrolls. */
export const scroller = css`
  .scroller {
    position: relative;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    scrollbar-width: thin;
    /* Shadows show the sides that can be scrolled to. The first two layers move with the content, and cover a shadow
       when its side is reached. */
    background:
      linear-gradient(var(--_surface) 0 0) left / 16px 100% no-repeat local,
      linear-gradient(var(--_surface) 0 0) right / 16px 100% no-repeat local,
      linear-gradient(90deg, var(--_unselected), #0000) left / 16px 100% no-repeat,
      linear-gradient(90deg, #0000, var(--_unselected)) right / 16px 100% no-repeat;
  }
  @media print {
    .scroller {
      background: none;
    }
  }
`;
