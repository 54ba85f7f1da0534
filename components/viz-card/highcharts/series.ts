// The chart model's layers as Highcharts series. `custom` carries the mark that a point or a series stands for.
import type { Axis, Curve, FiveNumbers, Layer, Mark } from '../../../src/charts/model.ts';
import { GREY, inkOn, type Scene } from '../geometry.ts';
import { barPaint, shareOf, type Of } from '../svg/bars.ts';
import { cellPaint, isQuiet } from '../svg/curves.ts';
import { outliner, regionPaint } from '../svg/shapes.ts';
import type { Options } from './load.ts';

/** Highcharts reads labels as markup. */
export const escaped = (text: string) =>
  text.replace(/[&<>]/g, (char) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[char] as string);

/** A function, because Highcharts copies the objects in its options. */
const carrying = (mark: Mark) => ({ custom: () => mark });
const OVER = { className: 'over highlight' };
const SURFACE = 'var(--_surface)';

/** A series has one width, so marks are split by theirs. */
function byWidth<T extends { x0: number; x1: number }>(marks: readonly T[]): [width: number, marks: T[]][] {
  const parts = new Map<number, T[]>();
  for (const mark of marks) {
    const width = Number((mark.x1 - mark.x0).toPrecision(9));
    if (!parts.get(width)?.push(mark)) parts.set(width, [mark]);
  }
  return [...parts];
}

/** Highcharts puts a category at a whole number, where the model has the start of its band. */
export const shiftOf = (axis: Scene['chart']['x']) => (axis?.kind === 'band' ? 0.5 : 0);
const spanOfAxis = (axis: Axis) => (axis.kind === 'band' ? axis.labels.length : axis.domain[1] - axis.domain[0]);
const middleOf = (scene: Scene, { x0, x1 }: { x0: number; x1: number }) => (x0 + x1) / 2 - shiftOf(scene.chart.x);

function bars(scene: Scene, { marks, apart }: Of<'bars'>): Options[] {
  const { chart } = scene;
  const reach = chart.y?.kind === 'band' ? [0, 0] : (chart.y?.domain ?? [0, 0]);
  const span = (...ends: number[]) => {
    const [low, high] = ends.map((end) => (Number.isFinite(end) ? end : reach[+(end > 0)])).sort((a, b) => a - b);
    return { low, high };
  };
  const widest = chart.x?.kind === 'band' ? (chart.flipped ? 44 : 96) : undefined;
  return byWidth(marks).flatMap(([pointRange, own]) => {
    const common = {
      type: 'columnrange',
      pointRange,
      maxPointWidth: widest,
      borderWidth: 0,
      pointPadding: Math.min(
        0.1,
        (0.5 * (chart.x ? spanOfAxis(chart.x) : 1)) / (pointRange * (chart.flipped ? scene.height : scene.width)),
      ),
    };
    const highlight = own.flatMap((bar) =>
      bar.highlight == null
        ? []
        : [
            {
              x: middleOf(scene, bar),
              ...span(bar.y0, bar.highlight),
              color: scene.isDim(bar) ? 'var(--_missing)' : bar.paint,
            },
          ],
    );
    const errors = own.flatMap((bar) => (bar.error ? [{ x: middleOf(scene, bar), ...span(...bar.error) }] : []));
    return [
      {
        ...common,
        data: own.map((bar) => ({
          x: middleOf(scene, bar),
          ...span(bar.y0, bar.y1),
          color: barPaint(scene, bar),
          ...carrying(bar),
        })),
      },
      ...(highlight.length
        ? [
            {
              ...common,
              ...OVER,
              ...(apart && { pointPadding: 0.25, maxPointWidth: widest && widest / 2 }),
              data: highlight,
            },
          ]
        : []),
      ...(errors.length
        ? [
            {
              type: 'errorbar',
              className: 'over',
              pointRange,
              linkedTo: null,
              maxPointWidth: 24,
              color: 'var(--_text)',
              lineWidth: 1.2,
              data: errors,
            },
          ]
        : []),
    ];
  });
}

function boxes(scene: Scene, { marks, inner }: Of<'boxes'>): Options[] {
  const point = (box: (typeof marks)[0], { low, q1, median, q3, high }: FiveNumbers, color: string) => ({
    x: middleOf(scene, box),
    low,
    q1,
    median,
    q3,
    high,
    color,
    fillColor: inner ? color : `color-mix(in oklab, ${color} 30%, ${SURFACE})`,
    medianColor: inner ? SURFACE : color,
  });
  const paintOf = (box: (typeof marks)[0]) =>
    inner ? 'var(--_text)' : box.highlight !== undefined || scene.isDim(box) ? 'var(--_missing)' : box.paint;
  return byWidth(marks).flatMap(([pointRange, own]) => {
    const common = {
      type: 'boxplot',
      pointRange,
      pointPadding: 0.09,
      lineWidth: 1.2,
      whiskerWidth: 1.2,
      whiskerLength: inner ? 0 : '50%',
    };
    const outliers = own.flatMap((box) =>
      box.outliers
        .filter(
          (_, index, all) => all.length < 400 || index % Math.ceil(all.length / 400) === 0 || index === all.length - 1,
        )
        .map((y) => ({ x: middleOf(scene, box), y, color: paintOf(box) })),
    );
    return [
      {
        ...common,
        maxPointWidth: inner ? 6 : 64,
        ...(inner && { className: 'over' }),
        data: own.map((box) => ({ ...point(box, box, paintOf(box)), ...(!inner && carrying(box)) })),
      },
      {
        ...common,
        ...OVER,
        pointPadding: 0.3,
        maxPointWidth: 32,
        data: inner ? [] : own.flatMap((box) => (box.highlight ? [point(box, box.highlight, box.paint)] : [])),
      },
      { type: 'scatter', className: 'over', opacity: 0.55, marker: { radius: 2, symbol: 'circle' }, data: outliers },
    ];
  });
}

function paths(scene: Scene, { marks, look }: Of<'paths'>): Options[] {
  const shift = shiftOf(scene.chart.x);
  const series = ({ at, ends, starts }: Curve, color: string): Options => {
    const common = { color, marker: { enabled: false } };
    if (!starts) return { ...common, type: 'line', lineWidth: 2, data: at.map((x, index) => [x - shift, ends[index]]) };
    if (look === 'violin') {
      const side = (list: readonly number[]) => list.map((x, index) => [x - shift, at[index]]);
      return { ...common, type: 'polygon', opacity: 0.88, data: [...side(ends), ...side(starts).reverse()] };
    }
    const fillColor = `color-mix(in srgb, ${color} ${look === 'area' ? 18 : 88}%, transparent)`;
    if (look === 'area') {
      return { ...common, type: 'area', fillColor, lineWidth: 2, data: at.map((x, index) => [x - shift, ends[index]]) };
    }
    return {
      ...common,
      type: 'arearange',
      fillColor,
      lineWidth: 0,
      data: at.map((x, index) => [x - shift, starts[index], ends[index]]),
    };
  };
  // The plot draws trend lines itself, over the points.
  if (look === 'trend') return [];
  return [
    ...marks.map((path) => ({
      ...series(path, path.highlight !== undefined || scene.isDim(path) ? GREY : path.paint),
      ...carrying(path),
    })),
    ...marks.flatMap((path) =>
      path.highlight && !scene.isDim(path) ? [{ ...series(path.highlight, path.paint), ...OVER }] : [],
    ),
  ];
}

function dots(scene: Scene, { marks }: Of<'dots'>): Options[] {
  const data = marks.map((dot) => ({
    x: dot.x - shiftOf(scene.chart.x),
    y: dot.y - shiftOf(scene.chart.y),
    color: dot.unhighlighted || scene.isDim(dot) ? GREY : dot.paint,
    className: isQuiet(scene, marks, dot) ? 'dot quiet' : 'dot',
    ...(dot.radius !== undefined && { marker: { radius: dot.radius } }),
    ...carrying(dot),
  }));
  return [{ type: 'scatter', marker: { radius: 3, symbol: 'circle' }, data }];
}

function slices(scene: Scene, { marks }: Of<'slices'>): Options[] {
  const total = marks.reduce((sum, { value }) => sum + value, 0);
  const size = Math.min(scene.width, scene.height) - 6;
  const data = marks.map((mark) => {
    const color = scene.isDim(mark) ? GREY : shareOf(mark.paint, mark.highlight);
    const room = Math.min(size * 0.24, (mark.value / total) * Math.PI * size * 0.76);
    const enabled = !!mark.text && room >= scene.measure(mark.text) + 6;
    return {
      y: mark.value,
      color,
      dataLabels: { enabled, formatter: () => escaped(mark.text ?? ''), color: inkOn(color) },
      ...carrying(mark),
    };
  });
  const dataLabels = {
    enabled: true,
    distance: -size * 0.12,
    className: 'over',
    style: { textOutline: 'none', fontWeight: '400', fontSize: '1em' },
  };
  return [{ type: 'pie', size, innerSize: '52%', borderColor: SURFACE, borderRadius: 0, dataLabels, data }];
}

function tiles(scene: Scene, { marks }: Of<'tiles'>): Options[] {
  const groups = [...new Set(marks.map(({ group }) => group))];
  const data = [
    ...groups.map((_, index) => ({ id: `group ${index}` })),
    ...marks.map((tile) => ({
      parent: `group ${groups.indexOf(tile.group)}`,
      value: tile.value,
      color: scene.isDim(tile) ? GREY : shareOf(tile.paint, tile.highlight),
      ...carrying(tile),
    })),
  ];
  return [
    {
      type: 'treemap',
      layoutAlgorithm: 'squarified',
      borderColor: SURFACE,
      borderRadius: 0,
      dataLabels: { enabled: false },
      data,
    },
  ];
}

/** Regions are projected as the d3 renderer projects them, so that the two maps are the same. */
function regions(scene: Scene, layer: Of<'regions'>): Options[] {
  const outlineOf = outliner(scene, layer);
  const pathOf = (outline: string) => {
    const [, x, y] = /^M([\d.-]+),([\d.-]+)m/.exec(outline) ?? [];
    const around = Array.from(
      { length: 12 },
      (_, step) => `${+x + 3 * Math.cos((step * Math.PI) / 6)},${+y + 3 * Math.sin((step * Math.PI) / 6)}`,
    );
    return [...(x ? `M${around.join('L')}Z` : outline).matchAll(/([ML])([\d.e-]+),([\d.e-]+)|Z/g)].map(
      ([, step, left, top]) => (step ? [step, +left, +top] : ['Z']),
    );
  };
  const common = { type: 'map', borderColor: SURFACE, borderWidth: 0.6, joinBy: null, allAreas: false };
  const drawn = (points: { path: unknown[] }[]) => points.filter(({ path }) => path.length);
  return [
    {
      ...common,
      className: 'over',
      data: drawn(
        layer.blank.map((feature) => ({ path: pathOf(outlineOf(feature)), value: 0, color: 'var(--_grid)' })),
      ),
    },
    {
      ...common,
      data: drawn(
        layer.marks.map((mark) => ({
          path: pathOf(outlineOf(mark.feature)),
          value: mark.value,
          color: regionPaint(scene, mark),
          ...carrying(mark),
        })),
      ),
    },
  ];
}

export function seriesOf(scene: Scene, layer: Layer): Options[] {
  switch (layer.kind) {
    case 'bars':
      return bars(scene, layer);
    case 'cells':
      return [
        {
          type: 'heatmap',
          borderColor: SURFACE,
          borderWidth: 1,
          data: layer.marks.map((cell) => ({
            x: cell.x,
            y: cell.y,
            value: cell.value,
            color: cellPaint(scene, cell),
            ...carrying(cell),
          })),
        },
      ];
    case 'boxes':
      return boxes(scene, layer);
    case 'paths':
      return paths(scene, layer);
    case 'dots':
      return dots(scene, layer);
    case 'slices':
      return slices(scene, layer);
    case 'tiles':
      return tiles(scene, layer);
    case 'regions':
      return regions(scene, layer);
    // Highcharts draws the axes, and the plot's own canvas the points, so that a million of them stay smooth.
    case 'points':
      return [{ type: 'scatter', data: [] }];
  }
}
