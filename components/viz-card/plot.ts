import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { marksOf, type Axis, type Chart, type Layer, type Mark, type Panel } from '../../src/charts/model.ts';
import { afterChoosing, isSelected } from '../../src/charts/selection.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { sameJson } from '../../src/reactive/signals.ts';
import { PartElement } from '../internal/base/part-element.ts';
import { measurer, type Measure, type Projection, type Scene } from './geometry.ts';
import { Brush } from './interaction/brush.ts';
import { nearestMark, type Hit } from './interaction/nearest.ts';
import { layOutAxes, type Axes } from './svg/axes.ts';
import { PixelMapper, renderBars } from './svg/bars.ts';
import type * as Curves from './svg/curves.ts';

/** A renderer that draws into an element of its own. It gives where its axes lie, and what to lay over them. */
export interface OtherRenderer {
  draw(container: HTMLElement, scene: Scene): { projection?: Projection; over: unknown };
  clear(container: HTMLElement): void;
}

/** What a plot needs of its card. */
export interface PlotHost {
  /** What the chart was asked with, apart from the filters. */
  key: string;
  select(selection: Condition[]): void;
  /** Shows a mark's tooltip at a place in the viewport, or hides it. */
  point(mark?: Mark, x?: number, y?: number): void;
  fail(error: unknown): void;
  renderFigure?(scene: Scene, layer: Layer): unknown;
  curves?: typeof Curves;
  renderer?: OtherRenderer;
}

const DRAG_FROM = 4;
const MOVES: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: -1e9,
  End: 1e9,
};

/** One panel of a chart, as large as the page makes it. The pointer and the keys work the same for either renderer. */
export class Plot extends PartElement {
  static override kind = 'crossdeck-plot';

  @property({ attribute: false }) chart!: Chart;
  @property({ attribute: false }) panel!: Panel;
  @property({ attribute: false }) selection: readonly Condition[] = [];
  @property({ attribute: false }) host!: PlotHost;
  @property({ attribute: false }) selectable = true;
  /** Canvas pixels for each CSS pixel, where that is not the screen's. */
  @property({ attribute: false }) ratio?: number;
  @state() private box = { width: 0, height: 0, font: '', theme: '' };
  @state() private stop = 0;

  #marks: readonly Mark[] = [];
  #measure?: { font: string; measure: Measure };
  #projection?: Projection;
  #axes?: { box: object; key: string; axes: Axes };
  #brush?: Brush;
  #other?: { renderer: OtherRenderer; over: unknown };
  #pressed?: { x: number; y: number; drag?: ReturnType<Brush['drag']>; dragged: boolean };
  readonly #container = Object.assign(document.createElement('div'), { className: 'other' });
  readonly #observer = new ResizeObserver(() => this.measure());

  constructor() {
    super();
    this.addEventListener('pointerdown', this.#onDown);
    this.addEventListener('pointermove', this.#onMove);
    this.addEventListener('pointercancel', () => (this.#pressed = undefined));
    this.addEventListener('click', this.#onClick);
    this.addEventListener('keydown', this.#onKey);
    this.addEventListener(
      'focusin',
      ({ target }) => (target as Element).matches(':focus-visible') && this.#pointAt(target as Element),
    );
    for (const name of ['pointerleave', 'focusout']) this.addEventListener(name, () => this.#show());
    // The styles give the text and accent colours a short transition, which is how a change of theme gets the canvas drawn again.
    this.addEventListener('transitionend', () => this.measure());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this);
    this.requestUpdate('panel');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    this.#other?.renderer.clear(this.#container);
  }

  /** Takes note of its size, type and theme, and draws again if they have changed. */
  measure(): void {
    const { fontSize, fontFamily, color, caretColor } = getComputedStyle(this);
    const box = {
      width: this.clientWidth,
      height: this.clientHeight,
      font: `${fontSize} ${fontFamily}`,
      theme: color + caretColor,
    };
    if (box.width && box.height && !sameJson(box, this.box)) this.box = box;
  }

  get #scene(): Scene {
    const { chart, panel, selection, selectable, box } = this;
    if (this.#measure?.font !== box.font) this.#measure = { font: box.font, measure: measurer(box.font) };
    const indexes = new Map(this.#marks.map((mark, index) => [mark, index]));
    const inside = (mark: Pick<Mark, 'clauses'>) => isSelected(selection, mark.clauses);
    return {
      chart,
      panel,
      selectable,
      width: box.width,
      height: box.height,
      em: parseFloat(box.font),
      measure: this.#measure.measure,
      stop: Math.min(this.stop, this.#marks.length - 1),
      indexOf: (mark) => indexes.get(mark) ?? -1,
      isDim: (mark) => selection.length > 0 && !inside(mark),
      isChosen: (mark) => selection.length > 0 && inside(mark),
    };
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.measure();
    this.#marks = this.panel.layers.flatMap(marksOf);
  }

  #axesOf(scene: Scene, x: Axis, y: Axis): Axes {
    const {
      box,
      host: { key },
    } = this;
    const before = this.#axes;
    // A tick's words can depend on how far its axis reaches.
    const reach = [x, y].map((axis) => axis.kind === 'linear' && axis.tick(1000)).join();
    if (before?.box === box && before.key === key + reach && before.axes.suit(x, y)) return before.axes;
    return (this.#axes = { box, key: key + reach, axes: layOutAxes(scene, x, y) }).axes;
  }

  #drawOther(scene: Scene, renderer: OtherRenderer): void {
    const focused = this.#container.querySelector(':focus');
    try {
      const { projection, over } = renderer.draw(this.#container, scene);
      [this.#projection, this.#other] = [projection, { renderer, over }];
      if (focused) this.#markElement(scene.stop)?.focus({ preventScroll: true });
    } catch (error) {
      this.host.fail(error);
    }
  }

  protected override render() {
    const { chart, panel, host, box } = this;
    if (!box.width || !this.isConnected) return nothing;
    const scene = this.#scene;
    const renderLayer = (pen: PixelMapper, layer: Layer) =>
      layer.kind === 'bars' ? renderBars(pen, layer) : host.curves?.renderLayer(pen, layer);
    let drawing: unknown;
    if (host.renderer) {
      if (!this.#container.isConnected) this.prepend(this.#container);
      this.#drawOther(scene, host.renderer);
      drawing = this.#other?.over;
    } else {
      this.#other?.renderer.clear(this.#container);
      this.#container.remove();
      this.#other = undefined;
      const axes = (this.#projection = chart.x && chart.y && this.#axesOf(scene, chart.x, chart.y));
      drawing = axes
        ? [
            axes.drawing,
            panel.layers.map((layer) =>
              layer.kind === 'paths' && layer.look === 'trend'
                ? nothing
                : renderLayer(new PixelMapper(scene, axes), layer),
            ),
          ]
        : panel.layers.map((layer) => host.renderFigure?.(scene, layer));
    }
    const projection = this.#projection;
    this.#brush =
      chart.brush && projection && this.selectable ? new Brush(chart.brush, projection, this.selection) : undefined;
    const trends = panel.layers.filter((layer) => layer.kind === 'paths' && layer.look === 'trend');
    return html`
      <svg class=${host.renderer ? 'over' : ''} width=${box.width} height=${box.height} role="none">${drawing}</svg>
      ${
        panel.layers.some(({ kind }) => kind === 'points') && projection
          ? html`<canvas></canvas
              ><svg class="over" width=${box.width} height=${box.height} aria-hidden="true">
                ${trends.map((layer) => renderLayer(new PixelMapper(scene, projection), layer))}
              </svg>`
          : nothing
      }
      ${this.#brush?.render()}
      <div class="ring" hidden></div>
    `;
  }

  protected override updated(changed: PropertyValues): void {
    const canvas = this.querySelector('canvas');
    const projection = this.#projection;
    const points = this.panel.layers.find((layer) => layer.kind === 'points');
    this.classList.toggle('brushes', !!this.#brush);
    if (changed.has('panel')) this.#show();
    if (!canvas || !points || !projection) return;
    const { isDim } = this.#scene;
    const dimCodes = points.clauses.map((clauses) => isDim({ clauses }));
    this.host.curves?.drawPoints(
      canvas,
      { points, projection, dimCodes, theme: this.box.theme, spans: this.#brush?.spans ?? {} },
      this.box.width,
      this.box.height,
      this.ratio ?? Math.min(2, devicePixelRatio),
    );
  }

  #markElement(index: number) {
    return this.querySelector<SVGElement>(`[data-mark="${index}"]`);
  }

  #indexAt(target: EventTarget | null): number {
    return Number((target as Element).closest('[data-mark]')?.getAttribute('data-mark') ?? -1);
  }

  #pixelOf({ clientX, clientY }: MouseEvent) {
    const { left, top, width } = this.getBoundingClientRect();
    const zoom = width / this.offsetWidth || 1;
    return { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
  }

  #hitOf(event: MouseEvent): Hit | undefined {
    const { x, y } = this.#pixelOf(event);
    const own = this.#marks[this.#indexAt(event.target)];
    // On a line, the pointer shows the nearest figure, and a click picks the line.
    const isEnough = own && (own.tip.length > 0 || (event.type === 'click' && own.clauses.length > 0));
    return isEnough
      ? { mark: own }
      : this.#projection && nearestMark(this.panel.layers, this.#projection, !!this.chart.flipped, x, y);
  }

  #show(hit?: Hit, x = 0, y = 0): void {
    const ring = this.querySelector<HTMLElement>('.ring');
    if (ring) ring.hidden = !hit?.at;
    if (ring && hit?.at) ring.style.cssText = `left: ${hit.at[0]}px; top: ${hit.at[1]}px; color: ${hit.mark.paint}`;
    this.host.point(hit?.mark, x, y);
  }

  #pointAt(element: Element): void {
    const mark = this.#marks[this.#indexAt(element)];
    const { left, top, width } = element.getBoundingClientRect();
    this.#show(mark && { mark }, left + width / 2, top);
  }

  readonly #onDown = (event: PointerEvent) => {
    const pixel = this.#pixelOf(event);
    const handle = (event.target as HTMLElement).dataset.handle;
    this.#pressed =
      event.button === 0
        ? { ...pixel, drag: this.#brush?.drag(pixel, this.#brush.isSet ? handle : undefined), dragged: false }
        : undefined;
  };

  readonly #onMove = (event: PointerEvent) => {
    const pressed = event.buttons & 1 ? this.#pressed : undefined;
    const pixel = this.#pixelOf(event);
    if (pressed?.drag && (pressed.dragged || Math.hypot(pixel.x - pressed.x, pixel.y - pressed.y) >= DRAG_FROM)) {
      if (!pressed.dragged && event.isTrusted) this.setPointerCapture(event.pointerId);
      pressed.dragged = true;
      this.#show();
      return this.host.select(pressed.drag(pixel));
    }
    const hit = this.#hitOf(event);
    this.style.cursor = this.#brush?.contains(pixel)
      ? 'move'
      : this.#brush
        ? 'crosshair'
        : hit && this.selectable
          ? 'pointer'
          : '';
    this.#show(hit, event.clientX, event.clientY);
  };

  #choose(mark: Mark, adding: boolean): void {
    if (!this.selectable || !mark.clauses.length) return;
    const all = this.chart.panels.flatMap(({ layers }) => layers.flatMap(marksOf));
    this.host.select(
      afterChoosing(
        this.selection,
        mark.clauses,
        adding,
        all.map(({ clauses }) => clauses),
      ),
    );
  }

  readonly #onClick = (event: MouseEvent) => {
    const wasDrag = this.#pressed?.dragged && event.detail > 0;
    this.#pressed = undefined;
    if (wasDrag || !this.selectable || (this.#brush?.isSet && (event.target as HTMLElement).dataset.handle)) return;
    const index = this.#indexAt(event.target);
    if (index >= 0) this.stop = index;
    const adding = event.shiftKey || event.ctrlKey || event.metaKey;
    // A click beside a brush clears it, as it does in other tools.
    const hit = index < 0 && this.#brush?.isSet && !adding ? undefined : this.#hitOf(event);
    if (hit) this.#choose(hit.mark, adding && !this.chart.brush?.y);
    else if (!adding) this.host.select([]);
  };

  readonly #onKey = (event: KeyboardEvent) => {
    const index = this.#indexAt(event.target);
    const { handle } = (event.target as HTMLElement).dataset;
    const brushed = handle ? this.#brush?.afterKey(event, handle) : undefined;
    if (brushed) this.host.select(brushed);
    else if (event.key === 'Escape' && this.selection.length) this.host.select([]);
    else if (index >= 0 && (event.key === 'Enter' || event.key === ' ')) {
      this.#choose(this.#marks[index], event.shiftKey || event.ctrlKey || event.metaKey);
    } else if (index >= 0 && Object.hasOwn(MOVES, event.key)) {
      this.stop = Math.max(0, Math.min(this.#marks.length - 1, index + MOVES[event.key]));
      this.#markElement(this.stop)?.focus();
    } else return void (event.key === 'Escape' && this.#show());
    event.preventDefault();
  };
}
