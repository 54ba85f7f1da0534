import { DAY } from './time.ts';

export const MONTH = (365.25 / 12) * DAY;

const STEPS = [
  ...[1, 5, 15, 30, 60, 300, 900, 1800].map((seconds) => seconds * 1000),
  ...[1, 3, 6, 12].map((hours) => (hours * DAY) / 24),
  ...[1, 2, 7, 14].map((days) => days * DAY),
  ...[1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000].map((months) => months * MONTH),
];

/** The step of the clock or the calendar that is nearest to a length. */
export const stepNear = (length: number) =>
  STEPS.find((step, index) => length < Math.sqrt(step * STEPS[index + 1])) ?? 6000 * MONTH;

/** The start of the step that holds a wall time, or of a later one. Weeks start on Monday. */
export function stepStart(wall: number, step: number, later = 0): number {
  if (step < MONTH) {
    const shift = step >= 7 * DAY ? 3 * DAY : 0;
    return (Math.floor((wall + shift) / step) + later) * step - shift;
  }
  const date = new Date(wall);
  const months = Math.round(step / MONTH);
  return new Date(0).setUTCFullYear(
    0,
    (Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months) + later) * months,
  );
}

/** The starts of the steps from the one that holds `min` to the first after `max`. */
export function stepsAround(min: number, max: number, step: number): number[] {
  const starts = [stepStart(min, step)];
  while (starts[starts.length - 1] <= max) starts.push(stepStart(min, step, starts.length));
  return starts;
}
