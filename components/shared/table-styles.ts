import { css } from 'lit';
import { cardStyles } from './card.ts';
import { controls, surface, theme } from './theme.ts';

/** What the two tables share. */
export const tableStyles = [
  theme,
  controls,
  surface,
  cardStyles,
  css`
    .scroller {
      position: relative;
      min-height: 0;
      overflow: auto;
      overflow-anchor: none;
      scrollbar-width: thin;
    }
    header > .tool:last-of-type {
      margin-inline-end: -6px;
    }
  `,
];
