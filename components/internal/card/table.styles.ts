import { css } from 'lit';
import { controls, surface, theme } from '../styles/theme.ts';
import { cardStyles } from './card.ts';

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
