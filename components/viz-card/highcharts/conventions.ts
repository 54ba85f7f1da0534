// What it takes to pass the chart model's texts, marks and positions through Highcharts.
import type { Axis, Mark } from '../../../src/charts/model.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Highcharts reads labels as markup. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>]/g, (character) => ENTITIES[character]);
}

/** The options that tie a point or a series to its mark. It is in a function, because Highcharts copies objects. */
export function attachMark(mark: Mark): { custom: () => Mark } {
  return { custom: () => mark };
}

/** The mark that `attachMark` tied to a point or a series. */
export function attachedMark({ options: { custom } }: { options: { custom?: unknown } }): Mark | undefined {
  return typeof custom === 'function' ? (custom() as Mark) : undefined;
}

/** In the model, category `i` spans `i` to `i + 1`. Highcharts centres it on `i`. */
export function toHighchartsPosition(axis: Axis | undefined, position: number): number {
  return axis?.kind === 'band' ? position - 0.5 : position;
}
