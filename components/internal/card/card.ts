import { html, nothing, type TemplateResult } from 'lit';
import type { CardOptions } from '../../../src/charts/options.ts';
import { text } from '../../../src/i18n/text.ts';
import type { LiveState } from '../../../src/reactive/live-query.ts';
import { echoesOf, type Problem } from '../../../src/reactive/outcome.ts';
import { parseLines } from '../../../src/util/attributes.ts';
import { icon } from '../base/icons.ts';
import { renderCardWarnings, renderProblems } from '../base/problems.ts';

export { renderEmpty } from './empty.ts';

/** An error, a hint or a loading placeholder for a view that has no result. Returns `undefined` if it has one. */
export function renderState(state: LiveState<unknown> | undefined, problems: Problem[]): TemplateResult | undefined {
  if (state?.last !== undefined) return undefined;

  // An upstream error belongs to another element, so it is not among this view's problems.
  const errors = state?.status === 'upstream' ? echoesOf(state) : problems.filter(({ level }) => level === 'error');
  if (errors.length) return html`<div class="state">${renderProblems(errors)}</div>`;
  if (state?.status === 'idle') return html`<div class="state" role="status">${icon('chart')}${state.message}</div>`;
  return html`<div class="state skeleton" part="loading" role="status">
    <span class="unseen">${text('loading')}</span>
  </div>`;
}

export interface CardParts {
  options: CardOptions;
  /** The heading to use if the options have none. */
  heading?: string;
  /** The phrases that say what the view shows, from `describeView`. */
  caption?: readonly string[];
  /** The view's problems. The card shows the warnings, and leaves the errors to the body. */
  problems?: readonly Problem[];
  /** The height of the body in pixels, unless the page sets the card's height. */
  height: number;
  /** Dims the body while a new result is on its way. */
  busy: boolean;
  /** The chip that shows and clears the selection. */
  selection?: unknown;
  /** The buttons beside the heading. */
  tools?: unknown;
  body: unknown;
  /** A line above those of the `footer` option. */
  note?: string;
  /** Whether the card's height has room for a note. If one then comes or goes, the body makes up the difference. */
  hasRoomForNote?: boolean;
}

/** Renders the phrases of a view's caption as one paragraph. It needs the `surface` styles. */
export function renderCaption(phrases: readonly string[] | undefined) {
  if (!phrases?.length) return nothing;
  return html`<div class="view-caption" part="caption" dir="auto">${phrases.join(' · ')}</div>`;
}

function renderFooter(lines: readonly string[]) {
  if (!lines.length) return nothing;
  return html`<footer role="none" part="footer">${lines.map((line) => html`<div>${line}</div>`)}</footer>`;
}

/** The CSS height of a card's body. */
function bodyHeight({ options, height, note, hasRoomForNote = !!note }: CardParts): string {
  const spareLines = Number(hasRoomForNote) - Number(!!note);
  // A note that is alone in the footer also brings the gap above that.
  const gap = parseLines(options.footer).length ? '0px' : 'var(--_card-gap)';
  return `calc(${height}px + ${spareLines} * (var(--_footer-line) + ${gap}))`;
}

/** Renders the card around a chart or a table. */
export function renderCard(parts: CardParts): TemplateResult {
  const { options, heading, caption, problems = [], busy, selection, tools, body, note } = parts;
  const footerLines = parseLines(options.footer);
  return html`<div class="surface" part="card" role="group" aria-labelledby="heading">
    <header role="none">
      <div class="titles">
        <div class="heading" id="heading" part="heading" dir="auto">${options.heading ?? heading}</div>
        ${parseLines(options.subtitle).map((line) => html`<div class="subtitle" part="subtitle">${line}</div>`)}
      </div>
      <div class="selection">${selection}</div>
      ${tools}
    </header>
    ${renderCaption(caption)}
    <div class="body" aria-busy=${busy} .style=${`--_height: ${bodyHeight(parts)}`}>${body}</div>
    ${renderFooter(note ? [note, ...footerLines] : footerLines)} ${renderCardWarnings(problems)}
  </div>`;
}
