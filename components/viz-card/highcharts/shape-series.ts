// Highcharts series for pies, treemaps and maps.
import { blendedPaint, GRID, SURFACE, textColorOn } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { createOutliner, POINT_REGION_RADIUS } from '../svg/regions.ts';
import { PIE_MARGIN, SLICE_LABEL_PADDING } from '../svg/slices.ts';
import { attachMark, escapeMarkup } from './conventions.ts';
import type { Options } from './load.ts';

// The measures of a ring whose hole is 52% of its diameter, as shares of that diameter.
const HOLE_SIZE = '52%';
const RING_THICKNESS = 0.24;
const RING_MIDDLE_DIAMETER = 0.76;

/** d3 writes a point as a move to its centre, followed by arcs. */
const POINT_PATH = /^M([\d.-]+),([\d.-]+)m/;
const PATH_SEGMENT = /([ML])([\d.e-]+),([\d.e-]+)|Z/g;
const CIRCLE_CORNERS = 12;

export function sliceSeries(scene: Scene, { marks }: LayerOf<'slices'>): Options[] {
  const total = marks.reduce((sum, { value }) => sum + value, 0);
  const size = Math.min(scene.width, scene.height) - 2 * PIE_MARGIN;

  const data = marks.map((mark) => {
    const color = blendedPaint(scene, mark);
    const arcLength = (mark.value / total) * Math.PI * size * RING_MIDDLE_DIAMETER;
    const labelSpace = Math.min(size * RING_THICKNESS, arcLength);
    const labelFits = !!mark.text && labelSpace >= scene.measureText(mark.text) + SLICE_LABEL_PADDING;
    return {
      y: mark.value,
      color,
      dataLabels: { enabled: labelFits, formatter: () => escapeMarkup(mark.text ?? ''), color: textColorOn(color) },
      ...attachMark(mark),
    };
  });

  const dataLabels = {
    enabled: true,
    distance: (-size * RING_THICKNESS) / 2,
    className: 'over',
    style: { textOutline: 'none', fontWeight: '400', fontSize: '1em' },
  };
  return [{ type: 'pie', size, innerSize: HOLE_SIZE, borderColor: SURFACE, borderRadius: 0, dataLabels, data }];
}

export function tileSeries(scene: Scene, { marks }: LayerOf<'tiles'>): Options[] {
  const groups = [...new Set(marks.map(({ group }) => group))];
  const parents = groups.map((_, index) => ({ id: `group ${index}` }));
  const tiles = marks.map((tile) => ({
    parent: parents[groups.indexOf(tile.group)].id,
    value: tile.value,
    color: blendedPaint(scene, tile),
    ...attachMark(tile),
  }));
  return [
    {
      type: 'treemap',
      layoutAlgorithm: 'squarified',
      borderColor: SURFACE,
      borderRadius: 0,
      dataLabels: { enabled: false },
      data: [...parents, ...tiles],
    },
  ];
}

/** The regions are projected by the SVG renderer's code, so that both renderers show the same map. */
export function regionSeries(scene: Scene, layer: LayerOf<'regions'>): Options[] {
  const outline = createOutliner(scene, layer);
  const blanks = layer.blank.map((feature) => ({ path: toSegments(outline(feature)), value: 0, color: GRID }));
  const regions = layer.marks.map((mark) => ({
    path: toSegments(outline(mark.feature)),
    value: mark.value,
    color: blendedPaint(scene, mark),
    ...attachMark(mark),
  }));

  const hasOutline = ({ path }: { path: unknown[] }) => path.length > 0;
  const common = { type: 'map', borderColor: SURFACE, borderWidth: 0.6, joinBy: null, allAreas: false };
  return [
    { ...common, className: 'over', data: blanks.filter(hasOutline) },
    { ...common, data: regions.filter(hasOutline) },
  ];
}

/** Converts SVG path data to Highcharts' form: `M1,2L3,4Z` becomes `[['M', 1, 2], ['L', 3, 4], ['Z']]`. */
function toSegments(outline: string): (string | number)[][] {
  const center = POINT_PATH.exec(outline);
  const polygon = center ? circleAsPolygon(Number(center[1]), Number(center[2])) : outline;
  return Array.from(polygon.matchAll(PATH_SEGMENT), ([, command, x, y]) =>
    command ? [command, Number(x), Number(y)] : ['Z'],
  );
}

function circleAsPolygon(x: number, y: number): string {
  const corners = Array.from({ length: CIRCLE_CORNERS }, (_, index) => {
    const angle = (index * 2 * Math.PI) / CIRCLE_CORNERS;
    return `${x + POINT_REGION_RADIUS * Math.cos(angle)},${y + POINT_REGION_RADIUS * Math.sin(angle)}`;
  });
  return `M${corners.join('L')}Z`;
}
