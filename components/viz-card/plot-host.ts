import type { Layer, Mark } from '../../src/charts/model.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import type { Projection } from './geometry.ts';
import type { Scene } from './scene.ts';

/** A library, such as Highcharts, that draws into a container in place of the built-in SVG renderer. */
export interface ExternalRenderer {
  /** Returns where the axes are, and any SVG content to lay over the drawing. */
  draw(container: HTMLElement, scene: Scene): { projection?: Projection; overlay: unknown };
  clear(container: HTMLElement): void;
}

/** What a plot needs from its card. */
export interface PlotHost {
  /** Identifies the chart's options. It stays the same while only the filters change. */
  key: string;
  /** Replaces the card's selection. */
  select(selection: Condition[]): void;
  /** Shows a mark's tooltip at a point in the viewport. Without a mark, hides it. */
  showTooltip(mark?: Mark, x?: number, y?: number): void;
  /** Reports an error that the external renderer threw. */
  reportError(error: unknown): void;
  /** Renders a layer of a chart without axes. The card supplies it, so that other charts need not load its code. */
  renderShapeLayer?(scene: Scene, layer: Layer): unknown;
  renderer?: ExternalRenderer;
}
