import { css } from '../../components/extend.ts';

export const styles = css`
  header {
    flex-wrap: wrap;
    row-gap: 0;
  }
  .tools {
    display: flex;
    margin-inline-start: auto;
  }
  .controls {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 8px;
  }
  .control {
    display: grid;
    flex: 1 1 112px;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    max-width: 190px;
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 6px;
    margin-inline: -6px;
    font-size: 0.92em;
  }
  .legend .swatch {
    background: var(--color, var(--kit-grid));
    box-shadow: inset 0 0 0 1.5px var(--color, var(--kit-unselected));
  }
  .legend [aria-pressed='false'] {
    color: var(--kit-muted);
    text-decoration: line-through;
  }
  .legend [aria-pressed='false'] .swatch {
    background: none;
  }
  .key {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    padding-inline: 6px;
  }
  .increase,
  .decrease,
  .arrow {
    display: block;
    flex: none;
    width: 8px;
    height: 8px;
    background: var(--kit-text);
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
    forced-color-adjust: none;
  }
  .decrease {
    rotate: 180deg;
  }
  .arrow {
    rotate: 90deg;
    background: var(--kit-muted);
  }
  .chart {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
    direction: ltr;
    container-type: inline-size;
  }
  .axis,
  .row {
    display: grid;
    grid-template-columns: var(--names) minmax(0, 1fr);
  }
  .axis {
    flex: none;
    height: 22px;
    overflow: hidden;
    border-bottom: 1px solid var(--kit-border);
    color: var(--kit-muted);
    font-size: 0.88em;
    scrollbar-gutter: stable;
    scrollbar-width: thin;
  }
  .ticks,
  .track {
    position: relative;
    margin-right: 10px;
  }
  .ticks span {
    position: absolute;
    top: 2px;
    translate: -50%;
    white-space: nowrap;
  }
  .rows {
    flex: 1 1 var(--wanted);
    min-height: 0;
    contain: size;
    overflow: hidden auto;
    outline-offset: -1px;
    overflow-anchor: none;
    scrollbar-gutter: stable;
    scrollbar-width: thin;
    user-select: none;
  }
  /* Clipping keeps rows that are rendered beyond the end of a very long list from extending the scroll range. */
  :is(.rows, .printed) > div {
    position: relative;
    overflow-y: clip;
  }
  .grid {
    position: absolute;
    inset: 0 10px 0 var(--names);
    pointer-events: none;
  }
  .grid i {
    position: absolute;
    height: 100%;
    border-left: 1px solid var(--kit-grid);
  }
  .grid .origin {
    border-color: var(--kit-unselected);
  }
  .grid .brush {
    z-index: 2;
    border: 1px solid var(--kit-accent);
    border-block: 0;
    background: color-mix(in srgb, var(--kit-accent) 14%, transparent);
  }
  .row {
    position: absolute;
    width: 100%;
    border-bottom: 1px solid var(--kit-grid);
    cursor: pointer;
  }
  .row:hover {
    background: color-mix(in srgb, var(--kit-accent) 4%, transparent);
  }
  .row[aria-selected='true'] {
    background: var(--kit-tint);
    box-shadow: inset 3px 0 var(--kit-accent);
    font-weight: 600;
  }
  .rows:focus-visible {
    outline: none;
  }
  .rows:focus-visible .row.active {
    outline: 2px solid var(--kit-accent);
    outline-offset: -2px;
  }
  .row > .clip {
    align-self: center;
    padding-inline: 8px 6px;
    font-size: 0.92em;
  }
  .row.dim > .clip {
    color: var(--kit-muted);
  }
  .treatment,
  .mark,
  .untreated {
    position: absolute;
    forced-color-adjust: none;
  }
  .untreated {
    top: 50%;
    translate: 0 -50%;
    font-style: italic;
    font-weight: 400;
  }
  .treatment {
    --color: var(--kit-unselected);
    top: 3px;
    bottom: 3px;
    min-width: 2px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--kit-unselected) 38%, transparent);
  }
  .mark.dim,
  .row.dim .mark {
    --color: var(--kit-unselected) !important;
  }
  .point {
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--color);
    box-shadow: 0 0 0 1px var(--kit-surface);
    translate: -50% -50%;
  }
  .interval {
    min-width: 3px;
    border-radius: 2px;
    background: var(--color);
  }
  .interval.dose {
    display: flex;
    align-items: center;
    border-left: 1.5px solid var(--color);
    border-radius: 0;
    background: color-mix(in srgb, var(--color) 24%, var(--kit-surface));
  }
  .dose.cut {
    border-left: 0;
  }
  .reversed {
    background: none !important;
    outline: 1.5px dashed var(--kit-error);
  }
  .mark i {
    width: 7px;
    height: 7px;
    margin-left: 2px;
  }
  .point i {
    margin-left: 10px;
  }
  /* A dose label that does not fit wraps out of sight entirely, so that 100 never reads as 10. */
  .dose b {
    display: flex;
    flex-wrap: wrap;
    min-width: 0;
    height: 13px;
    overflow: hidden;
    font-size: 10.5px;
    font-weight: 500;
    line-height: 13px;
    white-space: nowrap;
  }
  .dose b > :first-child {
    width: 3px;
    height: 13px;
  }
  .open-start::before,
  .open-end::after {
    content: '';
    position: absolute;
    top: 50%;
    width: 9px;
    height: 13px;
    background: var(--color);
    clip-path: polygon(0 0, 100% 50%, 0 100%);
    translate: 0 -50%;
  }
  .open-end::after {
    right: -8px;
  }
  .open-start::before {
    left: -8px;
    rotate: 180deg;
  }
  .mark:hover,
  .rows:focus-visible .mark.active {
    z-index: 1;
    outline: 1.5px solid var(--kit-text);
  }
  .printed {
    display: none;
  }
  @media print {
    .rows,
    .tools,
    .control .icon {
      display: none;
    }
    .printed {
      display: block;
    }
    .axis {
      scrollbar-gutter: auto;
    }
    /* The choices stay, as text, since they say which events are shown. */
    .control .field {
      min-height: 0;
      padding: 0;
      border: 0;
    }
  }
`;
