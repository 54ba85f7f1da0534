import { css } from 'lit';
import { scroller } from '../internal/styles/scroller.styles.ts';

/** In pixels. */
export const ROW_HEIGHT = 28;

export const gridStyles = css`
  ${scroller}
  .crossdeck-grid {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: 6px;
    min-height: 0;
  }
  .toolbar {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .toolbar .field {
    max-width: 240px;
  }
  .toolbar > span {
    flex: 1 0 auto;
    padding-inline-start: 8px;
  }
  .scroller {
    flex: 1 1 var(--_height);
    contain: size;
    outline-offset: -2px;
  }
  .row {
    display: grid;
    grid-template-columns: var(--_widths);
    align-items: center;
    height: ${ROW_HEIGHT}px;
    border-bottom: 1px solid var(--_grid);
  }
  .head {
    position: sticky;
    z-index: 1;
    top: 0;
    border-color: var(--_muted);
    background: var(--_surface);
    font-weight: 600;
  }
  .head button {
    width: 100%;
    padding-inline: 8px;
    outline-offset: -2px;
  }
  .head .number button {
    flex-direction: row-reverse;
  }
  .head .icon {
    color: var(--_accent);
  }
  [role='gridcell'] {
    padding-inline: 8px;
  }
  .number {
    text-align: end;
  }
  .row[aria-selected] {
    cursor: pointer;
  }
  .row:not(.head):hover {
    background: var(--_subtle);
  }
  /* The class is repeated to outweigh the rules for hovering and highlighting. */
  .row.row.row[aria-selected='true'] {
    background: var(--_tint);
    box-shadow: inset 3px 0 var(--_accent);
  }
  .row.highlight {
    font-weight: 500;
    box-shadow: inset 3px 0 var(--_color-2);
  }
  .row.unhighlighted {
    color: var(--_muted);
  }
  .scroller:focus-visible .row.active {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .printed {
    display: none;
  }
  @media print {
    .toolbar,
    .scroller {
      display: none;
    }
    .printed {
      display: block;
    }
    .printed table {
      width: 100%;
      margin-top: 6px;
      border-spacing: 0;
      font-size: 0.8em;
      line-height: 1.25;
    }
    .printed :is(tr, table + table) {
      break-inside: avoid;
    }
    .printed .short {
      white-space: nowrap;
    }
    .printed :is(th, td) {
      padding: 1px 5px;
      border-bottom: 1px solid var(--_grid);
      vertical-align: top;
    }
    .printed th {
      border-color: var(--_muted);
      font-weight: 600;
      vertical-align: bottom;
    }
    .printed th:not(.number) {
      text-align: start;
    }
    .printed td {
      max-width: 30em;
      overflow-wrap: break-word;
    }
    .marked {
      background: var(--_tint);
      font-weight: 600;
    }
  }
  @media (forced-colors: active) {
    .row.row.row[aria-selected='true'] {
      background: Highlight;
      color: HighlightText;
      forced-color-adjust: none;
    }
  }
`;
