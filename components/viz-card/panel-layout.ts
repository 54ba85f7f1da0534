// How much room a chart's panels get. All sizes are in pixels.
import type { BandAxis, Chart } from '../../src/charts/model.ts';

export const DEFAULT_HEIGHT = 220;
const FACET_HEIGHT = 190;
const MIN_PANEL_WIDTH = 230;

// For categories that run down the side.
const BAND_HEIGHT = 20;
/** A label with more characters than `LONG_LABEL` wraps, and so needs a higher band. */
const WRAPPED_BAND_HEIGHT = 32;
const LONG_LABEL = 24;
/** For each of the bars that stand side by side in one band. */
const BAR_HEIGHT = 9;
/** Bands are squeezed to fit into this height, but not below `SQUEEZED_BAND_HEIGHT`. */
const COMFORTABLE_HEIGHT = 860;
const SQUEEZED_BAND_HEIGHT = 17;
/** Beyond this many bands, the chart grows no more. */
const MAX_BANDS_WITH_ROOM = 120;
const BOTTOM_AXIS_HEIGHT = 40;

/** Facets get as many columns as fit, in rows that are as even as they can be: 5 panels are 3 and 2, not 4 and 1. */
export function columnCount(panelCount: number, width: number): number {
  const maxColumns = Math.max(1, Math.floor(width / MIN_PANEL_WIDTH));
  const rowCount = Math.ceil(panelCount / maxColumns);
  return Math.ceil(panelCount / rowCount) || 1;
}

/** The height of a chart to which the page's CSS gives none. */
export function preferredHeight(chart: Chart, columns: number): number {
  const { panels, x, y, flipped } = chart;
  const verticalAxis = flipped ? x : y;
  const minHeight = panels.length > 1 ? FACET_HEIGHT : DEFAULT_HEIGHT;
  const neededHeight = verticalAxis?.kind === 'band' ? bandsHeight(chart, verticalAxis) + BOTTOM_AXIS_HEIGHT : 0;
  const rowCount = Math.max(1, Math.ceil(panels.length / columns));
  return Math.max(minHeight, neededHeight) * rowCount;
}

function bandsHeight(chart: Chart, { labels }: BandAxis): number {
  const labelHeight = labels.some((label) => label.length > LONG_LABEL) ? WRAPPED_BAND_HEIGHT : BAND_HEIGHT;
  const bandHeight = Math.max(labelHeight, marksPerBand(chart) * BAR_HEIGHT);
  const squeezedHeight = Math.min(MAX_BANDS_WITH_ROOM, labels.length) * SQUEEZED_BAND_HEIGHT;
  return Math.min(labels.length * bandHeight, Math.max(COMFORTABLE_HEIGHT, squeezedHeight));
}

/** Unless they are stacked, the colours of a flipped chart share the height of their band. */
function marksPerBand({ panels, flipped, legends: [legend] }: Chart): number {
  const layer = panels[0]?.layers[0];
  const isStacked = layer?.kind === 'bars' && layer.stacked;
  return flipped && !isStacked && legend?.kind === 'swatches' ? legend.entries.length : 1;
}
