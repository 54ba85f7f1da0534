import { css, html, nothing, type TemplateResult } from 'lit';
import { type CardOptions } from '../../../src/charts/options.ts';
import { text } from '../../../src/i18n/text.ts';
import type { LiveState } from '../../../src/reactive/live-query.ts';
import { error, type Problem } from '../../../src/reactive/outcome.ts';
import { parseLines } from '../../../src/util/attributes.ts';
import { icon } from '../base/icons.ts';
import { renderProblems } from '../base/problems.ts';

export const cardStyles = css`
  .surface {
    gap: 6px;
    padding: 11px 14px 12px;
  }
  :host(:fullscreen) .surface {
    border-radius: 0;
  }
  header {
    display: flex;
    align-items: flex-start;
    gap: 6px;
  }
  .titles {
    flex: 0 1 auto;
    min-width: 0;
  }
  .heading {
    padding-block: 2px;
    font-size: 1.08em;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .subtitle,
  footer {
    color: var(--_muted);
    font-size: 0.92em;
    overflow-wrap: anywhere;
  }
  /* The chip has no width of its own to claim, so a selection never moves the chart under the pointer. */
  .selection {
    display: flex;
    flex: 1 1 0;
    justify-content: end;
    min-width: 44px;
    container-type: inline-size;
  }
  @container (width < 90px) {
    .selection .clip {
      display: none;
    }
  }
  .body {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: 6px;
    min-height: 0;
  }
  .body[aria-busy='true'] > :not(.state, .problem) {
    opacity: 0.5;
    transition: opacity 0.2s 0.2s;
  }
  .state {
    display: flex;
    flex: 1 1 var(--_height);
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 2px;
    min-height: 0;
    overflow: auto;
    color: var(--_muted);
    text-align: center;
  }
  .state > .icon {
    width: 22px;
    height: 22px;
    margin-bottom: 4px;
    stroke-width: 1.5;
  }
  .state .problem {
    max-width: 46em;
    text-align: start;
  }
  .state strong {
    color: var(--_text);
    font-weight: 500;
  }
`;

export const renderEmpty = (): TemplateResult =>
  html`<div class="state" part="empty" role="status">
    ${icon('filter')}<strong>${text('noRows')}</strong>${text('noRowsHint')}
  </div>`;

/** What stands in for a view that has nothing to draw, if that is so. */
export function renderState(state: LiveState<unknown> | undefined, problems: Problem[]): TemplateResult | undefined {
  if (state?.last !== undefined) return undefined;
  const shown =
    state?.status === 'upstream' ? [error(state.message)] : problems.filter(({ level }) => level === 'error');
  if (shown.length) return html`<div class="state">${renderProblems(shown)}</div>`;
  if (state?.status === 'idle') return html`<div class="state" role="status">${icon('chart')}${state.message}</div>`;
  return html`<div class="state skeleton" part="loading" role="status">
    <span class="unseen">${text('loading')}</span>
  </div>`;
}

export interface CardParts {
  options: CardOptions;
  /** For a card with no heading of its own. */
  heading?: string;
  /** The height that its body asks for, where the page gives the card none. */
  height: number;
  busy: boolean;
  selection?: unknown;
  tools?: unknown;
  body: unknown;
  note?: string;
}

/** The frame of a chart or a table. */
export function renderCard({
  options,
  heading,
  height,
  busy,
  selection,
  tools,
  body,
  note,
}: CardParts): TemplateResult {
  const foot = [...(note ? [note] : []), ...parseLines(options.footer)];
  return html`<div class="surface" part="card" role="group" aria-labelledby="heading">
    <header role="none">
      <div class="titles">
        <div class="heading" id="heading" part="heading" dir="auto">${options.heading ?? heading}</div>
        ${parseLines(options.subtitle).map((line) => html`<div class="subtitle" part="subtitle">${line}</div>`)}
      </div>
      <div class="selection">${selection}</div>
      ${tools}
    </header>
    <div class="body" aria-busy=${busy} .style=${`--_height: ${height}px`}>${body}</div>
    ${foot.length ? html`<footer role="none" part="footer">${foot.map((line) => html`<div>${line}</div>`)}</footer>` : nothing}
  </div>`;
}
