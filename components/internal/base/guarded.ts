import { nothing } from 'lit';
import { attempt, error } from '../../../src/reactive/outcome.ts';
import { renderProblems } from './problems.ts';

/** Draws what somebody else's code gives, or else its error. */
export function guarded(draw: () => unknown): unknown {
  const outcome = attempt(draw);
  return outcome.status === 'ready'
    ? outcome.value
    : outcome.status === 'pending'
      ? nothing
      : renderProblems([error(outcome.message)]);
}
