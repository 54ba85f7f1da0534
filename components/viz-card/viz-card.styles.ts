import { css } from 'lit';
import { cardStyles } from '../internal/card/card.styles.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';
import { markStyles } from './svg/marks.styles.ts';

const layout = css`
  .panels {
    display: grid;
    flex: 1 1 var(--_height);
    grid-auto-rows: minmax(0, 1fr);
    grid-template-columns: repeat(var(--_columns, 1), minmax(0, 1fr));
    gap: 8px 14px;
    min-height: 0;
  }
  .panel {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .panel-title {
    flex: none;
    font-size: 0.92em;
    font-weight: 600;
  }
  .crossdeck-plot {
    position: relative;
    display: block;
    flex: 1 1 0;
    min-height: 0;
    color: var(--_text);
    font-size: 0.86em;
    direction: ltr;
    user-select: none;
    forced-color-adjust: none;
    /* Nothing here has a caret. The transition tells the plot that the theme has changed: see plot.ts. */
    caret-color: var(--_accent);
    transition:
      color 1ms,
      caret-color 1ms !important;
  }
  .crossdeck-plot.brushes {
    touch-action: pan-y pinch-zoom;
  }
  .crossdeck-plot > :is(svg, canvas, .other) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  /* Whatever lies over the marks lets the pointer through to them. */
  .over,
  canvas {
    pointer-events: none;
  }
  /* Where a chart is drawn off screen, to be exported. */
  .stage {
    position: fixed;
    top: 0;
    left: -20000px;
  }
  header > .tool {
    margin-inline-end: -6px;
  }
`;

const axesAndMarks = css`
  .axes text {
    fill: var(--_muted);
  }
  .axes .title text {
    font-weight: 500;
  }
  .grid {
    stroke: var(--_grid);
  }
  .zero {
    stroke: var(--_unselected);
  }
  .label {
    fill: var(--_text);
  }
  [data-mark] {
    outline: none;
  }
  :is(rect, .area, .region, .parted)[data-mark]:hover {
    filter: brightness(0.92);
  }
  .crossdeck-plot [data-mark]:focus-visible {
    outline: 2px solid var(--_text);
    outline-offset: 1px;
  }
  /* A mark that an outline separates from its neighbours. */
  .parted {
    stroke: var(--_surface);
  }
  :is(.cell, .region, .highcharts-heatmap-series *, .highcharts-map-series *)[aria-pressed='true'] {
    stroke: var(--_text);
    stroke-width: 1.2;
  }
  .whisker {
    fill: none;
    stroke: var(--_text);
    stroke-width: 1.2;
  }
`;

const brush = css`
  .brush {
    position: absolute;
    pointer-events: none;
  }
  .brush.set,
  .brush:focus-within {
    background: color-mix(in srgb, var(--_accent) 7%, transparent);
    box-shadow: 0 0 0 1px color-mix(in srgb, var(--_accent) 45%, transparent);
  }
  .handle {
    position: absolute;
    display: grid;
    place-content: center;
    outline: none;
    opacity: 0;
  }
  .brush.set .handle,
  .brush:focus-within .handle {
    opacity: 1;
    pointer-events: auto;
  }
  .handle::after {
    content: '';
    width: 6px;
    height: 20px;
    border: 1px solid var(--_accent);
    border-radius: 3px;
    background: var(--_surface);
  }
  .handle:focus-visible::after {
    outline: 2px solid var(--_text);
  }
  [data-handle^='x'] {
    inset: 0 auto 0 -6px;
    width: 9px;
    padding-left: 3px;
    cursor: ew-resize;
  }
  [data-handle='x1'] {
    inset: 0 -6px 0 auto;
    padding: 0 3px 0 0;
  }
  [data-handle^='y'] {
    inset: auto 0 -6px;
    height: 9px;
    padding-bottom: 3px;
    cursor: ns-resize;
  }
  [data-handle='y1'] {
    inset: -6px 0 auto;
    padding: 3px 0 0;
  }
  [data-handle^='y']::after {
    width: 20px;
    height: 6px;
  }
  /* A finger cannot scroll from a handle that moves up and down, so that is no wider than its knob needs. */
  @media (pointer: coarse) {
    .handle[data-handle^='y'] {
      inset-inline: calc(50% - 16px);
      touch-action: none;
    }
  }
`;

const paper = css`
  @media print {
    .panel {
      break-inside: avoid;
    }
    .crossdeck-plot {
      transition: none !important;
    }
    /* Where a browser does not tell the paper's width, all layers shrink together. Each SVG has a viewBox for that. */
    .crossdeck-plot > canvas {
      object-fit: contain;
    }
    .other > *,
    .other svg {
      width: 100% !important;
      height: 100% !important;
    }
    .brush,
    .ring {
      display: none;
    }
  }
`;

const forcedColors = css`
  @media (forced-colors: active) {
    .crossdeck-plot {
      --_text: CanvasText;
      --_muted: CanvasText;
      --_surface: Canvas;
    }
  }
`;

export const styles = [
  theme,
  controls,
  surface,
  cardStyles,
  layout,
  axesAndMarks,
  brush,
  forcedColors,
  markStyles,
  paper,
];
