import { css, html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { renderProblems } from '../internal/base/problems.ts';

/**
 * Covers what it holds from when a source starts to load until the views show its data, or its failure.
 *
 * @tag loading-overlay
 * @slot - The content, laid out as a board's is.
 * @csspart overlay - The cover.
 * @csspart problem - A mistake.
 */
export class LoadingOverlay extends BoardElement {
  static override styles = [
    containerStyles,
    css`
      :host {
        position: relative;
      }
      .cover {
        position: absolute;
        z-index: 2;
        inset: 0;
        background: color-mix(in srgb, var(--cd-page, var(--_surface)) 82%, transparent);
      }
      .sign {
        position: sticky;
        top: 0;
        display: flex;
        justify-content: center;
        align-items: center;
        gap: 10px;
        height: min(100%, 80vh);
        color: var(--_text);
        font: 500 15px var(--_font);
      }
      .ring {
        width: 18px;
        height: 18px;
        border: 2px solid var(--_unselected);
        border-top-color: var(--_accent);
        border-radius: 50%;
      }
      @media (prefers-reduced-motion: no-preference) {
        .ring {
          animation: turn 0.9s linear infinite;
        }
      }
      @keyframes turn {
        to {
          rotate: 1turn;
        }
      }
    `,
  ];
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** What it says. */
  @property() label?: string;

  @state() private covers = false;
  readonly #arrangement = new Arrangement(this);

  protected enter(graph: Graph): void {
    this.effect(graph, () => {
      if (graph.catalog.isLoading) this.covers = true;
      else if (this.covers) void graph.activity.settled().then(() => (this.covers = graph.catalog.isLoading));
    });
  }

  protected problems(): Problem[] {
    return [];
  }

  protected override render() {
    return html`<div ?inert=${this.covers}>${this.#arrangement.render(renderProblems(this.shownProblems))}</div>
      ${
        this.covers
          ? html`<div class="cover" part="overlay" role="status">
              <div class="sign"><span class="ring"></span>${this.label ?? text('loading')}</div>
            </div>`
          : nothing
      }`;
  }
}
