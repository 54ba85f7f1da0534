import { html, nothing, svg } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { isYearOrCode } from '../../../src/i18n/years-and-codes.ts';
import type { Range } from '../../../src/plan/conditions.ts';
import type { Value } from '../../../src/table/types.ts';
import { clamp } from '../../../src/util/clamp.ts';
import type { SliderBin } from '../../../src/views/slider-bins.ts';
import { PartElement } from '../base/part-element.ts';
import { LOWER, UPPER, type InputType, type RangeScale, type Side } from './range-scale.ts';
import { rangeSliderStyles } from './range-slider.styles.ts';
import { canScroll, isSwipe, markDragging } from './swipe.ts';

const SIDES = [LOWER, UPPER] as const;

/** More steps than any slider has. */
const ALL_THE_WAY = 1e9;
/** By how many steps each key moves a handle. */
const KEY_STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -ALL_THE_WAY,
  End: ALL_THE_WAY,
};
const SHIFT_FACTOR = 10;

/** A press that is nearer than this many pixels to a handle takes hold of it. */
const GRAB_DISTANCE = 9;

// The histogram is drawn in a box of 100 by 100, so these are percentages.
const MIN_BAR_HEIGHT = 2.5;
const MIN_BAR_WIDTH = 0.3;
const BAR_GAP = 0.4;

const opposite = (side: Side): Side => (side === LOWER ? UPPER : LOWER);

/** The pointer's distance from the left of the slider, and the slider's width, before any zoom or scale of the page. */
function pointerOnTrack(track: HTMLElement, event: PointerEvent): { x: number; width: number } {
  const { left, width } = track.getBoundingClientRect();
  const zoom = width / track.offsetWidth || 1;
  return { x: (event.clientX - left) / zoom, width: width / zoom };
}

/**
 * Two handles over a histogram, with a field for each bound. A bound is open (`null`) when its handle is at the edge,
 * or its field is empty. The slider never changes its own `range`: it calls `change`, and its owner sets the new one.
 */
export class RangeSlider extends PartElement {
  static override kind = 'crossdeck-range';
  static override sheet = rangeSliderStyles;

  @property({ attribute: false }) scale!: RangeScale;
  @property({ attribute: false }) range: Range = [null, null];
  @property({ attribute: false }) bins: readonly SliderBin[] = [];
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) change!: (range: Range) => void;
  @property() label = '';
  @property({ type: Boolean }) disabled = false;
  @state() private inputError?: { side: Side; message: string };

  /** `offset` is the pixels from the centre of the handle to where the pointer holds it. */
  #drag?: { side: Side; offset: number };
  /** The press of a finger that has not yet turned out to be a swipe, a tap or a scroll. */
  #undecidedPress?: PointerEvent;
  /** For each side, the text that was last written into its field. */
  readonly #fieldTexts: (string | undefined)[] = [];

  protected override render() {
    const { scale, inputError } = this;
    const [low, high] = this.#handlePercents();
    const inputType = scale.inputType(this.range);
    return html`
      <div
        class="slider"
        aria-disabled=${this.disabled}
        @pointerdown=${this.#onPointerDown}
        @pointermove=${this.#onPointerMove}
        @pointerup=${this.#endDrag}
        @pointercancel=${this.#endDrag}
        @click=${this.#onClick}
      >
        ${this.bins.length ? this.#renderHistogram(low, high) : html`<div .style=${'height: 10px'}></div>`}
        <div class="rail"></div>
        <div class="chosen" .style=${`left: ${low}%; width: ${Math.max(0, high - low)}%`}></div>
        ${SIDES.map((side) => this.#renderHandle(side))}
      </div>
      <div class="bounds">${SIDES.map((side) => this.#renderField(side, inputType))}</div>
      ${inputError ? html`<div class="hint" role="alert">${inputError.message}</div>` : nothing}
      ${this.#renderTimeHint()}
    `;
  }

  /** A field is written only when its bound changes, so that a render never overwrites what is being typed. */
  protected override updated(): void {
    const inputType = this.scale.inputType(this.range);
    for (const [index, input] of this.querySelectorAll('input').entries()) {
      const side = index as Side;
      // A date field cannot show a placeholder, so for an open bound it shows the edge.
      const isEmpty = inputType === 'text' && this.range[side] === null;
      const fieldText = isEmpty ? '' : this.scale.format(this.#position(side), inputType);
      if (fieldText !== this.#fieldTexts[side]) {
        this.#fieldTexts[side] = fieldText;
        input.value = fieldText;
      }
    }
  }

  /** The bars are drawn in grey, and again in colour in an inner viewport that cuts them to the chosen range. */
  #renderHistogram(low: number, high: number) {
    const maxCount = Math.max(1, ...this.bins.map(({ count }) => count));
    const bars = this.bins.map(({ from, to, count }) => {
      const left = this.#percent(from);
      const width = Math.max(MIN_BAR_WIDTH, this.#percent(to) - left - BAR_GAP);
      const height = count ? Math.max(MIN_BAR_HEIGHT, (100 * count) / maxCount) : 0;
      return `M${left},100v${-height}h${width}v${height}z`;
    });
    const path = bars.join('');

    const inside =
      high > low
        ? svg`<svg x=${low} width=${high - low} height="100" viewBox="${low} 0 ${high - low} 100" preserveAspectRatio="none"><path class="inside" d=${path}></path></svg>`
        : nothing;
    return html`<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      <path class="outside" d=${path}></path>
      ${inside}
    </svg>`;
  }

  #renderHandle(side: Side) {
    const { scale, formats } = this;
    const position = this.#position(side);
    const valueText = scale.type === 'number' ? this.#numberText(position) : formats.time(position, scale.type);
    return html`<div
      class="thumb"
      part="handle"
      role="slider"
      tabindex=${this.disabled ? -1 : 0}
      aria-label=${this.#boundLabel(side)}
      aria-valuemin=${scale.extent.min}
      aria-valuemax=${scale.extent.max}
      aria-valuenow=${position}
      aria-valuetext=${valueText}
      .style=${`left: ${this.#percent(position)}%`}
      @keydown=${(event: KeyboardEvent) => this.#onHandleKey(event, side)}
    ></div>`;
  }

  #renderField(side: Side, inputType: InputType) {
    const commit = (event: Event) => this.#commitField(event.target as HTMLInputElement, side);
    const onChange = (event: Event) => {
      // A date field reports a change after each digit of the year, and the first three make years such as 0002.
      const isPartialYear = inputType !== 'text' && (event.target as HTMLInputElement).value.startsWith('0');
      if (!isPartialYear) commit(event);
    };
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key === 'Enter') commit(event);
    };
    return html`<input
      class="field ${this.range[side] === null ? 'open' : ''}"
      type=${inputType}
      aria-label=${this.#boundLabel(side)}
      aria-invalid=${this.inputError?.side === side}
      placeholder=${inputType === 'text' ? this.#numberText(this.scale.roundedEdge(side)) : nothing}
      ?disabled=${this.disabled}
      @change=${onChange}
      @blur=${commit}
      @keydown=${onKeyDown}
    />`;
  }

  #numberText(position: number): string {
    const isCode = isYearOrCode({ label: this.label }, () => this.scale.extent);
    return isCode ? this.formats.value(position, { type: 'number' }) : this.formats.exact(position);
  }

  #renderTimeHint() {
    const { type, zone } = this.scale;
    if (type === 'number') return nothing;
    return html`<div class="hint muted">${type === 'date' ? text('calendarDays') : text('timesIn', { zone })}</div>`;
  }

  #boundLabel(side: Side): string {
    return text(side === UPPER ? 'upperBound' : 'lowerBound', { name: this.label });
  }

  /** A finger may be about to scroll the page, so it moves nothing until it has swiped sideways or tapped. */
  #onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.#undecidedPress = canScroll(event) ? event : undefined;
    if (this.#undecidedPress) return;
    event.preventDefault();
    this.#startDrag(event);
  }

  #onPointerMove(event: PointerEvent): void {
    const press = this.#undecidedPress;
    if (press?.pointerId === event.pointerId && event.buttons && isSwipe(press, event)) this.#startDrag(press);
    if (event.buttons) this.#dragTo(event);
  }

  /** A tap. The browser fires no click for a finger that scrolls, or that stops a scroll. */
  #onClick(): void {
    if (!this.#undecidedPress) return;
    this.#grab(this.#undecidedPress);
    this.#endDrag();
  }

  #startDrag(press: PointerEvent): void {
    // An event from a script has no real pointer, and capturing it would throw.
    if (press.isTrusted) this.#track.setPointerCapture(press.pointerId);
    markDragging(this, true);
    this.#grab(press);
  }

  #endDrag(): void {
    this.#drag = undefined;
    markDragging(this, false);
  }

  /** A press on a handle takes hold of it without moving it. Elsewhere, the nearer handle jumps to the pointer. */
  #grab(press: PointerEvent): void {
    const { x, width } = pointerOnTrack(this.#track, press);
    const handleXs = this.#handlePercents().map((percent) => (percent * width) / 100);
    const side = sideToDrag(x, handleXs, width);
    const offset = x - handleXs[side];
    const isOnHandle = Math.abs(offset) < GRAB_DISTANCE;
    this.#drag = { side, offset: isOnHandle ? offset : 0 };
    this.#undecidedPress = undefined;

    this.querySelectorAll<HTMLElement>('.thumb')[side].focus();
    if (!isOnHandle) this.#dragTo(press);
  }

  get #track(): HTMLElement {
    return this.querySelector('.slider') as HTMLElement;
  }

  #dragTo(event: PointerEvent): void {
    if (!this.#drag) return;
    const { x, width } = pointerOnTrack(this.#track, event);
    const { side, offset } = this.#drag;
    const { min, max } = this.scale.extent;
    const position = min + ((x - offset) / width) * (max - min);
    this.#setBound(side, this.scale.boundAt(position, side));
  }

  #onHandleKey(event: KeyboardEvent, side: Side): void {
    if (!Object.hasOwn(KEY_STEPS, event.key)) return;
    event.preventDefault();
    const steps = KEY_STEPS[event.key] * (event.shiftKey ? SHIFT_FACTOR : 1);
    this.#setBound(side, this.scale.stepFrom(this.range[side], side, steps));
  }

  #commitField(input: HTMLInputElement, side: Side): void {
    if (input.value === this.#fieldTexts[side]) {
      this.inputError = undefined;
      return;
    }

    const bound = input.validity.badInput ? undefined : this.scale.parse(input.value);
    if (bound === undefined) {
      const message = input.type === 'text' ? text('notANumber', { text: input.value }) : text('notADate');
      this.inputError = { side, message };
    } else if (this.#crossesOtherBound(bound, side)) {
      this.inputError = { side, message: text('boundsCrossed') };
    } else {
      // Have the field rewritten in its standard form, even if the bound turns out to be the same.
      this.#fieldTexts[side] = undefined;
      this.#setBound(side, bound);
      this.requestUpdate();
    }
  }

  /** A handle stops at the other one. */
  #setBound(side: Side, wanted: Value): void {
    const bound = this.#crossesOtherBound(wanted, side) ? this.range[opposite(side)] : wanted;
    this.inputError = undefined;
    if (bound === this.range[side] || this.disabled) return;
    this.change(side === UPPER ? [this.range[LOWER], bound] : [bound, this.range[UPPER]]);
  }

  #crossesOtherBound(bound: Value, side: Side): boolean {
    if (bound === null || this.range[opposite(side)] === null) return false;
    const position = this.scale.position(bound, side);
    const otherPosition = this.#position(opposite(side));
    return side === UPPER ? position < otherPosition : position > otherPosition;
  }

  #position(side: Side): number {
    return this.scale.position(this.range[side], side);
  }

  #handlePercents(): number[] {
    return SIDES.map((side) => this.#percent(this.#position(side)));
  }

  /** How far along the slider a position is, from 0 to 100. */
  #percent(position: number): number {
    const { min, max } = this.scale.extent;
    return clamp((100 * (position - min)) / (max - min) || 0, 0, 100);
  }
}

/** The handle that is nearer to a press. If both lie under it, the one that has more room to move. */
function sideToDrag(x: number, [lowX, highX]: number[], width: number): Side {
  const isOnBoth = lowX === highX && Math.abs(x - lowX) < GRAB_DISTANCE;
  if (isOnBoth) return lowX < width / 2 ? UPPER : LOWER;
  return x > (lowX + highX) / 2 ? UPPER : LOWER;
}
