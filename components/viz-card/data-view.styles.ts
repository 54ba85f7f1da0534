import { css } from 'lit';

export const dataViewStyles = css`
  .data {
    flex: 1 1 var(--_height);
    min-height: 0;
    overflow: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    padding: 3px 8px;
    border-bottom: 1px solid var(--_grid);
    text-align: start;
  }
  th {
    position: sticky;
    top: 0;
    border-color: var(--_border);
    background: var(--_surface);
    font-weight: 600;
  }
  .number {
    text-align: end;
  }
  @media print {
    .data {
      flex-basis: auto;
      overflow: visible;
    }
    th {
      position: static;
    }
  }
`;
