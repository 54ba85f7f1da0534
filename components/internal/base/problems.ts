import { html, nothing, type TemplateResult } from 'lit';
import type { Problem } from '../../../src/reactive/outcome.ts';
import { icon } from './icons.ts';

function renderAction(action: Problem['action']) {
  if (!action) return nothing;
  return html`<button class="action" type="button" @click=${() => action.run()}>${action.label}</button>`;
}

/** Renders errors and warnings. Screen readers announce an error at once, and a warning when they are idle. */
export function renderProblems(problems: readonly Problem[]): TemplateResult[] {
  return problems.map(
    ({ level, message, action }) =>
      html`<p class="problem ${level}" part="problem" role=${level === 'error' ? 'alert' : 'status'}>
        ${icon('alert')}<span>${message}</span>${renderAction(action)}
      </p>`,
  );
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
