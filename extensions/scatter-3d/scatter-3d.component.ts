import { property } from 'lit/decorators.js';
import {
  BoardController,
  downloadCsv,
  html,
  LitElement,
  nothing,
  rampColor,
  type Row,
  type Value,
} from '../../components/extend.ts';
import { drawPointCloud, type Angles } from './draw.ts';
import { buildPointCloud, endLabels, type PointCloud } from './point-cloud.ts';
import { buildQuery, MAX_POINTS, type ScatterQuery, type ScatterResult } from './query.ts';
import { styles } from './scatter-3d.styles.ts';
import { text } from './texts.ts';

type LegendGroup = ScatterResult['legend'][number];

const CARD_HEIGHT = 384;
/** The places on the colour ramp that the legend shows. */
const RAMP_SAMPLES = [0, 0.25, 0.5, 0.75, 1];

const DEFAULT_ANGLES: Angles = [0.6, 0.35];
/** Almost straight down. */
const MAX_PITCH = 1.5;
const DRAG_PIXELS_PER_RADIAN = 150;
/** The pixels that a finger must move sideways before it turns the plot. */
const SWIPE_THRESHOLD = 10;
const TURNS_BY_KEY: Partial<Record<string, Angles>> = {
  ArrowLeft: [-0.1, 0],
  ArrowRight: [0.1, 0],
  ArrowUp: [0, -0.1],
  ArrowDown: [0, 0.1],
};

const isAngles = (value: unknown): value is Angles =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

const renderSwatch = (color: string) => html`<span class="swatch" .style=${`background: ${color}`}></span>`;

/**
 * A scatter plot in three dimensions, which the viewer can rotate. A click on its legend selects a group, and a highlight
 * from another view turns the other points grey. Import it from `crossdeck/scatter-3d`.
 *
 * @tag scatter-3d
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - The title.
 * @csspart legend - The legend.
 * @csspart problem - An error message.
 */
export class Scatter3d extends LitElement {
  static override styles = styles;

  /** The dataset. It can be left out if picks name it. */
  @property() from?: string;

  /** The numeric column for the first horizontal axis: `AGE`, `adsl.AGE` or `@picks`. */
  @property() x?: string;

  /** The numeric column for the second horizontal axis. */
  @property() y?: string;

  /** The numeric column for the vertical axis. */
  @property() z?: string;

  /** The column that colours the points. */
  @property() color?: string;

  /** What its selection does to the other views. The default is `highlight`. */
  @property() link?: 'filter' | 'highlight' | 'none';

  /** The title. */
  @property() heading?: string;

  readonly #board: BoardController<ScatterQuery> = new BoardController(this, {
    ask: (board) => buildQuery(board, this),
    selects: () => ({ from: this.from, columns: { x: this.x, y: this.y, z: this.z, color: this.color } }),
    link: () => this.link ?? 'highlight',
    whenShown: true,
  });

  /** Built while rendering, and drawn once the canvas is in the DOM. */
  #cloud?: PointCloud;
  /** Where a pressed pointer last turned the plot, or else where it was pressed. */
  #lastPointer?: PointerEvent;
  #resizeObserver?: ResizeObserver;

  /** The points that are drawn, as rows with `x`, `y`, `z`, `color` and `highlighted`. */
  get data(): Row[] {
    return this.#board.value?.points.rows() ?? [];
  }

  /** The angles are saved with the board's state. That can come from a URL, so they are checked. */
  get #angles(): Angles {
    const { saved } = this.#board;
    return isAngles(saved) ? saved : DEFAULT_ANGLES;
  }

  /** The values of the colour column that are selected in the legend. */
  get #selectedValues(): Value[] {
    return this.#board.selection.flatMap((condition) => ('values' in condition ? (condition.values ?? []) : []));
  }

  #turnBy(yawChange: number, pitchChange: number): void {
    const [yaw, pitch] = this.#angles;
    const newPitch = Math.max(0, Math.min(MAX_PITCH, pitch + pitchChange));
    this.#board.save([yaw + yawChange, newPitch], 'turn');
  }

  #onKeyDown(event: KeyboardEvent): void {
    const turn = TURNS_BY_KEY[event.key];
    if (!turn) return;
    this.#turnBy(...turn);
    event.preventDefault();
  }

  #onPointerDown(event: PointerEvent): void {
    // An event from a script has no real pointer, and capturing it would throw.
    if (event.isTrusted) (event.target as Element).setPointerCapture(event.pointerId);
    this.#lastPointer = event;
  }

  /** A finger that starts up or down scrolls the page. Once it has swiped sideways, it turns the plot in any direction. */
  #onPointerMove(event: PointerEvent): void {
    const canvas = event.target as Element;
    if (!event.buttons || event.pointerId !== this.#lastPointer?.pointerId) return;
    const right = event.clientX - this.#lastPointer.clientX;
    const down = event.clientY - this.#lastPointer.clientY;
    const isSwipe = Math.abs(right) > Math.max(SWIPE_THRESHOLD, Math.abs(down));
    if (event.pointerType !== 'mouse' && !isSwipe && !canvas.hasAttribute('data-dragging')) return;

    // With this attribute, the board takes the turn back if the browser cancels the pointer.
    canvas.toggleAttribute('data-dragging', true);
    this.#lastPointer = event;
    this.#turnBy(right / DRAG_PIXELS_PER_RADIAN, down / DRAG_PIXELS_PER_RADIAN);
  }

  #onPointerEnd({ target }: PointerEvent): void {
    (target as Element).removeAttribute('data-dragging');
    this.#lastPointer = undefined;
  }

  #draw(): void {
    const canvas = this.renderRoot.querySelector('canvas');
    if (canvas && this.#cloud) drawPointCloud(canvas, this.#cloud, this.#angles);
  }

  #renderLegendGroup({ value, paint, condition }: LegendGroup, { colorField }: ScatterResult, isSelected: boolean) {
    const toggle = () => (this.#board.selection = isSelected ? [] : [condition]);
    return html`<button type="button" aria-pressed=${isSelected} @click=${toggle}>
      ${renderSwatch(paint)}${colorField && this.#board.write.value(value, colorField)}
    </button>`;
  }

  #renderRamp(extent: number[]) {
    const [low, high] = endLabels(extent, this.#board.write);
    return html`${low}${RAMP_SAMPLES.map(rampColor).map(renderSwatch)}${high}`;
  }

  /** The legend lists only the groups that have a point. */
  #renderLegend(result: ScatterResult, colorValues: Value[], selectedValues: Value[]) {
    const { colorField, rampExtent, legend } = result;
    const groups = legend
      .filter(({ value }) => colorValues.includes(value))
      .map((group) => this.#renderLegendGroup(group, result, selectedValues.includes(group.value)));

    return html`<div class="legend hint" part="legend" @transitionend=${this.#draw}>
      <span class="muted">${colorField?.title}</span>${groups} ${rampExtent ? this.#renderRamp(rampExtent) : nothing}
    </div>`;
  }

  #renderPlot(result: ScatterResult) {
    const { axes, colorField, points } = result;
    if (points.length > MAX_POINTS) throw new Error('It draws at most 50,000 points. Add a filter.');

    const colorValues = colorField ? points.values('color') : [];
    const selectedValues = this.#selectedValues;
    this.#cloud = buildPointCloud(result, colorValues, selectedValues, this.#board.write);

    return html`${this.#renderLegend(result, colorValues, selectedValues)}
      <canvas
        tabindex="0"
        role="img"
        aria-label="${axes.map(({ title }) => title).join(', ')}. ${text('scatter3dTurn')}"
        title=${text('scatter3dTurn')}
        @keydown=${this.#onKeyDown}
        @pointerdown=${this.#onPointerDown}
        @pointermove=${this.#onPointerMove}
        @pointerup=${this.#onPointerEnd}
        @pointercancel=${this.#onPointerEnd}
      ></canvas>`;
  }

  #renderDownloadButton(heading: string, { axes, colorField }: ScatterResult) {
    const fields = colorField ? [...axes, colorField] : axes;
    const columnTitles = Object.fromEntries(fields.map(({ name, title }) => [name, title]));
    return html`<button class="link" type="button" @click=${() => downloadCsv(heading, this.data, columnTitles)}>
      CSV
    </button>`;
  }

  #describeCount({ points, all }: ScatterResult): string {
    const { write } = this.#board;
    const rowCount = all.value('rows', 0) as number;
    return text('scatter3dPoints', { count: write.number(points.length), total: write.number(rowCount) });
  }

  protected override render() {
    const heading = this.heading ?? text('scatter3dHeading');
    return this.#board.card({ heading, height: CARD_HEIGHT }, (result, frame) => {
      frame.note = this.#describeCount(result);
      frame.tools = this.#renderDownloadButton(heading, result);
      return result.points.length ? this.#renderPlot(result) : undefined;
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver ??= new ResizeObserver(() => this.#draw());
    this.#resizeObserver.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver?.disconnect();
  }

  protected override updated(): void {
    this.#draw();
  }
}
