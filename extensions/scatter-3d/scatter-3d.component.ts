import { property } from 'lit/decorators.js';
import {
  BoardController,
  cardStyles,
  css,
  defineTexts,
  downloadCsv,
  html,
  LitElement,
  rampColor,
  type Answered,
  type BoardReader,
  type Row,
  type Value,
} from '../../components/extend.ts';
import { draw, type Cloud } from './draw.ts';

const t = defineTexts({
  scatter3dHeading: ['3D scatter plot', '3D-Streudiagramm'],
  scatter3dPick: ['Pick x, y and z.', 'Bitte x, y und z auswählen.'],
  scatter3dPoints: ['Points: {count} of {total} rows', 'Punkte: {count} von {total} Zeilen'],
  scatter3dTurn: ['Drag, or use the arrow keys, to turn it', 'Zum Drehen ziehen oder die Pfeiltasten nutzen'],
});
const AXES = ['x', 'y', 'z'];
const MOST = 50_000;

function ask(board: BoardReader, { from, x, y, z, color }: Scatter3d) {
  if (!x || !y || !z) throw new Error('A 3D scatter plot needs x, y and z.');
  const view = board.view({ from, columns: { x, y, z, color } });
  const axes = AXES.map((name) => {
    const field = view.field(name) ?? board.wait(t('scatter3dPick'));
    if (field.type !== 'number') throw new Error(`${field.variable} holds ${field.type}, and ${name} needs numbers.`);
    return { ...field, extent: (view.extentOf(name) ?? [0, 1]) as number[] };
  });
  const by = view.field('color');
  const ramp = by?.type === 'number' && !by.valueLabels ? (view.extentOf('color') as number[] | undefined) : undefined;
  const groups = by && !ramp ? view.colorsOf('color') : [];
  if (groups.length > 31) throw new Error(`${by?.variable} has more than 30 values, which colours cannot tell apart.`);
  const finite = view.where({ allOf: AXES.map((variable) => ({ variable, range: [null, null] as const })) });
  const legend = groups.map(([value, paint]) => ({ value, paint, condition: view.conditionFor('color', value) }));
  return {
    axes,
    by,
    ramp,
    legend,
    points: finite.highlighted().head(MOST + 1),
    all: view.summarise([], [{ name: 'rows', stat: 'count' }]),
  };
}

type Answer = Answered<ReturnType<typeof ask>>;

/**
 * Points in three dimensions, which the viewer turns. A click on its legend selects, and other views' highlights grey
 * it. It comes from `crossdeck/scatter-3d`.
 *
 * @tag scatter-3d
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - Its title.
 * @csspart legend - The legend.
 * @csspart problem - A mistake.
 */
export class Scatter3d extends LitElement {
  static override styles = [
    cardStyles,
    css`
      canvas {
        flex: 1 1 360px;
        width: 100%;
        min-height: 0;
        cursor: grab;
        touch-action: none;
        contain: size;
      }
      .legend {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0 4px;
        /* A change of theme starts this transition, and its end draws the canvas again. */
        color: var(--kit-text);
        caret-color: var(--kit-accent);
        transition:
          color 1ms,
          caret-color 1ms !important;
      }
      .legend [aria-pressed='true'] {
        background: var(--kit-tint);
      }
    `,
  ];

  /** The dataset. It can be left out where picks name it. */
  @property() from?: string;
  /** A column of numbers: `AGE`, `adsl.AGE` or `@picks`. */
  @property() x?: string;
  /** The second. */
  @property() y?: string;
  /** The third, which points up. */
  @property() z?: string;
  /** The column whose values are told apart by colour. */
  @property() color?: string;
  /** What its selection does to the other views. The default is `highlight`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** The title. */
  @property() heading?: string;

  readonly #board: BoardController<ReturnType<typeof ask>> = new BoardController(this, {
    ask: (board) => ask(board, this),
    selects: () => ({ from: this.from, columns: { x: this.x, y: this.y, z: this.z, color: this.color } }),
    link: () => this.link ?? 'highlight',
    whenShown: true,
  });
  #cloud?: Cloud;

  /** The points that are drawn: `x`, `y`, `z`, `color` and `highlighted`. */
  get data(): Row[] {
    return this.#board.value?.points.rows() ?? [];
  }

  /** The angles are saved with the board's state. */
  get #angles(): number[] {
    const { saved } = this.#board;
    return Array.isArray(saved) && saved.length === 2 && saved.every(Number.isFinite) ? saved : [0.6, 0.35];
  }

  #turn(across: number, down: number): void {
    const [yaw, pitch] = this.#angles;
    this.#board.save([yaw + across, Math.max(0, Math.min(1.5, pitch + down))], 'turn');
  }

  #onKey(event: KeyboardEvent): void {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (step) this.#turn(step[0] / 10, step[1] / 10);
    if (step) event.preventDefault();
  }

  #body({ axes, by, ramp, legend, points }: Answer) {
    if (points.length > MOST) throw new Error('It draws at most 50,000 points. Add a filter.');
    const { write, selection } = this.#board;
    const chosen = selection.flatMap((condition) => ('values' in condition && condition.values) || []);
    const values = by ? points.values('color') : [];
    const highlight = points.values('highlighted');
    const share = (value: Value, [low, high]: number[]) => (high > low ? (Number(value) - low) / (high - low) : 0.5);
    const colorOf = (value: Value) =>
      ramp
        ? value === null
          ? undefined
          : rampColor(Math.round(share(value, ramp) * 32) / 32)
        : legend.find((group) => group.value === value)?.paint;
    this.#cloud = {
      axes: axes.map(({ name, title, extent }) => ({
        title,
        ends: extent.map(write.number),
        places: points.values(name).map((value) => 2 * share(value, extent) - 1),
      })),
      colors: highlight.map((isHighlighted, row) =>
        !isHighlighted || (chosen.length && !chosen.includes(values[row]))
          ? undefined
          : by
            ? colorOf(values[row])
            : 'var(--kit-accent)',
      ),
    };
    const swatch = (paint: string) => html`<span class="swatch" .style=${`background: ${paint}`}></span>`;
    const entry = ({ value, paint, condition }: Answer['legend'][0]) =>
      html`<button
        type="button"
        aria-pressed=${chosen.includes(value)}
        @click=${() => (this.#board.selection = chosen.includes(value) ? [] : [condition])}
      >
        ${swatch(paint)}${by && write.value(value, by)}
      </button>`;
    return html`<div class="legend hint" part="legend" @transitionend=${this.updated}>
        <span class="muted">${by?.title}</span>${legend.filter(({ value }) => values.includes(value)).map(entry)}
        ${ramp && html`${write.number(ramp[0])}${[0, 0.25, 0.5, 0.75, 1].map(rampColor).map(swatch)}${write.number(ramp[1])}`}
      </div>
      <canvas
        tabindex="0"
        role="img"
        aria-label="${axes.map(({ title }) => title).join(', ')}. ${t('scatter3dTurn')}"
        title=${t('scatter3dTurn')}
        @keydown=${this.#onKey}
        @pointerdown=${(event: PointerEvent) => (event.target as Element).setPointerCapture(event.pointerId)}
        @pointermove=${(event: PointerEvent) => event.buttons && this.#turn(event.movementX / 150, event.movementY / 150)}
      ></canvas>`;
  }

  protected override render() {
    const heading = this.heading ?? t('scatter3dHeading');
    return this.#board.card({ heading, height: 384 }, (answer, frame) => {
      const titles = Object.fromEntries(
        [...answer.axes, answer.by ?? []].flat().map(({ name, title }) => [name, title]),
      );
      const [count, total] = [answer.points.length, answer.all.value('rows', 0) as number].map(
        this.#board.write.number,
      );
      frame.note = t('scatter3dPoints', { count, total });
      frame.tools = html`<button class="link" type="button" @click=${() => downloadCsv(heading, this.data, titles)}>
        CSV
      </button>`;
      return answer.points.length ? this.#body(answer) : undefined;
    });
  }

  protected override updated(): void {
    const canvas = this.renderRoot.querySelector('canvas');
    if (canvas && this.#cloud) draw(canvas, this.#cloud, this.#angles[0], this.#angles[1]);
  }

  protected override firstUpdated(): void {
    new ResizeObserver(() => this.updated()).observe(this);
  }
}
