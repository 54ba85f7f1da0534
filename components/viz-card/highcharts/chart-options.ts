import type { Axis, BandAxis, ScaleAxis } from '../../../src/charts/model.ts';
import { fitDistinctly } from '../distinct-labels.ts';
import type { Area } from '../geometry.ts';
import { GRID, MUTED } from '../paints.ts';
import type { Scene } from '../scene.ts';
import { horizontalTickCount, LABEL_GAP, layOutAxes, verticalTickCount } from '../svg/axis-layout.ts';
import { layOutBottomLabels } from '../svg/band-labels.ts';
import { axisDomain, fittingTicks } from '../svg/ticks.ts';
import { truncateText } from '../text-layout.ts';
import { escapeMarkup } from './conventions.ts';
import type { Options } from './load.ts';
import { layerSeries } from './series.ts';

const TEXT_STYLE = { color: MUTED, fontSize: '1em' };

/** Highcharts chooses its own margins, so ticks are fitted to a somewhat shorter axis than the estimate. */
const AXIS_LENGTH_MARGIN = 0.9;

/** The Highcharts options for a scene. The card provides tooltips, legend and keyboard, so Highcharts' are off. */
export function chartOptions(scene: Scene): Options {
  const { chart, panel, width, height, fontSize } = scene;
  const axes = axesOptions(scene);
  const off = { enabled: false };
  return {
    chart: {
      width,
      height,
      inverted: chart.flipped ?? false,
      animation: false,
      reflow: false,
      backgroundColor: 'transparent',
      spacing: axes ? [9, 6, 3, 1] : [0, 0, 0, 0],
      style: { fontFamily: 'inherit', fontSize: `${fontSize}px` },
    },
    title: { text: null },
    legend: off,
    tooltip: off,
    credits: off,
    accessibility: off,
    exporting: off,
    plotOptions: {
      series: {
        animation: false,
        enableMouseTracking: false,
        turboThreshold: 0,
        cropThreshold: Infinity,
        grouping: false,
        groupPadding: 0,
        pointPadding: 0,
        borderRadius: 0,
        states: { hover: off, inactive: off, select: off },
        crisp: false,
      },
    },
    ...axes,
    series: panel.layers.flatMap((layer) => layerSeries(scene, layer)),
  };
}

/** The axes get the domains and ticks that the SVG renderer would give them. */
function axesOptions(scene: Scene): Options | undefined {
  const { x, y, flipped = false } = scene.chart;
  if (!x || !y) return undefined;
  const { area } = layOutAxes(scene, x, y);
  return { xAxis: axisOptions(scene, x, flipped, area), yAxis: axisOptions(scene, y, !flipped, area) };
}

function axisOptions(scene: Scene, axis: Axis, isVertical: boolean, area: Area): Options {
  const length = isVertical ? area.height : area.width;
  const title = axis.title ? escapeMarkup(truncateText(axis.title, length, scene.measureText)) : null;
  const specific =
    axis.kind === 'band'
      ? bandAxisOptions(scene, axis, isVertical, area)
      : scaleAxisOptions(scene, axis, isVertical, length);
  return {
    title: { text: title, style: TEXT_STYLE },
    lineWidth: 0,
    tickLength: 0,
    gridLineColor: GRID,
    startOnTick: false,
    endOnTick: false,
    minPadding: 0,
    maxPadding: 0,
    minRange: Number.MIN_VALUE,
    showEmpty: true,
    ...specific,
  };
}

function bandAxisOptions(scene: Scene, { labels }: BandAxis, isVertical: boolean, area: Area): Options {
  // Highcharts cuts only the ends of labels, so it gets those that need it already shortened in the middle.
  const linesAt = isVertical
    ? fitDistinctly(labels, (text) => [truncateText(text, area.left - LABEL_GAP, scene.measureText)])
    : layOutBottomLabels(scene, labels, area.left, area.width).linesAt;
  const labelAt = (index: number) => {
    const fitted = linesAt(index).join(' ');
    return fitted.slice(0, -1).includes('…') ? fitted : labels[index];
  };
  const truncation = isVertical ? { width: Math.ceil(area.left), textOverflow: 'ellipsis' } : {};
  return {
    categories: labels.map(escapeMarkup),
    min: 0,
    max: Math.max(0, labels.length - 1),
    reversed: isVertical,
    gridLineWidth: 0,
    labels: {
      style: { ...TEXT_STYLE, ...truncation },
      distance: LABEL_GAP,
      formatter: ({ pos }: { pos: number }) => (pos in labels ? escapeMarkup(labelAt(pos)) : ''),
    },
  };
}

function scaleAxisOptions(scene: Scene, axis: ScaleAxis, isVertical: boolean, length: number): Options {
  const tickCount = isVertical ? verticalTickCount(length) : horizontalTickCount(length);
  const domain = axisDomain(axis, tickCount);
  const labelSize = (label: string) => (isVertical ? scene.fontSize * 1.7 : scene.measureText(label) + 14);
  const ticks = fittingTicks(axis, domain, length * AXIS_LENGTH_MARGIN, tickCount, labelSize);
  const labels = new Map(ticks.map((tick) => [tick.position, escapeMarkup(tick.label)]));

  const hasGrid = isVertical || scene.chart.flipped || scene.chart.brush?.y;
  return {
    min: domain[0],
    max: domain[1],
    reversed: false,
    tickPositions: [...labels.keys()],
    gridLineWidth: hasGrid ? 1 : 0,
    labels: {
      style: { ...TEXT_STYLE, textOverflow: 'none', whiteSpace: 'nowrap' },
      distance: LABEL_GAP,
      autoRotation: [0],
      formatter: ({ pos }: { pos: number }) => labels.get(pos) ?? '',
    },
  };
}
