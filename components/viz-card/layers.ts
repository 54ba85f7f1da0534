// The d3 renderer's marks for charts with axes.
import { nothing, svg } from 'lit';
import type { Bar, Box, Curve, FiveNumbers, Layer, Mark } from '../../src/charts/model.ts';
import { GREY, inkOn, type Area, type Projection, type Scene } from './geometry.ts';
import { asMark } from './mark-directive.ts';

type Of<Kind> = Extract<Layer, { kind: Kind }>;

/** Up to this many dots of a timeline are drawn. More of them show only when they are pointed at. */
const FEW_DOTS = 80;

export const shareOf = (paint: string, lit: number | undefined) =>
  lit === undefined ? paint : `color-mix(in oklab, ${paint} ${lit > 0 ? 30 + 70 * lit : 0}%, ${GREY})`;

export class Pen {
  constructor(
    readonly scene: Scene,
    readonly projection: Projection,
  ) {}

  point(x: number, y: number): [number, number] {
    const [along, up] = [this.projection.x(x), this.projection.y(y)];
    return this.scene.chart.flipped ? [up, along] : [along, up];
  }

  /** The pixels of a span of the data, with a gap to its neighbours, and no wider than `widest`. */
  box(x0: number, x1: number, y0: number, y1: number, widest = Infinity): Area {
    const { x, y } = this.projection;
    const full = Math.abs(x(x1) - x(x0));
    const thickness = Math.min(widest, full > 4 ? full - 1 : full);
    const start = (x(x0) + x(x1) - thickness) / 2;
    // A figure that is not 0 always shows.
    const length = y0 === y1 ? 0 : Math.max(1, Math.abs(y(y1) - y(y0)));
    const base = y(y1) < y(y0) ? y(y0) - length : y(y0);
    return this.scene.chart.flipped
      ? { left: base, top: start, width: length, height: thickness }
      : { left: start, top: base, width: thickness, height: length };
  }

  /** A stroke across the bar's direction, so many pixels long. */
  across(x: number, y: number, length: number): string {
    const [left, top] = this.point(x, y);
    return this.scene.chart.flipped
      ? `M${left},${top - length / 2}v${length}`
      : `M${left - length / 2},${top}h${length}`;
  }

  along(x: number, from: number, to: number): string {
    return `M${this.point(x, from)}L${this.point(x, to)}`;
  }

  thickness({ x0, x1 }: { x0: number; x1: number }): number {
    return Math.abs(this.projection.x(x1) - this.projection.x(x0));
  }

  curve({ at, ends, starts }: Curve, isViolin: boolean): { edge: string; outline: string } {
    const points = (list: readonly number[]) =>
      list.map((end, index) =>
        (isViolin ? this.point(end, at[index]) : this.point(at[index], end)).map((pixel) => pixel.toFixed(1)),
      );
    const edge = `M${points(ends).join('L')}${at.length === 1 ? 'h0' : ''}`;
    return { edge, outline: starts ? `${edge}L${points(starts).reverse().join('L')}Z` : edge };
  }
}

const rect = ({ left, top, width, height }: Area, fill: string, kind: string, mark: unknown = nothing) =>
  svg`<rect class=${kind} x=${left} y=${top} width=${width} height=${height} fill=${fill} ${mark}></rect>`;

/** A text in the middle of a box, if it fits there. */
export function labelIn(
  { left, top, width, height }: Area,
  text: string | undefined,
  paint: string,
  { measure, em }: Scene,
) {
  if (!text || measure(text) + 4 > width || em * 1.25 > height) return nothing;
  return svg`<text class="label" x=${left + width / 2} y=${top + height / 2} dy="0.35em" text-anchor="middle" .style=${`fill: ${inkOn(paint)}`}>${text}</text>`;
}

/** A figure just past the end of its bar or, where there is no room, inside it. */
function labelPast(pen: Pen, bar: Bar, box: Area, paint: string) {
  const { scene, projection } = pen;
  const { flipped } = scene.chart;
  const [wide, tall] = [scene.measure(bar.text ?? '') + 6, scene.em * 1.25];
  if (!bar.text || (flipped ? tall > box.height + 3 : wide > pen.thickness(bar) + 6)) return nothing;
  const sign = bar.y1 < bar.y0 ? -1 : 1;
  const [x, y] = pen.point((bar.x0 + bar.x1) / 2, bar.error?.[+(sign > 0)] ?? bar.y1);
  const [left, top] = flipped ? [x + (sign * wide) / 2, y] : [x, y - (sign * (tall + 2)) / 2];
  const { area } = projection;
  const isInside = flipped
    ? left - wide / 2 >= area.left && left + wide / 2 <= scene.width
    : top - tall / 2 >= area.top - 7 && top + tall / 2 <= area.top + area.height;
  return isInside
    ? svg`<text class="label" x=${left} y=${top} dy="0.35em" text-anchor="middle">${bar.text}</text>`
    : labelIn(box, bar.text, paint, scene);
}

const widestBar = ({ scene }: Pen) => (scene.chart.x?.kind === 'band' ? (scene.chart.flipped ? 44 : 96) : Infinity);
export const barPaint = (scene: Scene, bar: Bar) => (bar.lit !== undefined || scene.isDim(bar) ? GREY : bar.paint);

export function barLabels(pen: Pen, { marks, stacked }: Of<'bars'>) {
  return marks.map((bar) => {
    if (!bar.text) return nothing;
    const box = pen.box(bar.x0, bar.x1, bar.y0, bar.y1, widestBar(pen));
    const isMostlyLit =
      bar.lit != null && Math.abs(bar.lit - bar.y0) > Math.abs(bar.y1 - bar.y0) / 2 && !pen.scene.isDim(bar);
    const paint = isMostlyLit ? bar.paint : barPaint(pen.scene, bar);
    return stacked ? labelIn(box, bar.text, paint, pen.scene) : labelPast(pen, bar, box, paint);
  });
}

function bars(pen: Pen, layer: Of<'bars'>) {
  const { scene } = pen;
  const { marks, apart, stacked } = layer;
  const widest = widestBar(pen);
  const shapes = marks.map((bar) =>
    rect(
      pen.box(bar.x0, bar.x1, bar.y0, bar.y1, widest),
      barPaint(scene, bar),
      stacked && scene.chart.x?.kind === 'band' ? 'parted' : '',
      asMark(bar, scene),
    ),
  );
  const over = marks.map((bar) => {
    const { x0, x1, y0, lit, error } = bar;
    const [middle, thickness] = [(x0 + x1) / 2, Math.min(widest, pen.thickness(bar))];
    const cap = (at: number) => pen.across(middle, at, Math.min(12, thickness / 2));
    return [
      lit == null
        ? nothing
        : rect(
            pen.box(x0, x1, y0, lit, apart ? thickness / 2 : widest),
            scene.isDim(bar) ? 'var(--_missing)' : bar.paint,
            'lit',
          ),
      error ? svg`<path class="whisker" d=${pen.along(middle, ...error) + error.map(cap).join('')}></path>` : nothing,
    ];
  });
  return svg`${shapes}<g class="over" aria-hidden="true">${over}${barLabels(pen, layer)}</g>`;
}

export const cellPaint = (scene: Scene, cell: Of<'cells'>['marks'][0]) =>
  scene.isDim(cell) ? GREY : shareOf(cell.paint, cell.lit);

export const cellLabels = (pen: Pen, { marks }: Of<'cells'>) =>
  marks.map((cell) =>
    labelIn(pen.box(cell.x, cell.x + 1, cell.y, cell.y + 1), cell.text, cellPaint(pen.scene, cell), pen.scene),
  );

function cells(pen: Pen, layer: Of<'cells'>) {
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

function boxes(pen: Pen, { marks, inner }: Of<'boxes'>) {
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
    const isGrey = box.lit !== undefined || scene.isDim(box);
    const paint = inner ? 'var(--_text)' : isGrey ? 'var(--_missing)' : box.paint;
    const whole = svg`<g class="over" color=${paint} opacity=${isGrey ? 0.55 : 1}>${draw(box, box, paint, width, box.outliers)}</g>`;
    if (inner) return whole;
    const lit = box.lit
      ? svg`<g class="over lit" color=${box.paint}>${draw(box, box.lit, box.paint, width / 2)}</g>`
      : nothing;
    const target = pen.box(box.x0, box.x1, box.low, box.high, width);
    const grown = { left: target.left - 3, top: target.top - 3, width: target.width + 6, height: target.height + 6 };
    return [whole, lit, rect(grown, 'transparent', 'target', asMark(box, scene))];
  });
}

function paths(pen: Pen, { marks, look }: Of<'paths'>) {
  const { scene } = pen;
  const draw = (curve: Curve, paint: string, mark: unknown = nothing) => {
    const { edge, outline } = pen.curve(curve, look === 'violin');
    if (look === 'line' || look === 'trend')
      return svg`<path class="line ${look}" d=${edge} stroke=${paint} ${mark}></path>`;
    return svg`<path class="area ${look}" d=${outline} fill=${paint} ${mark}></path>${look === 'area' ? svg`<path class="line over" d=${edge} stroke=${paint}></path>` : nothing}`;
  };
  if (look === 'trend')
    return svg`<g class="over">${marks.map((line) => [draw(line, 'var(--_surface)'), draw(line, scene.isDim(line) || line.lit === null ? GREY : line.paint)])}</g>`;
  const isGrey = (path: (typeof marks)[0]) => path.lit !== undefined || scene.isDim(path);
  const isAnyGrey = marks.some(isGrey);
  // What has its colour is drawn again over what is grey, so that the marks themselves keep their order.
  const above = marks.map((path) =>
    scene.isDim(path)
      ? nothing
      : path.lit
        ? draw(path.lit, path.paint)
        : isAnyGrey && !isGrey(path) && look === 'line'
          ? draw(path, path.paint)
          : nothing,
  );
  return svg`${marks.map((path) => draw(path, isGrey(path) ? GREY : path.paint, asMark(path, scene)))}<g class="over lit">${above}</g>`;
}

export function isQuiet(scene: Scene, all: readonly Mark[], dot: Mark): boolean {
  const isCrowded =
    all.length > FEW_DOTS || scene.panel.layers.some((layer) => layer.kind === 'paths' && layer.look === 'solid');
  return isCrowded && !(scene.isChosen(dot) && !scene.chart.brush);
}

function dots(pen: Pen, { marks }: Of<'dots'>) {
  const { scene } = pen;
  return marks.map((dot) => {
    const [x, y] = pen.point(dot.x, dot.y);
    return svg`<circle class="dot ${isQuiet(scene, marks, dot) ? 'quiet' : ''}" cx=${x} cy=${y} r="3" fill=${dot.unlit || scene.isDim(dot) ? GREY : dot.paint} ${asMark(dot, scene)}></circle>`;
  });
}

export function renderLayer(pen: Pen, layer: Layer): unknown {
  if (layer.kind === 'bars') return bars(pen, layer);
  if (layer.kind === 'cells') return cells(pen, layer);
  if (layer.kind === 'boxes') return boxes(pen, layer);
  if (layer.kind === 'paths') return paths(pen, layer);
  return layer.kind === 'dots' ? dots(pen, layer) : nothing;
}
