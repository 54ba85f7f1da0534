import { html, nothing } from 'lit';
import type { BrushAxis, Chart } from '../../../src/charts/model.ts';
import { text } from '../../../src/i18n/text.ts';
import type { Clause, Condition } from '../../../src/plan/conditions.ts';
import type { Projection } from '../geometry.ts';

type Name = 'x' | 'y';
type Span = [number, number];
export type Spans = Partial<Record<Name, Span>>;

const KEYS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 5,
  PageDown: -5,
  Home: -1e9,
  End: 1e9,
};
const KEY_STEPS = 50;

const clamp = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));
const nearestIndex = (stops: readonly number[], at: number) =>
  stops.reduce((best, stop, index) => (Math.abs(stop - at) < Math.abs(stops[best] - at) ? index : best), 0);

/** The span between two places. With stops, it takes in every step that it touches. */
function spanning({ domain, stops }: BrushAxis, a: number, b: number): Span {
  const [from, to] = [Math.min(a, b), Math.max(a, b)].map((at) => clamp(at, ...domain));
  if (!stops) return [from, to];
  const first = clamp(
    stops.findLastIndex((stop) => stop <= from),
    0,
    stops.length - 2,
  );
  return [
    stops[first],
    stops[
      Math.max(
        first + 1,
        stops.findIndex((stop) => stop >= to),
      )
    ],
  ];
}

/** A span moved along its axis, as wide as before. */
function shifted({ domain, stops }: BrushAxis, [from, to]: Span, by: number): Span {
  if (!stops) return [from, to].map((end) => end + clamp(by, domain[0] - from, domain[1] - to)) as Span;
  const [first, last] = [from, to].map((end) => nearestIndex(stops, end));
  const start = clamp(nearestIndex(stops, from + by), 0, stops.length - 1 - Math.max(1, last - first));
  return [stops[start], stops[start + Math.max(1, last - first)]];
}

/** A span with one end moved. With stops, at least one step stays. */
function resized(axis: BrushAxis, span: Span, side: number, to: number): Span {
  const { stops } = axis;
  if (!stops) return spanning(axis, span[1 - side], to);
  const [fixed, moved] = [span[1 - side], to].map((at) => nearestIndex(stops, at));
  return spanning(
    axis,
    stops[fixed],
    stops[moved !== fixed ? moved : clamp(fixed + (side ? 1 : -1), 0, stops.length - 1)],
  );
}

/** A chart's brush, for either renderer: where it lies, and what a drag or a key does to it. */
export class Brush {
  readonly spans: Spans;
  readonly #axes: [Name, BrushAxis][];

  constructor(
    axes: NonNullable<Chart['brush']>,
    readonly projection: Projection,
    selection: readonly Condition[],
  ) {
    const clauses = selection.filter((each): each is Clause => !('anyOf' in each));
    this.#axes = Object.entries(axes) as [Name, BrushAxis][];
    this.spans = Object.fromEntries(
      this.#axes.flatMap(([name, axis]) => (axis.span(clauses) ? [[name, axis.span(clauses)]] : [])),
    );
  }

  #spanOf = (name: Name, axis: BrushAxis) =>
    (this.spans[name] ?? axis.domain).map((end) => clamp(end, ...axis.domain)) as Span;

  #selectionOf(spans: Spans): Clause[] {
    return this.#axes.flatMap(([name, axis]) => (spans[name] ? [axis.clause(...spans[name])] : []));
  }

  get isSet(): boolean {
    return Object.keys(this.spans).length > 0;
  }

  contains(pixel: Record<Name, number>): boolean {
    const within = ([name, axis]: [Name, BrushAxis]) => {
      const [from, to] = this.#spanOf(name, axis);
      const at = this.projection[name].invert(pixel[name]);
      return at >= from && at <= to;
    };
    return this.isSet && this.#axes.every(within);
  }

  /**
   * Starts a drag: of a handle, of the whole brush where it starts inside it, and else of a new one.
   * Gives the selection for each place that the pointer then reaches.
   */
  drag(start: Record<Name, number>, handle?: string): (pixel: Record<Name, number>) => Clause[] {
    const isWhole = this.#axes.every(([name, axis]) =>
      this.#spanOf(name, axis).every((end, side) => end === axis.domain[side]),
    );
    const moves = !handle && !isWhole && this.contains(start);
    return (pixel) => {
      const spans = this.#axes.map(([name, axis]) => {
        const [from, to] = [start, pixel].map((each) => this.projection[name].invert(each[name]));
        const span = this.#spanOf(name, axis);
        if (handle) return [name, handle[0] === name ? resized(axis, span, Number(handle[1]), to) : this.spans[name]];
        return [name, moves ? this.spans[name] && shifted(axis, span, to - from) : spanning(axis, from, to)];
      });
      return this.#selectionOf(Object.fromEntries(spans) as Spans);
    };
  }

  /** The selection after a key on a handle, if it is a key that moves one. With Shift, the whole brush moves. */
  afterKey(event: KeyboardEvent, handle: string): Clause[] | undefined {
    const [name, axis] = this.#axes.find(([each]) => each === handle[0]) ?? [];
    if (!name || !axis || !Object.hasOwn(KEYS, event.key)) return undefined;
    const { domain, stops } = axis;
    const span = this.#spanOf(name, axis);
    const side = Number(handle[1]);
    const steps = KEYS[event.key];
    const from = span[event.shiftKey ? 0 : side];
    const to = stops
      ? stops[clamp(nearestIndex(stops, from) + steps, 0, stops.length - 1)]
      : from + (steps * (domain[1] - domain[0])) / KEY_STEPS;
    const moved = event.shiftKey
      ? shifted(axis, span, to - from)
      : resized(axis, span, side, side ? Math.max(to, span[0]) : Math.min(to, span[1]));
    return this.#selectionOf({
      ...this.spans,
      [name]: moved.every((end, index) => end === domain[index]) ? undefined : moved,
    });
  }

  /** The handles are there without a selection too, unseen until they have focus, so that keys can start one. */
  render() {
    const { area } = this.projection;
    const pixels = (name: Name, otherwise: Span) => {
      const axis = this.#axes.find(([each]) => each === name)?.[1];
      return axis ? (this.#spanOf(name, axis).map(this.projection[name]) as Span) : otherwise;
    };
    const [left, right] = pixels('x', [0, 0]);
    const [bottom, top] = pixels('y', [area.top + area.height, area.top]);
    const handles = this.#axes.flatMap(([name, axis]) =>
      this.#spanOf(name, axis).map(
        (end, side) =>
          html`<div
            class="handle"
            part="handle"
            data-handle="${name}${side}"
            role="slider"
            tabindex="0"
            aria-orientation=${name === 'x' ? 'horizontal' : 'vertical'}
            aria-label=${text(side ? 'upperBound' : 'lowerBound', { name: axis.title })}
            aria-valuemin=${axis.domain[0]}
            aria-valuemax=${axis.domain[1]}
            aria-valuenow=${end}
            aria-valuetext=${axis.write(end)}
          ></div>`,
      ),
    );
    const place = `left: ${left}px; top: ${top}px; width: ${Math.max(1, right - left)}px; height: ${Math.max(1, bottom - top)}px`;
    return html`<div class="brush ${this.isSet ? 'set' : ''}" part=${this.isSet ? 'brush' : nothing} .style=${place}>
      ${handles}
    </div>`;
  }
}
