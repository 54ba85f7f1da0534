// A computation on the board returns a value or throws. `attempt` turns either into an `Outcome`, to store or to show.
import { RequestError, SharedFailure } from '../util/retry.ts';
import { Pending } from './lazy.ts';

interface Action {
  label: string;
  run(): void;
}

export interface Problem {
  level: 'error' | 'warning';
  message: string;
  /** @internal A button beside the message, such as "Undo", or several. */
  action?: Action | Action[];
  /** @internal It comes from a request, and so gets the button "Try again". */
  canRetry?: boolean;
  /** @internal It repeats an error that is shown where it starts, so it is shown only as a quiet note. */
  isEcho?: boolean;
  /** @internal The message of the `SharedFailure` behind it, which the board shows. */
  sharedCause?: string;
  /** @internal The view still shows its result from before. */
  isStale?: boolean;
}

/** A problem as pages get it: plain data. */
export const toPublicProblem = ({ level, message }: Problem): Problem => ({ level, message });

/** An error in another tag, which reports it itself. Elements that depend on that tag show it, but do not list it. */
export class UpstreamError extends Error {}

/** Nothing is wrong, but there is nothing to show until the viewer acts. */
export class Idle extends Error {}

/** A value, or why there is none: `Pending`, `Idle` or `UpstreamError` was thrown, or any other error (`failed`). */
export type Outcome<T> = { status: 'ready'; value: T } | Failure;

interface Failure {
  status: 'pending' | 'idle' | 'upstream' | 'failed';
  message: string;
  value?: undefined;
  /** Whether a `RequestError` was thrown. */
  canRetry?: boolean;
  /** Whether that was a `SharedFailure`: a database is down, or code is missing. */
  isOutage?: boolean;
  /** Set if the result from before is still on show. The message then says so, and this holds only the cause. */
  staleCause?: string;
}

const ERROR_CLASSES = { pending: Pending, idle: Idle, upstream: UpstreamError, failed: Error };

/** Classifies something that was thrown. */
export function failure(error: unknown): Outcome<never> {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Pending) return { status: 'pending', message };
  if (error instanceof SharedFailure) return { status: 'failed', message, canRetry: true, isOutage: true };
  if (error instanceof RequestError) return { status: 'failed', message, canRetry: true };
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
  if (outcome.isOutage) throw new SharedFailure(outcome.message);
  if (outcome.canRetry) throw new RequestError(outcome.message);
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
  if (outcome.status !== 'failed') return [];
  const { message, canRetry, isOutage, staleCause } = outcome;
  const problem = error(prefix + message);
  if (isOutage) return [{ ...problem, isEcho: true, sharedCause: staleCause ?? message, isStale: !!staleCause }];
  return [canRetry ? { ...problem, canRetry } : problem];
}

/** What an element shows for an error that starts elsewhere: in another tag, in a database, or in missing code. */
export function echoesOf(outcome: Outcome<unknown> | undefined): Problem[] {
  if (outcome?.status === 'upstream') return [{ ...error(outcome.message), isEcho: true }];
  return outcome?.status === 'failed' && outcome.isOutage ? problemsOf(outcome) : [];
}

/** The result of an optional computation, such as a check for a warning, or `undefined` if it fails. It can still wait. */
export function unlessFailed<T>(compute: () => T): T | undefined {
  const outcome = attempt(compute);
  if (outcome.status === 'pending') throw new Pending();
  return outcome.value;
}
