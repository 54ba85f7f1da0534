import { css } from 'lit';
import { controls, surface, theme } from '../styles/theme.ts';
import { cardStyles } from './card.styles.ts';

/** The styles that `<data-table>` and `<summary-table>` share. */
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
