import type { Curve } from '../../../src/charts/model.ts';
import type { Area, Projection } from '../geometry.ts';
import type { Scene } from '../scene.ts';

/** The pixels between neighbouring bars. */
const BAR_GAP = 1;
/** A bar that is no thicker than this has no pixel to spare for a gap. */
const THIN_BAR = 4;

/**
 * Converts the model's positions to pixels and SVG path data. It swaps the axes of a flipped chart, so that the code
 * for a mark can be written as if the chart were upright. *Thickness* is measured along x, and *length* along y.
 */
export class PixelMapper {
  constructor(
    readonly scene: Scene,
    readonly projection: Projection,
  ) {}

  point(x: number, y: number): [left: number, top: number] {
    const alongX = this.projection.x(x);
    const alongY = this.projection.y(y);
    return this.scene.chart.flipped ? [alongY, alongX] : [alongX, alongY];
  }

  thickness({ x0, x1 }: { x0: number; x1: number }): number {
    return Math.abs(this.projection.x(x1) - this.projection.x(x0));
  }

  /** The rectangle of a bar, centred between `x0` and `x1`, with a gap to its neighbours. */
  rect(x0: number, x1: number, y0: number, y1: number, maxThickness = Infinity): Area {
    const { x, y } = this.projection;
    const available = Math.abs(x(x1) - x(x0));
    const thickness = Math.min(maxThickness, available > THIN_BAR ? available - BAR_GAP : available);
    const startAlongX = (x(x0) + x(x1) - thickness) / 2;

    // Any value but 0 gets at least one pixel.
    const length = y0 === y1 ? 0 : Math.max(1, Math.abs(y(y1) - y(y0)));
    const startAlongY = y(y1) < y(y0) ? y(y0) - length : y(y0);

    return this.scene.chart.flipped
      ? { left: startAlongY, top: startAlongX, width: length, height: thickness }
      : { left: startAlongX, top: startAlongY, width: thickness, height: length };
  }

  /** Path data for a line along y, such as a whisker. */
  stem(x: number, fromY: number, toY: number): string {
    return `M${this.point(x, fromY).join()}L${this.point(x, toY).join()}`;
  }

  /** Path data for a line along x that is centred on a point, such as a whisker's cap. */
  crossbar(x: number, y: number, pixels: number): string {
    const [left, top] = this.point(x, y);
    return this.scene.chart.flipped
      ? `M${left},${top - pixels / 2}v${pixels}`
      : `M${left - pixels / 2},${top}h${pixels}`;
  }

  /** Path data for the line through a curve's `ends`, and for its area. A violin runs along y, and the rest along x. */
  curve({ at: positions, ends, starts }: Curve, isViolin: boolean): { edge: string; outline: string } {
    const toVertex = (value: number, index: number) => {
      const [left, top] = isViolin ? this.point(value, positions[index]) : this.point(positions[index], value);
      return `${left.toFixed(1)},${top.toFixed(1)}`;
    };

    // A lone vertex draws nothing. A segment of no length shows as a dot, because of its round caps.
    const dot = positions.length === 1 ? 'h0' : '';
    const edge = `M${ends.map(toVertex).join('L')}${dot}`;
    if (!starts) return { edge, outline: edge };

    const wayBack = starts.map(toVertex).reverse();
    return { edge, outline: `${edge}L${wayBack.join('L')}Z` };
  }
}
