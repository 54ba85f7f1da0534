import { nothing } from 'lit';
import { attempt, error } from '../../../src/reactive/outcome.ts';
import { renderProblems } from './problems.ts';

/** Calls an extension's render function. If that throws, the error is rendered in place of its result. */
export function renderGuarded(render: () => unknown): unknown {
  const outcome = attempt(render);
  if (outcome.status === 'ready') return outcome.value;
  if (outcome.status === 'pending') return nothing;
  return renderProblems([error(outcome.message)]);
}
