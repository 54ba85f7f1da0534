import { css } from 'lit';

/** Boxes, lines, areas, dots and regions, and the ring around the dot under the pointer. */
export const markStyles = css`
  .box {
    stroke: currentColor;
    stroke-width: 1.2;
  }
  .stem {
    stroke-width: 1.2;
  }
  .median {
    stroke-width: 2.4;
  }
  .outliers {
    stroke-width: 4;
    stroke-linecap: round;
    stroke-opacity: 0.55;
  }
  path.line {
    fill: none;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  path.line[data-mark]:hover {
    stroke-width: 3;
  }
  path.trend[stroke='var(--_surface)'] {
    stroke-width: 4;
  }
  path.area {
    fill-opacity: 0.18;
  }
  path.area:is(.solid, .violin) {
    fill-opacity: 0.88;
    stroke: var(--_surface);
    stroke-width: 0.6;
  }
  .dot {
    stroke: var(--_surface);
  }
  .dot.quiet:not(:focus-visible) {
    opacity: 0;
  }
  .region {
    stroke: var(--_surface);
    stroke-width: 0.6;
    stroke-linejoin: round;
  }
  .region.blank {
    fill: var(--_grid);
  }
  .ring {
    position: absolute;
    width: 11px;
    height: 11px;
    margin: -5.5px;
    border: 2px solid var(--_surface);
    border-radius: 50%;
    background: currentColor;
    box-shadow: 0 0 0 1.5px var(--_text);
    pointer-events: none;
  }
`;
