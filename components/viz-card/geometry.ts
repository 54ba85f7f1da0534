import type { Chart, Mark, Panel } from '../../src/charts/model.ts';

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** From data to pixels and back, along one axis of the model. */
export interface Scale {
  (position: number): number;
  invert(pixel: number): number;
}

/** Where a renderer has put a chart's axes. In a flipped chart, `x` gives pixels from the top. */
export interface Projection {
  area: Area;
  x: Scale;
  y: Scale;
}

export function scaleOf([min, max]: readonly [number, number], from: number, to: number): Scale {
  const slope = (to - from) / (max - min) || 0;
  // An infinite figure runs to the end of its axis.
  const scale = (position: number) =>
    from + ((Number.isFinite(position) ? position : position > 0 ? max : min) - min) * slope;
  return Object.assign(scale, { invert: (pixel: number) => min + (pixel - from) / slope });
}

/** The width of a text in the chart's type. */
export type Measure = (text: string) => number;

/** All that a renderer is given to draw one panel. */
export interface Scene {
  chart: Chart;
  panel: Panel;
  width: number;
  height: number;
  measure: Measure;
  /** The size of the type, in pixels. */
  em: number;
  /** A mark's place among those of the panel. */
  indexOf(mark: Mark): number;
  /** Whether there is a selection, and the mark is outside it. */
  isDim(mark: Pick<Mark, 'clauses'>): boolean;
  /** Whether there is a selection, and the mark is inside it. */
  isChosen(mark: Mark): boolean;
  /** The index of the mark at which the Tab key stops. */
  stop: number;
  selectable: boolean;
}

export const GREY = 'var(--_unselected)';

/** Black or white, whichever can be read on a colour. */
export const inkOn = (paint: string) => `oklch(from ${paint} clamp(0.16, (0.61 - l) * 1e9, 1) 0 0)`;

/** What a screen reader says for a mark. */
export const spoken = ({ label, tip }: Mark) =>
  [label, tip.map((line) => line.join(' ')).join(', ')].filter(Boolean).join(': ');

/** A text, cut short with an ellipsis if it is wider than `room`. */
export function fitted(text: string, room: number, measure: Measure): string {
  if (measure(text) <= room) return text;
  const letters = [...text.slice(0, 400)];
  let fits = 0;
  let tooLong = letters.length;
  while (tooLong - fits > 1) {
    const middle = (fits + tooLong) >> 1;
    if (measure(`${letters.slice(0, middle).join('')}…`) <= room) fits = middle;
    else tooLong = middle;
  }
  return fits ? `${letters.slice(0, fits).join('').trimEnd()}…` : '';
}

/** A text broken into at most so many lines. */
export function wrapped(text: string, room: number, most: number, measure: Measure): string[] {
  const lines = [''];
  for (const word of text.slice(0, 1000).split(/(?<=[\s/]|\p{L}-)/u)) {
    const last = lines.length - 1;
    if (lines[last] && lines.length < most && measure((lines[last] + word).trimEnd()) > room) lines.push(word);
    else lines[last] += word;
  }
  return lines.map((line) => fitted(line.trimEnd(), room, measure));
}

let context: CanvasRenderingContext2D | null | undefined;

/** Digits are measured as zeros, and a little wider, because a canvas does not use tabular figures. */
export function measurer(font: string): Measure {
  const known = new Map<string, number>();
  return (text) => {
    let width = known.get(text);
    if (width === undefined) {
      context ??= document.createElement('canvas').getContext('2d');
      if (context) context.font = font;
      width = (context?.measureText(text.replace(/\d/g, '0')).width ?? text.length * 7) * 1.04;
      if (known.size > 5000) known.clear();
      known.set(text, width);
    }
    return width;
  };
}
