import { css } from 'lit';
import { containerStyles } from '../internal/base/arrangement.ts';

// The element sets `--_columns`, the maximum number of cells in a row, and `--_rest`, the number of children after
// the first. A cell is at least `--_least` wide, and wide enough that no more than `--_columns` fit.
export const styles = [
  containerStyles,
  css`
    :host {
      container-type: inline-size;
    }
    .cells {
      --_least: var(--cd-chart-width, 320px);
      display: grid;
      grid-template-columns: repeat(
        auto-fit,
        minmax(min(100%, max(var(--_least), (100% + var(--_gap)) / var(--_columns) - var(--_gap) - 1px)), 1fr)
      );
      gap: var(--_gap);
    }
    .cells slot:not(.quiet, .text) {
      display: contents;
    }
    .boxes {
      --_least: 150px;
    }
    .focus,
    .sidebar {
      grid-template-columns: minmax(0, 1fr);
    }
    @container (width >= 700px) {
      .focus {
        grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
      }
      .sidebar {
        grid-template-columns: var(--cd-side-width, 290px) minmax(0, 1fr);
        grid-template-rows: repeat(var(--_rest), auto) 1fr;
        margin-bottom: calc(-1 * var(--_gap));
      }
      .focus ::slotted(:first-child) {
        grid-row: span var(--_rest);
      }
      .sidebar ::slotted(:first-child) {
        grid-row: 1 / -1;
        align-self: start;
        margin-bottom: var(--_gap) !important;
      }
    }
    /* On paper, a column at the side would stay empty on every further sheet. */
    @media print {
      .sidebar {
        display: flex;
        flex-direction: column;
        margin-bottom: 0;
      }
      .sidebar ::slotted(:first-child) {
        align-self: auto;
        margin-bottom: 0 !important;
      }
    }
  `,
];
