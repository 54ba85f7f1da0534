import { html, type TemplateResult } from 'lit';
import type { Problem } from '../../../src/reactive/outcome.ts';
import { icon } from './icons.ts';

/** Renders errors and warnings. Screen readers announce an error at once, and a warning when they are idle. */
export function renderProblems(problems: readonly Problem[]): TemplateResult[] {
  return problems.map(
    ({ level, message }) =>
      html`<p class="problem ${level}" part="problem" role=${level === 'error' ? 'alert' : 'status'}>
        ${icon('alert')}<span>${message}</span>
      </p>`,
  );
}
