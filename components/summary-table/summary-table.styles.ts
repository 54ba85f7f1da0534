import { css } from 'lit';
import { tableStyles } from '../internal/card/table.styles.ts';
import { scroller } from '../internal/styles/scroller.styles.ts';

const table = css`
  table {
    width: 100%;
    border-spacing: 0;
    border-bottom: 1px solid var(--_border);
  }
  th,
  td {
    padding: 2px 0;
    padding-inline-start: 16px;
    font-weight: 400;
    text-align: end;
    vertical-align: top;
  }
  td {
    white-space: nowrap;
  }
  thead :is(th, td) {
    position: sticky;
    top: 0;
    padding-block: 4px;
    border-bottom: 1px solid var(--_muted);
    background: var(--_surface);
    font-weight: 600;
    vertical-align: bottom;
  }
  thead .muted {
    font-weight: 400;
    white-space: nowrap;
  }
  tbody th {
    min-width: 9em;
    padding-inline-start: calc(var(--_depth) * 14px);
    text-align: start;
  }
  /* A row that starts a variable, or has rows nested under it. */
  .leads > * {
    padding-top: 7px;
    font-weight: 600;
  }
  .leads:not(:first-child) > * {
    border-top: 1px solid var(--_grid);
  }
  tr:has(+ .leads) > * {
    padding-bottom: 6px;
  }
  tbody tr:hover {
    background: var(--_subtle);
  }
  .highlight {
    color: var(--_accent);
    font-size: 0.9em;
    font-weight: 500;
  }
  thead .key {
    padding-inline-start: 0;
    font-weight: 500;
    text-align: start;
    white-space: normal;
  }
  @media print {
    .scroller {
      overflow: visible;
    }
    thead :is(th, td) {
      position: static;
    }
    tr {
      break-inside: avoid;
    }
  }
`;

export const styles = [tableStyles, scroller, table];
