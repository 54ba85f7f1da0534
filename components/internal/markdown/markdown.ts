// Markdown goes from its tokens straight to elements. No text ever becomes markup, so HTML in it shows as it is written.
import { css, html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { Directive, directive } from 'lit/directive.js';
import type { Graph } from '../../../src/board/graph.ts';
import { liveValueOptions, type Token } from '../../../src/dashboard/markdown.ts';
import { text } from '../../../src/i18n/text.ts';
import type { LiveQuery } from '../../../src/reactive/live-query.ts';
import { attempt, problemsOf, type Problem } from '../../../src/reactive/outcome.ts';
import { safeUrl } from '../../../src/util/markup.ts';
import type { SingleValue } from '../../../src/views/single-value.ts';
import { makePart } from '../base/part-element.ts';
import { SingleValueElement } from '../base/single-value-element.ts';
import { iconNamed } from '../controls/icon-sets.ts';
import { highlighted, highlightStyles } from '../export/syntax-highlight.ts';
import { prose } from '../styles/prose.ts';
import { CALLOUTS, calloutStyles, renderCallout } from './callout.ts';

export const markdownStyles = css`
  .prose {
    ${prose}
  }
  .prose > :first-child,
  .callout-head + * {
    margin-top: 0;
  }
  .prose > :last-child {
    margin-bottom: 0;
  }
  .prose .callout,
  .prose pre,
  .wide {
    margin-block: 0.7em;
  }
  .prose pre code {
    font: inherit;
  }
  .wide {
    overflow-x: auto;
  }
  ${calloutStyles} ${highlightStyles}
`;

/** A figure in running text. */
class InlineFigure extends SingleValueElement {
  static kind = 'crossdeck-figure';
  static override styles = css`
    :host {
      font-weight: 600;
      font-variant-numeric: tabular-nums;
    }
    .problem {
      color: var(--_error);
      font-weight: 400;
    }
  `;

  /** What stands between its braces. */
  @property() written = '';
  #live?: LiveQuery<SingleValue>;

  protected override ownOptions(): Record<string, unknown> {
    this.track();
    return liveValueOptions(this.written);
  }

  protected enter(graph: Graph): void {
    this.#live = this.live(graph, () => this.valueQuery(graph));
  }

  protected problems(): Problem[] {
    return this.#live ? problemsOf(this.#live.state) : [];
  }

  protected override render() {
    const state = this.graph && this.#live?.state;
    const message = state?.status === 'upstream' ? state.message : this.shownProblems[0]?.message;
    if (message) return html`<span class="problem" role="alert">[${message}]</span>`;
    return state?.last
      ? state.last.statistic.write(state.last.value)
      : html`<span role="img" aria-label=${text('loading')}>…</span>`;
  }
}

const figure = directive(
  class extends Directive {
    readonly #element = makePart(InlineFigure, { part: 'figure' } as never);
    render(written: string, board?: string) {
      return Object.assign(this.#element, { written, board });
    }
  },
);

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
  ndash: '–',
  mdash: '—',
  hellip: '…',
  copy: '©',
  times: '×',
  plusmn: '±',
  le: '≤',
  ge: '≥',
};
const decoded = (written: string) =>
  written.replace(/&(#x[\da-f]+|#\d+|\w+);/gi, (whole, name: string) =>
    name[0] === '#'
      ? (attempt(() => String.fromCodePoint(Number(`0${name.slice(1)}`))).value ?? whole)
      : Object.hasOwn(ENTITIES, name)
        ? ENTITIES[name]
        : whole,
  );

const HEADINGS = [
  (inner: unknown) => html`<h1>${inner}</h1>`,
  (inner: unknown) => html`<h2>${inner}</h2>`,
  (inner: unknown) => html`<h3>${inner}</h3>`,
  (inner: unknown) => html`<h4>${inner}</h4>`,
];

/** @param board the id of the board of its figures, where they lie outside it */
export function renderMarkdown(tokens: readonly Token[], board?: string): unknown {
  const all = (list: readonly unknown[] = []) => (list as Token[]).map(one);
  function one(token: Token): unknown {
    const inner = 'tokens' in token ? all(token.tokens) : undefined;
    switch (token.type) {
      case 'heading':
        return HEADINGS[Math.min(token.depth, HEADINGS.length) - 1](inner);
      case 'paragraph':
        return html`<p>${inner}</p>`;
      case 'strong':
        return html`<strong>${inner}</strong>`;
      case 'em':
        return html`<em>${inner}</em>`;
      case 'del':
        return html`<del>${inner}</del>`;
      case 'br':
        return html`<br />`;
      case 'hr':
        return html`<hr />`;
      case 'codespan':
        return html`<code>${token.text}</code>`;
      case 'code':
        return html`<pre tabindex="0"><code>${highlighted(token.text, token.lang ?? '')}</code></pre>`;
      case 'link':
        return html`<a href=${safeUrl(decoded(token.href)) ?? nothing} title=${token.title ?? nothing}>${inner}</a>`;
      case 'image':
        return html`<img
          src=${safeUrl(decoded(token.href), true) ?? nothing}
          alt=${token.text}
          title=${token.title ?? nothing}
        />`;
      case 'list': {
        const items = token.items.map((item) => html`<li>${all(item.tokens)}</li>`);
        return token.ordered
          ? html`<ol start=${token.start}>
              ${items}
            </ol>`
          : html`<ul>
              ${items}
            </ul>`;
      }
      case 'checkbox':
        return token.checked ? '☑ ' : '☐ ';
      case 'blockquote': {
        const [first, ...rest] = token.tokens;
        const [lead, ...words] = (first?.type === 'paragraph' && first.tokens) || [];
        const [marker = '', kind = ''] = /^\[!(\w+)\]\s*/.exec(lead?.raw ?? '') ?? [];
        if (!Object.hasOwn(CALLOUTS, kind.toLowerCase())) return html`<blockquote>${inner}</blockquote>`;
        return renderCallout(kind.toLowerCase() as 'note', undefined, [
          html`<p>${decoded(lead.raw.slice(marker.length))}${all(words)}</p>`,
          all(rest),
        ]);
      }
      case 'table': {
        const side = (column: number) => `text-align: ${token.align[column] ?? 'start'}`;
        return html`<div class="wide" tabindex="0">
          <table>
            <thead>
              <tr>
                ${token.header.map((cell, column) => html`<th .style=${side(column)}>${all(cell.tokens)}</th>`)}
              </tr>
            </thead>
            <tbody>
              ${token.rows.map(
                (row) =>
                  html`<tr>
                    ${row.map((cell, column) => html`<td .style=${side(column)}>${all(cell.tokens)}</td>`)}
                  </tr>`,
              )}
            </tbody>
          </table>
        </div>`;
      }
      case 'figure':
        return figure(token.text, board);
      case 'icon':
        return iconNamed(token.text);
      case 'html':
        return token.block ? html`<p>${token.text}</p>` : token.text;
      case 'text':
        return inner ?? decoded(token.text);
      case 'escape':
        return token.text;
      default:
        return nothing;
    }
  }
  return html`<div class="prose">${all(tokens)}</div>`;
}
