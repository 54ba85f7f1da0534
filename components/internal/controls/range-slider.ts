import { css, html, nothing, svg } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Formats } from '../../../src/i18n/format.ts';
import type { Range } from '../../../src/plan/conditions.ts';
import type { Value } from '../../../src/table/types.ts';
import { text } from '../../../src/i18n/text.ts';
import { PartElement } from '../base/part-element.ts';
import type { RangeScale, Side } from './range-scale.ts';
import type { SliderBin } from '../../../src/views/slider-bins.ts';

export { RangeScale } from './range-scale.ts';

const SIDES = [0, 1] as const;
const KEYS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -1e9,
  End: 1e9,
};

const sheet = css`
  .crossdeck-range {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
  }
  .slider {
    position: relative;
    margin-inline: 7px;
    padding-bottom: 9px;
    direction: ltr;
    cursor: pointer;
    touch-action: pan-y;
    user-select: none;
  }
  .slider > svg {
    display: block;
    width: 100%;
    height: 40px;
  }
  .slider .outside {
    fill: var(--_unselected);
  }
  .slider .inside {
    fill: color-mix(in srgb, var(--_accent) 62%, var(--_surface));
  }
  .rail,
  .chosen {
    position: absolute;
    bottom: 6px;
    height: 3px;
    border-radius: 2px;
    background: var(--_unselected);
  }
  .rail {
    width: 100%;
  }
  .chosen {
    background: var(--_accent);
    forced-color-adjust: none;
  }
  .thumb {
    position: absolute;
    bottom: 0;
    width: 15px;
    height: 15px;
    margin-left: -7.5px;
    border: 2px solid var(--_accent);
    border-radius: 50%;
    background: var(--_surface);
    cursor: ew-resize;
  }
  .slider[aria-disabled='true'] {
    filter: grayscale(1);
    pointer-events: none;
  }
  .bounds {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 8px;
    font-size: 0.92em;
  }
  .bounds .field {
    flex: 1 1 80px;
    min-height: 26px;
    padding: 2px 6px;
  }
  .bounds [type='datetime-local'] {
    flex-basis: 170px;
  }
  .bounds [type='text']:last-child {
    text-align: end;
  }
  .bounds .open {
    color: var(--_muted);
  }
  .hint[role='alert'] {
    color: var(--_error);
  }
`;

/** Two handles over a histogram, with a field for each bound. An end that is at the edge, or empty, is open. */
export class RangeSlider extends PartElement {
  static override kind = 'crossdeck-range';
  static override sheet = sheet;

  @property({ attribute: false }) scale!: RangeScale;
  @property({ attribute: false }) range: Range = [null, null];
  @property({ attribute: false }) bins: readonly SliderBin[] = [];
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) change!: (range: Range) => void;
  @property() label = '';
  @property({ type: Boolean }) disabled = false;
  @state() private complaint?: { side: Side; message: string };

  #dragged?: { side: Side; grip: number };
  readonly #written: (string | undefined)[] = [];

  #position = (side: Side) => this.scale.positionOf(this.range[side], side);

  #percent(position: number): number {
    const { min, max } = this.scale.extent;
    return Math.min(100, Math.max(0, (100 * (position - min)) / (max - min) || 0));
  }

  #crosses(end: Value, side: Side): boolean {
    const other = this.range[1 - side];
    const gap = this.scale.positionOf(end, side) - this.#position(side ? 0 : 1);
    return end !== null && other !== null && (side ? gap < 0 : gap > 0);
  }

  /** A handle stops at the other one. */
  #set(side: Side, wanted: Value): void {
    const end = this.#crosses(wanted, side) ? this.range[1 - side] : wanted;
    this.complaint = undefined;
    if (end !== this.range[side] && !this.disabled) this.change(side ? [this.range[0], end] : [end, this.range[1]]);
  }

  #onPointer(event: PointerEvent): void {
    const slider = event.currentTarget as HTMLElement;
    const { left, width } = slider.getBoundingClientRect();
    const x = event.clientX - left;
    if (event.type === 'pointerdown' && event.button === 0) {
      const [low, high] = SIDES.map((side) => (this.#percent(this.#position(side)) * width) / 100);
      const side = (low === high && Math.abs(x - low) < 9 ? low < width / 2 : x > (low + high) / 2) ? 1 : 0;
      const grip = x - (side ? high : low);
      this.#dragged = { side, grip: Math.abs(grip) < 9 ? grip : 0 };
      slider.setPointerCapture(event.pointerId);
      event.preventDefault();
      this.querySelectorAll<HTMLElement>('.thumb')[side].focus();
      // Taking hold of a handle does not move it.
      if (Math.abs(grip) < 9) return;
    }
    if (!this.#dragged) return;
    const { min, max } = this.scale.extent;
    const { side, grip } = this.#dragged;
    this.#set(side, this.scale.endAt(min + ((x - grip) / width) * (max - min), side));
  }

  #onKey(event: KeyboardEvent, side: Side): void {
    if (!Object.hasOwn(KEYS, event.key)) return;
    event.preventDefault();
    this.#set(side, this.scale.moved(this.range[side], side, KEYS[event.key] * (event.shiftKey ? 10 : 1)));
  }

  #onTyped(input: HTMLInputElement, side: Side): void {
    if (input.value === this.#written[side]) return void (this.complaint = undefined);
    const end = input.validity.badInput ? undefined : this.scale.read(input.value);
    if (end === undefined) {
      this.complaint = {
        side,
        message: input.type === 'text' ? text('notANumber', { text: input.value }) : text('notADate'),
      };
    } else if (this.#crosses(end, side)) this.complaint = { side, message: text('boundsCrossed') };
    else {
      this.#written[side] = undefined;
      this.#set(side, end);
      this.requestUpdate();
    }
  }

  /** A field is written only when its bound changes, so that a redraw never takes what is being typed. */
  protected override updated(): void {
    const type = this.scale.inputType(this.range);
    this.querySelectorAll('input').forEach((input, side) => {
      const written =
        type === 'text' && this.range[side] === null ? '' : this.scale.textOf(this.#position(side as Side), type);
      if (written !== this.#written[side]) input.value = this.#written[side] = written;
    });
  }

  #histogram() {
    const most = Math.max(1, ...this.bins.map(({ count }) => count));
    const [low, high] = SIDES.map((side) => this.#percent(this.#position(side)));
    const bars = this.bins.map(({ from, to, count }) => {
      const left = this.#percent(from);
      const right = this.#percent(to);
      const height = count && Math.max(2.5, (100 * count) / most);
      return `M${left},100v${-height}h${Math.max(0.3, right - left - 0.4)}v${height}z`;
    });
    // The inner viewport cuts the same bars to the chosen span.
    return html`<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      <path class="outside" d=${bars.join('')}></path>
      ${high > low ? svg`<svg x=${low} width=${high - low} height="100" viewBox="${low} 0 ${high - low} 100" preserveAspectRatio="none"><path class="inside" d=${bars.join('')}></path></svg>` : nothing}
    </svg>`;
  }

  protected override render() {
    const { scale, range, formats, complaint } = this;
    const [low, high] = SIDES.map((side) => this.#percent(this.#position(side)));
    const nameOf = (side: Side) => text(side ? 'upperBound' : 'lowerBound', { name: this.label });
    const type = scale.inputType(range);
    const thumb = (side: Side) => {
      const position = this.#position(side);
      const words = scale.type === 'number' ? formats.exact(position) : formats.time(position, scale.type);
      return html`<div
        class="thumb"
        part="handle"
        role="slider"
        tabindex=${this.disabled ? -1 : 0}
        aria-label=${nameOf(side)}
        aria-valuemin=${scale.extent.min}
        aria-valuemax=${scale.extent.max}
        aria-valuenow=${position}
        aria-valuetext=${words}
        .style=${`left: ${side ? high : low}%`}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, side)}
      ></div>`;
    };
    const field = (side: Side) => {
      const typed = (event: Event) => this.#onTyped(event.target as HTMLInputElement, side);
      // A date field reports a change after each digit of the year, and the first three make years such as 0002.
      const changed = (event: Event) =>
        (type === 'text' || !(event.target as HTMLInputElement).value.startsWith('0')) && typed(event);
      return html`<input
        class="field ${range[side] === null ? 'open' : ''}"
        type=${type}
        aria-label=${nameOf(side)}
        aria-invalid=${complaint?.side === side}
        placeholder=${type === 'text' ? formats.exact(Number(scale.edge(side).toFixed(Math.max(0, Math.min(20, 1 - Math.floor(Math.log10(scale.step))))))) : nothing}
        ?disabled=${this.disabled}
        @change=${changed}
        @blur=${typed}
        @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && typed(event)}
      />`;
    };
    return html`
      <div
        class="slider"
        aria-disabled=${this.disabled}
        @pointerdown=${this.#onPointer}
        @pointermove=${this.#onPointer}
        @lostpointercapture=${() => (this.#dragged = undefined)}
      >
        ${this.bins.length ? this.#histogram() : html`<div .style=${'height: 10px'}></div>`}
        <div class="rail"></div>
        <div class="chosen" .style=${`left: ${low}%; width: ${Math.max(0, high - low)}%`}></div>
        ${SIDES.map(thumb)}
      </div>
      <div class="bounds">${SIDES.map(field)}</div>
      ${complaint ? html`<div class="hint" role="alert">${complaint.message}</div>` : nothing}
      ${scale.type === 'number' ? nothing : html`<div class="hint muted">${scale.type === 'date' ? text('calendarDays') : text('timesIn', { zone: scale.zone })}</div>`}
    `;
  }
}
