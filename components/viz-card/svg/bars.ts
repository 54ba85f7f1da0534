// The d3 renderer's pen, and its bars.
import { nothing, svg } from 'lit';
import type { Bar, Curve, Layer } from '../../../src/charts/model.ts';
import { GREY, inkOn, type Area, type Projection, type Scene } from '../geometry.ts';
import { asMark } from './mark-directive.ts';

export type Of<Kind> = Extract<Layer, { kind: Kind }>;

export const shareOf = (paint: string, highlight: number | undefined) =>
  highlight === undefined
    ? paint
    : `color-mix(in oklab, ${paint} ${highlight > 0 ? 30 + 70 * highlight : 0}%, ${GREY})`;

export class PixelMapper {
  constructor(
    readonly scene: Scene,
    readonly projection: Projection,
  ) {}

  point(x: number, y: number): [number, number] {
    const along = this.projection.x(x);
    const up = this.projection.y(y);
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

export const rect = ({ left, top, width, height }: Area, fill: string, kind: string, mark: unknown = nothing) =>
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
function labelPast(pen: PixelMapper, bar: Bar, box: Area, paint: string) {
  const { scene, projection } = pen;
  const { flipped } = scene.chart;
  const wide = scene.measure(bar.text ?? '') + 6;
  const tall = scene.em * 1.25;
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

const widestBar = ({ scene }: PixelMapper) =>
  scene.chart.x?.kind === 'band' ? (scene.chart.flipped ? 44 : 96) : Infinity;
export const barPaint = (scene: Scene, bar: Bar) =>
  bar.highlight !== undefined || scene.isDim(bar) ? GREY : bar.paint;

export function barLabels(pen: PixelMapper, { marks, stacked }: Of<'bars'>) {
  return marks
    .filter(({ text }) => text)
    .map((bar) => {
      const box = pen.box(bar.x0, bar.x1, bar.y0, bar.y1, widestBar(pen));
      const isMostlyHighlighted =
        bar.highlight != null &&
        Math.abs(bar.highlight - bar.y0) > Math.abs(bar.y1 - bar.y0) / 2 &&
        !pen.scene.isDim(bar);
      const paint = isMostlyHighlighted ? bar.paint : barPaint(pen.scene, bar);
      return stacked ? labelIn(box, bar.text, paint, pen.scene) : labelPast(pen, bar, box, paint);
    });
}

export function renderBars(pen: PixelMapper, layer: Of<'bars'>) {
  const { scene } = pen;
  const { marks, apart, stacked } = layer;
  const widest = widestBar(pen);
  const shapes = marks.map((bar) => {
    const box = pen.box(bar.x0, bar.x1, bar.y0, bar.y1, widest);
    // The line between parts would hide a thin one.
    const isParted = stacked && scene.chart.x?.kind === 'band' && Math.min(box.width, box.height) > 3;
    return rect(box, barPaint(scene, bar), isParted ? 'parted' : '', asMark(bar, scene));
  });
  const over = marks
    .filter(({ highlight, error }) => highlight != null || error)
    .map((bar) => {
      const { x0, x1, y0, highlight, error } = bar;
      const middle = (x0 + x1) / 2;
      const thickness = Math.min(widest, pen.thickness(bar));
      const cap = (at: number) => pen.across(middle, at, Math.min(12, thickness / 2));
      return [
        highlight == null
          ? nothing
          : rect(
              pen.box(x0, x1, y0, highlight, apart ? thickness / 2 : widest),
              scene.isDim(bar) ? 'var(--_missing)' : bar.paint,
              'highlight',
            ),
        error ? svg`<path class="whisker" d=${pen.along(middle, ...error) + error.map(cap).join('')}></path>` : nothing,
      ];
    });
  return svg`${shapes}<g class="over" aria-hidden="true">${over}${barLabels(pen, layer)}</g>`;
}
