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
    header > .tool:last-of-type {
      margin-inline-end: -6px;
    }
  `,
];
