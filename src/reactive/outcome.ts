// A computation on the board returns a value or throws. `attempt` turns either into an `Outcome`, to store or to show.
import { Outage } from '../plan/outage.ts';
import { Pending } from './lazy.ts';

export interface Problem {
  level: 'error' | 'warning';
  message: string;
  /** @internal A button beside the message, such as "Try again". */
  action?: { label: string; run(): void };
}

/** A problem as pages get it: plain data. */
export const toPublicProblem = ({ level, message }: Problem): Problem => ({ level, message });

/** An error in another tag, which reports it itself. Elements that depend on that tag show it, but do not list it. */
export class UpstreamError extends Error {}

/** Nothing is wrong, but there is nothing to show until the viewer acts. */
export class Idle extends Error {}

/** A value, or why there is none: `Pending`, `Idle` or `UpstreamError` was thrown, or any other error (`failed`). */
export type Outcome<T> =
  | { status: 'ready'; value: T }
  | { status: 'pending' | 'idle' | 'upstream' | 'failed'; message: string; value?: undefined; isOutage?: boolean };

const ERROR_CLASSES = { pending: Pending, idle: Idle, upstream: UpstreamError, failed: Error };

/** Classifies something that was thrown. */
export function failure(error: unknown): Outcome<never> {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Pending) return { status: 'pending', message };
  if (error instanceof Outage) return { status: 'failed', message, isOutage: true };
  if (error instanceof Idle) return { status: 'idle', message };
  if (error instanceof UpstreamError) return { status: 'upstream', message };
  return { status: 'failed', message };
}

/** Runs a function and never throws. `attempt(...).value` is `undefined` unless it succeeded. */
export function attempt<T>(compute: () => T): Outcome<T> {
  try {
    return { status: 'ready', value: compute() };
  } catch (error) {
    return failure(error);
  }
}

/** The opposite of `attempt`: returns the value, or throws. */
export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.status === 'ready') return outcome.value;
  const ErrorClass = ERROR_CLASSES[outcome.status];
  throw new ErrorClass(outcome.message);
}

/** Evaluates something that another tag declared, and marks its errors as that tag's to report. */
export function asUpstreamError<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    const outcome = failure(error);
    if (outcome.status === 'failed' && !outcome.isOutage) throw new UpstreamError(outcome.message);
    throw error;
  }
}

export const error = (message: string): Problem => ({ level: 'error', message });
export const warning = (message: string): Problem => ({ level: 'warning', message });

/** The error to list for an outcome. Only `failed` has one. */
export function problemsOf(outcome: Outcome<unknown>, prefix = ''): Problem[] {
  return outcome.status === 'failed' ? [error(prefix + outcome.message)] : [];
}

/** The result of an optional computation, such as a check for a warning, or `undefined` if it fails. It can still wait. */
export function unlessFailed<T>(compute: () => T): T | undefined {
  const outcome = attempt(compute);
  if (outcome.status === 'pending') throw new Pending();
  return outcome.value;
}
