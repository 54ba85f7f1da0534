// The d3 renderer's other marks for charts with axes. They load on first use.
import { nothing, svg } from 'lit';
import type { Box, Curve, FiveNumbers, Layer, Mark } from '../../../src/charts/model.ts';
import { GREY, type Scene } from '../geometry.ts';
import { labelIn, rect, shareOf, type Of, type PixelMapper } from './bars.ts';
import { asMark } from './mark-directive.ts';

export { drawPoints } from './canvas.ts';
export { markStyles } from './marks.styles.ts';

/** Up to this many dots of a timeline are drawn. More of them show only when they are pointed at. */
const FEW_DOTS = 80;

export const cellPaint = (scene: Scene, cell: Of<'cells'>['marks'][0]) =>
  scene.isDim(cell) ? GREY : shareOf(cell.paint, cell.highlight);

export const cellLabels = (pen: PixelMapper, { marks }: Of<'cells'>) =>
  marks.map((cell) =>
    labelIn(pen.box(cell.x, cell.x + 1, cell.y, cell.y + 1), cell.text, cellPaint(pen.scene, cell), pen.scene),
  );

function cells(pen: PixelMapper, layer: Of<'cells'>) {
  const shapes = layer.marks.map((cell) =>
    rect(
      pen.box(cell.x, cell.x + 1, cell.y, cell.y + 1),
      cellPaint(pen.scene, cell),
      'parted cell',
      asMark(cell, pen.scene),
    ),
  );
  return svg`${shapes}<g class="over" aria-hidden="true">${cellLabels(pen, layer)}</g>`;
}

function boxes(pen: PixelMapper, { marks, inner }: Of<'boxes'>) {
  const { scene } = pen;
  const draw = (
    box: Box,
    { low, q1, median, q3, high }: FiveNumbers,
    paint: string,
    width: number,
    outliers: readonly number[] = [],
  ) => {
    const middle = (box.x0 + box.x1) / 2;
    const whiskers =
      pen.along(middle, low, q1) +
      pen.along(middle, q3, high) +
      (inner ? '' : pen.across(middle, low, width / 2) + pen.across(middle, high, width / 2));
    const dots = [...new Set(outliers.map((at) => `M${pen.point(middle, at).map(Math.round)}h0`))].join('');
    return svg`<path class="stem" d=${whiskers} stroke=${paint}></path>
      ${rect(pen.box(box.x0, box.x1, q1, q3, width), inner ? paint : `color-mix(in oklab, ${paint} 30%, var(--_surface))`, 'box')}
      <path class="median" d=${pen.across(middle, median, width)} stroke=${inner ? 'var(--_surface)' : paint}></path>
      <path class="outliers" d=${dots} stroke=${paint}></path>`;
  };
  return marks.map((box) => {
    const width = inner ? Math.min(6, pen.thickness(box) / 4) : Math.min(64, pen.thickness(box) * 0.82);
    const isGrey = box.highlight !== undefined || scene.isDim(box);
    const paint = inner ? 'var(--_text)' : isGrey ? 'var(--_missing)' : box.paint;
    const whole = svg`<g class="over" color=${paint} opacity=${isGrey ? 0.55 : 1}>${draw(box, box, paint, width, box.outliers)}</g>`;
    if (inner) return whole;
    const highlight = box.highlight
      ? svg`<g class="over highlight" color=${box.paint}>${draw(box, box.highlight, box.paint, width / 2)}</g>`
      : nothing;
    const target = pen.box(box.x0, box.x1, box.low, box.high, width);
    const grown = { left: target.left - 3, top: target.top - 3, width: target.width + 6, height: target.height + 6 };
    return [whole, highlight, rect(grown, 'transparent', 'target', asMark(box, scene))];
  });
}

function paths(pen: PixelMapper, { marks, look }: Of<'paths'>) {
  const { scene } = pen;
  const draw = (curve: Curve, paint: string, mark: unknown = nothing) => {
    const { edge, outline } = pen.curve(curve, look === 'violin');
    if (look === 'line' || look === 'trend') {
      return svg`<path class="line ${look}" d=${edge} stroke=${paint} ${mark}></path>`;
    }
    return svg`<path class="area ${look}" d=${outline} fill=${paint} ${mark}></path>${look === 'area' ? svg`<path class="line over" d=${edge} stroke=${paint}></path>` : nothing}`;
  };
  if (look === 'trend') {
    return svg`<g class="over">${marks.map((line) => [draw(line, 'var(--_surface)'), draw(line, scene.isDim(line) || line.highlight === null ? GREY : line.paint)])}</g>`;
  }
  const isGrey = (path: (typeof marks)[0]) => path.highlight !== undefined || scene.isDim(path);
  const isAnyGrey = marks.some(isGrey);
  // What has its colour is drawn again over what is grey, so that the marks themselves keep their order.
  const above = marks.map((path) =>
    scene.isDim(path)
      ? nothing
      : path.highlight
        ? draw(path.highlight, path.paint)
        : isAnyGrey && !isGrey(path) && look === 'line'
          ? draw(path, path.paint)
          : nothing,
  );
  return svg`${marks.map((path) => draw(path, isGrey(path) ? GREY : path.paint, asMark(path, scene)))}<g class="over highlight">${above}</g>`;
}

export function isQuiet(scene: Scene, all: readonly Mark[], dot: Mark): boolean {
  const isCrowded =
    all.length > FEW_DOTS || scene.panel.layers.some((layer) => layer.kind === 'paths' && layer.look === 'solid');
  return isCrowded && !('radius' in dot) && !(scene.isChosen(dot) && !scene.chart.brush);
}

function dots(pen: PixelMapper, { marks }: Of<'dots'>) {
  const { scene } = pen;
  return marks.map((dot) => {
    const [x, y] = pen.point(dot.x, dot.y);
    return svg`<circle class="dot ${isQuiet(scene, marks, dot) ? 'quiet' : ''}" cx=${x} cy=${y} r=${dot.radius ?? 3} fill=${dot.unhighlighted || scene.isDim(dot) ? GREY : dot.paint} ${asMark(dot, scene)}></circle>`;
  });
}

export function renderLayer(pen: PixelMapper, layer: Layer): unknown {
  if (layer.kind === 'cells') return cells(pen, layer);
  if (layer.kind === 'boxes') return boxes(pen, layer);
  if (layer.kind === 'paths') return paths(pen, layer);
  return layer.kind === 'dots' ? dots(pen, layer) : nothing;
}
