import { Outage } from '../plan/outage.ts';
import { Pending } from './lazy.ts';

export interface Problem {
  level: 'error' | 'warning';
  message: string;
}

/** A mistake that another tag has, and reports. It shows here too, but is not listed twice. */
export class Upstream extends Error {}

/** Nothing is wrong, but there is nothing to show until the viewer acts. */
export class Idle extends Error {}

export type Outcome<T> =
  | { status: 'ready'; value: T }
  | { status: 'pending' | 'idle' | 'upstream' | 'failed'; message: string; value?: undefined; isOutage?: boolean };

export function failure(error: unknown): Outcome<never> {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Pending) return { status: 'pending', message };
  if (error instanceof Outage) return { status: 'failed', message, isOutage: true };
  return { status: error instanceof Idle ? 'idle' : error instanceof Upstream ? 'upstream' : 'failed', message };
}

export function attempt<T>(compute: () => T): Outcome<T> {
  try {
    return { status: 'ready', value: compute() };
  } catch (error) {
    return failure(error);
  }
}

/** The opposite of `attempt`. */
export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.status === 'ready') return outcome.value;
  throw new { pending: Pending, idle: Idle, upstream: Upstream, failed: Error }[outcome.status](outcome.message);
}

/** Runs what another tag has declared. Its mistakes are that tag's to report. */
export function asUpstreamError<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    const outcome = failure(error);
    throw outcome.status === 'failed' && !outcome.isOutage ? new Upstream(outcome.message) : error;
  }
}

export const error = (message: string): Problem => ({ level: 'error', message });
export const warning = (message: string): Problem => ({ level: 'warning', message });

export function problemsOf(outcome: Outcome<unknown>, prefix = ''): Problem[] {
  return outcome.status === 'failed' ? [error(prefix + outcome.message)] : [];
}

/** "1 row", "1,200 rows". */
export const pluralize = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
