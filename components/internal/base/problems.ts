import { html, nothing, type TemplateResult } from 'lit';
import type { Problem } from '../../../src/reactive/outcome.ts';
import { icon } from './icons.ts';
import { text } from '../../../src/i18n/text.ts';
import { retryNow } from '../../../src/util/retry.ts';

function renderActions({ action, canRetry }: Problem) {
  const retry = canRetry ? { label: text('tryAgain'), run: retryNow } : undefined;
  const buttons = [retry, action]
    .flat()
    .flatMap((each) => (each ? html`<button type="button" @click=${() => each.run()}>${each.label}</button>` : []));
  return buttons.length ? html`<span class="actions">${buttons}</span>` : nothing;
}

/** An error that is shown in full where it starts. That may be out of sight, so the note unfolds to its message. */
function renderEcho({ message, isStale }: Problem): TemplateResult {
  return html`<details class="echo ${isStale ? 'stale' : ''}" part="problem">
    <summary>${text(isStale ? 'outOfDate' : 'notAvailable')}</summary>
    <span lang="en">${message}</span>
  </details>`;
}

function renderMessage(problem: Problem): TemplateResult {
  const { level, message } = problem;
  return html`<p class="problem ${level}" part="problem" role=${level === 'error' ? 'alert' : 'status'}>
    ${icon('alert')}<span>${message}</span>${renderActions(problem)}
  </p>`;
}

/** Renders errors and warnings. Screen readers announce an error at once, and a warning when they are idle. */
export function renderProblems(problems: readonly Problem[]): TemplateResult[] {
  return problems.map((problem) => (problem.isEcho ? renderEcho(problem) : renderMessage(problem)));
}

/** Renders only the errors, for a view that shows its warnings as notes. */
export function renderErrors(problems: readonly Problem[]): TemplateResult[] {
  return renderProblems(problems.filter(({ level }) => level === 'error'));
}

/** Renders only the warnings, each as a quiet line that unfolds to its full text. It needs `warningNote`, which `surface` has. */
export function renderWarnings(problems: readonly Problem[]): TemplateResult[] {
  const messages = problems.filter(({ level }) => level === 'warning').map(({ message }) => message);
  return [...new Set(messages)].map(
    (message) =>
      html`<details class="warning-note" part="problem">
        <summary>${icon('alert')}<span lang="en">${message}</span>${icon('down')}</summary>
      </details>`,
  );
}

/** Renders a card's warnings on its bottom edge, where they come and go without moving anything. It needs `surface`. */
export function renderCardWarnings(problems: readonly Problem[]): TemplateResult | typeof nothing {
  const notes = renderWarnings(problems);
  return notes.length ? html`<div class="edge-notes">${notes}</div>` : nothing;
}
