import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { parsePositiveInteger } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { updateOnChildChange } from '../internal/base/children.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { styles } from './card-grid.styles.ts';

const LAYOUTS = ['grid', 'focus', 'quad', 'sidebar', 'boxes'] as const;
const MAX_COLUMNS = 24;
const QUAD_COLUMNS = 2;

/**
 * Lays out its children in a grid. When the grid is narrow, they stack in one column.
 *
 * @tag card-grid
 * @slot - The views and other content.
 * @csspart problem - An error message.
 * @cssprop --cd-chart-width - The minimum width of a cell.
 * @cssprop --cd-side-width - The width of the sidebar.
 */
export class CardGrid extends BoardElement {
  static override styles = styles;

  /**
   * `grid` (the default) has equal cells. `focus` makes the first child large, with the others beside it. `quad` is two
   * by two. `sidebar` puts the first child at the side. `boxes` has small cells, for value boxes.
   */
  @property() layout?: 'grid' | 'focus' | 'quad' | 'sidebar' | 'boxes';

  /** The maximum number of cells in a row. By default, a row has as many as fit. */
  @property({ type: Number }) columns?: number;

  constructor() {
    super();
    updateOnChildChange(this);
  }

  get #options() {
    this.trackProperties();
    return attempt(() => ({
      layout: oneOf('layout', this.layout ?? 'grid', LAYOUTS),
      columns: parsePositiveInteger(this.columns, 'columns', MAX_COLUMNS),
    }));
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    return problemsOf(this.#options);
  }

  protected override render() {
    const options = this.#options.value;
    const layout = options?.layout ?? 'grid';
    const columns = options?.columns ?? (layout === 'quad' ? QUAD_COLUMNS : MAX_COLUMNS);
    const childrenAfterFirst = Math.max(1, this.childElementCount - 1);

    return html`<div class="cells ${layout}" .style=${`--_columns: ${columns}; --_rest: ${childrenAfterFirst}`}>
      ${renderProblems(this.problems())}<slot></slot>
    </div>`;
  }
}
