import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { wholeNumber } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { containerStyles } from '../internal/base/arrangement.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { followChildren } from '../internal/base/children.ts';
import { renderProblems } from '../internal/base/problems.ts';

const LAYOUTS = ['grid', 'focus', 'quad', 'sidebar', 'boxes'] as const;

/**
 * Lays out its children. Where it is narrow, they fold into one column.
 *
 * @tag card-grid
 * @slot - The views and other content.
 * @csspart problem - A mistake.
 * @cssprop --cd-chart-width - The least width of a cell.
 * @cssprop --cd-side-width - The width of the sidebar.
 */
export class CardGrid extends BoardElement {
  static override styles = [
    containerStyles,
    css`
      :host {
        container-type: inline-size;
      }
      .cells {
        --_least: var(--cd-chart-width, 320px);
        display: grid;
        grid-template-columns: repeat(
          auto-fit,
          minmax(min(100%, max(var(--_least), (100% + var(--_gap)) / var(--_columns) - var(--_gap) - 1px)), 1fr)
        );
        gap: var(--_gap);
      }
      .cells slot:not(.quiet, .text) {
        display: contents;
      }
      .boxes {
        --_least: 150px;
      }
      .focus,
      .sidebar {
        grid-template-columns: minmax(0, 1fr);
      }
      @container (width >= 700px) {
        .focus {
          grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
        }
        .sidebar {
          grid-template-columns: var(--cd-side-width, 290px) minmax(0, 1fr);
          grid-template-rows: repeat(var(--_rest), auto) 1fr;
          margin-bottom: calc(-1 * var(--_gap));
        }
        .focus ::slotted(:first-child) {
          grid-row: span var(--_rest);
        }
        .sidebar ::slotted(:first-child) {
          grid-row: 1 / -1;
          align-self: start;
          margin-bottom: var(--_gap) !important;
        }
      }
    `,
  ];

  /** `grid` (the default) has equal cells. `focus` has the first child large, with the others beside it. `quad` is two by two. `sidebar` has the first child at the side. `boxes` is for value boxes. */
  @property() layout?: 'grid' | 'focus' | 'quad' | 'sidebar' | 'boxes';

  /** The most cells in a row. By default, as many as fit. */
  @property({ type: Number }) columns?: number;

  constructor() {
    super();
    followChildren(this);
  }

  get #shape() {
    this.track();
    return attempt(() => ({
      layout: oneOf('layout', this.layout ?? 'grid', LAYOUTS),
      columns: wholeNumber(this.columns, 'columns', 24),
    }));
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    return problemsOf(this.#shape);
  }

  protected override render() {
    const { layout = 'grid', columns = layout === 'quad' ? 2 : 24 } = this.#shape.value ?? {};
    return html`<div
      class="cells ${layout}"
      .style=${`--_columns: ${columns}; --_rest: ${Math.max(1, this.childElementCount - 1)}`}
    >
      ${renderProblems(this.problems())}<slot></slot>
    </div>`;
  }
}
