import { html, nothing } from 'lit';
import type { BrushAxis, Chart } from '../../../src/charts/model.ts';
import { text } from '../../../src/i18n/text.ts';
import type { Clause, Condition } from '../../../src/plan/conditions.ts';
import { clamp } from '../../../src/util/clamp.ts';
import type { Pixel, Projection } from '../geometry.ts';
import { coversDomain, resizeSpan, shiftSpan, spanBetween, stepFrom, type Side, type Span } from './spans.ts';

type AxisName = 'x' | 'y';

/** The brushed span of each axis. An axis without one is not restricted. */
export type BrushSpans = Partial<Record<AxisName, Span>>;

/** A drag in progress. Returns the selection for the pixel that the pointer has reached. */
export type BrushDrag = (pixel: Pixel) => Clause[];

const SIDES = [0, 1] as const;

/** More steps than any axis has. */
const ALL_THE_WAY = 1e9;

/** By how many steps each key moves a handle. */
const KEY_STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 5,
  PageDown: -5,
  Home: -ALL_THE_WAY,
  End: ALL_THE_WAY,
};

/** A handle's id is its axis and its side: `x0` is the left handle, and `y1` the top one. */
function parseHandleId(id: string): { name: AxisName; side: Side } {
  return { name: id[0] as AxisName, side: Number(id[1]) as Side };
}

/**
 * A chart's brush: where it lies, and which selection a drag or a key would make of it.
 *
 * It is immutable, because the card's selection is the only state. The plot makes a new brush from the selection on
 * each render. A drag holds on to the brush that it started from, so rounding does not add up as the pointer moves.
 */
export class Brush {
  readonly spans: BrushSpans = {};
  readonly #axes: [AxisName, BrushAxis][];
  readonly #projection: Projection;

  constructor(axes: NonNullable<Chart['brush']>, projection: Projection, selection: readonly Condition[]) {
    this.#axes = Object.entries(axes) as [AxisName, BrushAxis][];
    this.#projection = projection;

    const clauses = selection.filter((condition): condition is Clause => !('anyOf' in condition));
    for (const [name, axis] of this.#axes) {
      const span = axis.span(clauses);
      if (span) this.spans[name] = span;
    }
  }

  /** Whether anything is brushed. */
  get isSet(): boolean {
    return Object.keys(this.spans).length > 0;
  }

  contains(pixel: Pixel): boolean {
    if (!this.isSet) return false;
    return this.#axes.every(([name, axis]) => {
      const [from, to] = this.#visibleSpan(name, axis);
      const position = this.#positionAt(pixel, name);
      return position >= from && position <= to;
    });
  }

  /** A drag from a handle resizes the brush, one from inside moves it, and any other draws a new brush. */
  startDrag(start: Pixel, handleId?: string): BrushDrag {
    if (handleId) return (pixel) => this.#resize(handleId, pixel);

    // A brush that fills the plot cannot move, and leaves nowhere else to start a new one.
    const fillsPlot = this.#axes.every(([name, axis]) => coversDomain(axis, this.#visibleSpan(name, axis)));
    if (!fillsPlot && this.contains(start)) return (pixel) => this.#move(start, pixel);

    return (pixel) => this.#draw(start, pixel);
  }

  /** The selection after a key on a handle, or `undefined` if the key does nothing. Shift moves the whole brush. */
  selectionAfterKey({ key, shiftKey }: KeyboardEvent, handleId: string): Clause[] | undefined {
    const { name, side } = parseHandleId(handleId);
    const axis = this.#axisNamed(name);
    if (!axis || !Object.hasOwn(KEY_STEPS, key)) return undefined;

    const span = this.#visibleSpan(name, axis);
    const [from, to] = span;
    let moved: Span;
    if (shiftKey) {
      moved = shiftSpan(axis, span, stepFrom(axis, from, KEY_STEPS[key]) - from);
    } else {
      // Unlike a drag, a key never takes one handle past the other.
      const target = stepFrom(axis, span[side], KEY_STEPS[key]);
      moved = resizeSpan(axis, span, side, side === 1 ? Math.max(target, from) : Math.min(target, to));
    }
    return this.#toClauses({ ...this.spans, [name]: coversDomain(axis, moved) ? undefined : moved });
  }

  /** The handles exist even when nothing is brushed, invisible until they have focus, so that keys can start a brush. */
  render() {
    const { area } = this.#projection;
    const [left, right] = this.#pixelSpan('x') ?? [0, 0];
    const [bottom, top] = this.#pixelSpan('y') ?? [area.top + area.height, area.top];
    const width = Math.max(1, right - left);
    const height = Math.max(1, bottom - top);
    const style = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;

    const handles = this.#axes.flatMap(([name, axis]) => SIDES.map((side) => this.#renderHandle(name, axis, side)));
    return html`<div class="brush ${this.isSet ? 'set' : ''}" part=${this.isSet ? 'brush' : nothing} .style=${style}>
      ${handles}
    </div>`;
  }

  #renderHandle(name: AxisName, axis: BrushAxis, side: Side) {
    const position = this.#visibleSpan(name, axis)[side];
    return html`<div
      class="handle"
      part="handle"
      data-handle="${name}${side}"
      role="slider"
      tabindex="0"
      aria-orientation=${name === 'x' ? 'horizontal' : 'vertical'}
      aria-label=${text(side === 1 ? 'upperBound' : 'lowerBound', { name: axis.title })}
      aria-valuemin=${axis.domain[0]}
      aria-valuemax=${axis.domain[1]}
      aria-valuenow=${position}
      aria-valuetext=${axis.formatPosition(position)}
    ></div>`;
  }

  #draw(start: Pixel, end: Pixel): Clause[] {
    const spans: BrushSpans = {};
    for (const [name, axis] of this.#axes) {
      spans[name] = spanBetween(axis, this.#positionAt(start, name), this.#positionAt(end, name));
    }
    return this.#toClauses(spans);
  }

  #move(start: Pixel, end: Pixel): Clause[] {
    const spans: BrushSpans = {};
    for (const [name, axis] of this.#axes) {
      if (!this.spans[name]) continue;
      const distance = this.#positionAt(end, name) - this.#positionAt(start, name);
      spans[name] = shiftSpan(axis, this.#visibleSpan(name, axis), distance);
    }
    return this.#toClauses(spans);
  }

  #resize(handleId: string, pixel: Pixel): Clause[] {
    const { name, side } = parseHandleId(handleId);
    const axis = this.#axisNamed(name);
    const spans = { ...this.spans };
    if (axis) spans[name] = resizeSpan(axis, this.#visibleSpan(name, axis), side, this.#positionAt(pixel, name));
    return this.#toClauses(spans);
  }

  #toClauses(spans: BrushSpans): Clause[] {
    const clauses: Clause[] = [];
    for (const [name, axis] of this.#axes) {
      const span = spans[name];
      if (span) clauses.push(axis.clause(...span));
    }
    return clauses;
  }

  #axisNamed(name: AxisName): BrushAxis | undefined {
    return this.#axes.find(([candidate]) => candidate === name)?.[1];
  }

  #positionAt(pixel: Pixel, name: AxisName): number {
    return this.#projection[name].invert(pixel[name]);
  }

  /** The brushed span, cut to the axis. It is the whole axis if that is not brushed. */
  #visibleSpan(name: AxisName, { domain }: BrushAxis): Span {
    const [from, to] = this.spans[name] ?? domain;
    return [clamp(from, ...domain), clamp(to, ...domain)];
  }

  #pixelSpan(name: AxisName): number[] | undefined {
    const axis = this.#axisNamed(name);
    return axis && this.#visibleSpan(name, axis).map((position) => this.#projection[name](position));
  }
}
