import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { marksOf, type Axis, type Chart, type Layer, type Mark, type Panel } from '../../src/charts/model.ts';
import { isSelected } from '../../src/charts/selection.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { sameJson } from '../../src/reactive/signals.ts';
import { PartElement } from '../internal/base/part-element.ts';
import { isPaused, isPrinting } from '../internal/base/print-stage.ts';
import { drawPoints } from './canvas/points.ts';
import type { Projection } from './geometry.ts';
import { Brush } from './interaction/brush.ts';
import { PlotInput } from './interaction/plot-input.ts';
import type { ExternalRenderer, PlotHost } from './plot-host.ts';
import type { Scene } from './scene.ts';
import { buildAxes, type Axes } from './svg/axes.ts';
import { prepareTruncation } from './svg/elements.ts';
import { renderLayer } from './svg/layers.ts';
import { PixelMapper } from './svg/pixel-mapper.ts';
import { createTextMeasurer, type MeasureText } from './text-layout.ts';

/** A finer canvas than this costs time, and looks no better. */
const MAX_PIXEL_RATIO = 2;

const isTrendLayer = (layer: Layer) => layer.kind === 'paths' && layer.look === 'trend';
const hasPoints = ({ layers }: Panel) => layers.some(({ kind }) => kind === 'points');
/** Lets a drawing shrink to the paper in a browser that gives no chance to draw it again. */
const viewBox = ({ width, height }: Scene) => (isPrinting() ? `0 0 ${width} ${height}` : nothing);

/**
 * Draws one panel of a chart model, at whatever size CSS gives the element.
 *
 * A render goes from the model to the screen in three steps:
 * 1. `#createScene` gathers the panel, the size, the font and the selection.
 * 2. `buildAxes` lays out the axes. That yields the `Projection` from data to pixels.
 * 3. `renderLayer` turns each layer into SVG.
 * An `ExternalRenderer` can replace steps 2 and 3.
 *
 * From back to front, the children are: the external renderer's container, the SVG, a canvas for scatter points, an SVG
 * for their trend lines, the brush, and the ring around the point under the pointer.
 *
 * A plot never changes its own selection. `PlotInput` turns events into `host.select()`, and the card passes the new
 * selection back down.
 */
export class Plot extends PartElement {
  static override kind = 'crossdeck-plot';

  @property({ attribute: false }) chart!: Chart;
  @property({ attribute: false }) panel!: Panel;
  @property({ attribute: false }) selection: readonly Condition[] = [];
  @property({ attribute: false }) host!: PlotHost;
  @property({ attribute: false }) selectable = true;
  /** Canvas pixels per CSS pixel. By default, the screen's. */
  @property({ attribute: false }) pixelRatio?: number;
  /** The index of the mark that the Tab key reaches. */
  @state() tabStop = 0;
  /** What CSS has decided. The object is replaced only when one of its values changes. */
  @state() private metrics = { width: 0, height: 0, font: '', theme: '' };

  // Results of the last render, which `PlotInput` reads.
  marks: readonly Mark[] = [];
  projection?: Projection;
  brush?: Brush;

  /** Set once drawing at the paper's size has failed. */
  #keepsSize = false;
  #measurer?: { font: string; measureText: MeasureText };
  #cachedAxes?: { metrics: object; key: string; axes: Axes };
  #external?: { renderer: ExternalRenderer; overlay: unknown };
  readonly #externalContainer = Object.assign(document.createElement('div'), { className: 'other' });
  readonly #resizeObserver = new ResizeObserver(() => this.measure());
  readonly #input = new PlotInput(this);

  constructor() {
    super();
    // A canvas does not follow CSS colours. The styles give the text and accent colours a 1 ms transition, so that this
    // event reports a change of theme.
    this.addEventListener('transitionend', () => this.measure());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver.observe(this);
    this.requestUpdate('panel');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver.disconnect();
    this.#external?.renderer.clear(this.#externalContainer);
  }

  /** Reads the size, font and theme from CSS, and renders again if they have changed. */
  measure(): void {
    // A library cannot be trusted to draw in a paused page. Its drawing is scaled to the paper instead.
    if (isPrinting() && this.hasUpdated && (this.host.renderer || this.#keepsSize) && isPaused()) return;
    const { fontSize, fontFamily, color, caretColor } = getComputedStyle(this);
    const metrics = {
      width: this.clientWidth,
      height: this.clientHeight,
      font: `${fontSize} ${fontFamily}`,
      theme: color + caretColor,
    };
    if (metrics.width && metrics.height && !sameJson(metrics, this.metrics)) this.metrics = metrics;
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.measure();
    if (isPrinting()) prepareTruncation();
    this.marks = this.panel.layers.flatMap(marksOf);
  }

  /** In a paused page, Lit fails on any template that it has not seen before. The last drawing then has to do. */
  protected override update(changed: PropertyValues): void {
    const before = changed.get('metrics');
    this.#keepsSize &&= isPrinting();
    try {
      super.update(changed);
    } catch (error) {
      if (!before || !isPaused()) throw error;
      this.#keepsSize = true;
      this.metrics = before;
    }
  }

  protected override render() {
    const { chart, host } = this;
    const { width, height } = this.metrics;
    if (!width || !this.isConnected) return nothing;

    const scene = this.#createScene();
    const drawing = host.renderer ? this.#drawExternally(scene, host.renderer) : this.#renderSvg(scene);

    // Either renderer has now set the projection, on which the brush and the points depend.
    const { projection, selectable, selection } = this;
    this.brush = chart.brush && projection && selectable ? new Brush(chart.brush, projection, selection) : undefined;
    return html`
      <svg class=${host.renderer ? 'over' : ''} width=${width} height=${height} viewBox=${viewBox(scene)} role="none">
        ${drawing}
      </svg>
      ${this.#renderCanvasAndTrends(scene)} ${this.brush?.render()}
      <div class="ring" hidden></div>
    `;
  }

  protected override updated(changed: PropertyValues): void {
    this.classList.toggle('brushes', !!this.brush);
    if (changed.has('panel')) this.#input.hideTooltip();
    this.#drawPoints();
  }

  #createScene(): Scene {
    const { chart, panel, selection, selectable, marks } = this;
    const { width, height, font } = this.metrics;
    if (this.#measurer?.font !== font) this.#measurer = { font, measureText: createTextMeasurer(font) };
    const indexes = new Map(marks.map((mark, index) => [mark, index]));
    const hasSelection = selection.length > 0;
    return {
      chart,
      panel,
      width,
      height,
      fontSize: parseFloat(font),
      measureText: this.#measurer.measureText,
      selectable,
      tabStop: Math.min(this.tabStop, marks.length - 1),
      indexOf: (mark) => indexes.get(mark) ?? -1,
      isDimmed: (mark) => hasSelection && !isSelected(selection, mark.clauses),
      isSelected: (mark) => hasSelection && isSelected(selection, mark.clauses),
    };
  }

  /** Returns the content of the SVG, and sets the projection. */
  #renderSvg(scene: Scene): unknown {
    const { chart, panel } = scene;
    this.#removeExternalDrawing();
    if (!chart.x || !chart.y) {
      this.projection = undefined;
      return panel.layers.map((layer) => this.host.renderShapeLayer?.(scene, layer));
    }

    const axes = this.#axesFor(scene, chart.x, chart.y);
    this.projection = axes;
    const mapper = new PixelMapper(scene, axes);
    const layers = panel.layers.map((layer) =>
      isTrendLayer(layer) && hasPoints(panel) ? nothing : renderLayer(mapper, layer),
    );
    return [axes.drawing, layers];
  }

  /** Reuses the last axes where it can. While another chart is brushed, they rarely change from frame to frame. */
  #axesFor(scene: Scene, x: Axis, y: Axis): Axes {
    // The format of the ticks can depend on the domain. A function cannot be compared, so compare a sample label.
    const sampleLabels = [x, y].map((axis) => axis.kind === 'linear' && axis.tick(1000));
    const key = this.host.key + sampleLabels.join();
    const cached = this.#cachedAxes;
    if (cached?.metrics === this.metrics && cached.key === key && cached.axes.matches(x, y)) return cached.axes;

    const axes = buildAxes(scene, x, y);
    this.#cachedAxes = { metrics: this.metrics, key, axes };
    return axes;
  }

  /** Returns the SVG content to lay over the external drawing, and sets the projection. */
  #drawExternally(scene: Scene, renderer: ExternalRenderer): unknown {
    const container = this.#externalContainer;
    if (!container.isConnected) this.prepend(container);
    const hadFocus = container.querySelector(':focus') !== null;
    try {
      const { projection, overlay } = renderer.draw(container, scene);
      this.projection = projection;
      this.#external = { renderer, overlay };
      // Drawing replaces every element, including the one that had focus.
      if (hadFocus) this.#input.focusMark(scene.tabStop, { preventScroll: true });
    } catch (error) {
      this.host.reportError(error);
    }
    return this.#external?.overlay;
  }

  #removeExternalDrawing(): void {
    this.#external?.renderer.clear(this.#externalContainer);
    this.#externalContainer.remove();
    this.#external = undefined;
  }

  /** Trend lines must lie over the points, so they get an SVG of their own after the canvas. */
  #renderCanvasAndTrends(scene: Scene) {
    const { layers } = scene.panel;
    if (!this.projection || !hasPoints(scene.panel)) return nothing;
    const mapper = new PixelMapper(scene, this.projection);
    const trends = layers.filter(isTrendLayer).map((layer) => renderLayer(mapper, layer));
    return html`<canvas></canvas
      ><svg class="over" width=${scene.width} height=${scene.height} viewBox=${viewBox(scene)} aria-hidden="true">
        ${trends}
      </svg>`;
  }

  #drawPoints(): void {
    const { projection } = this;
    const canvas = this.querySelector('canvas');
    const points = this.panel.layers.find((layer) => layer.kind === 'points');
    if (!canvas || !points || !projection) return;

    // Chromium prints a canvas by repeating its commands, and paints a cleared area white. A resized one needs no clearing.
    if (isPrinting()) canvas.width = 0;
    const { width, height, isDimmed } = this.#createScene();
    drawPoints(canvas, {
      points,
      projection,
      width,
      height,
      pixelRatio: this.pixelRatio ?? (isPrinting() ? MAX_PIXEL_RATIO : Math.min(MAX_PIXEL_RATIO, devicePixelRatio)),
      theme: this.metrics.theme,
      dimmedCodes: points.clauses.map((clauses) => isDimmed({ clauses })),
      brushed: this.brush?.spans ?? {},
    });
  }
}
