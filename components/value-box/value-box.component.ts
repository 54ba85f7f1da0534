import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import { mapBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, error, Idle, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import type { Row, Value } from '../../src/table/types.ts';
import { singleValuePlan } from '../../src/views/single-value-plan.ts';
import { type SingleValue } from '../../src/views/single-value.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { SingleValueElement } from '../internal/base/single-value-element.ts';
import { codeOf, MenuButton } from '../internal/card/menu-button.ts';
import { symbolFor } from './symbols.ts';
import { styles } from './value-box.styles.ts';

/**
 * One figure: a statistic of the kept rows, or a fixed value. While rows are filtered out it also gives the total, and
 * while a chart highlights, the highlighted part.
 *
 * @tag value-box
 * @slot icon - An icon of the page's own.
 * @csspart card - The box.
 * @csspart label - What the figure is.
 * @csspart value - The figure.
 * @csspart context - The total, or the highlighted part.
 * @csspart popup - The menu.
 * @csspart dialog - Shows its code, or the report.
 * @csspart problem - A mistake.
 */
export class ValueBox extends SingleValueElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'boxes';

  /** What the figure is. By default, its statistic. */
  @property() label?: string;
  /** Goes after the figure, such as `min`. */
  @property() unit?: string;
  /** `users`, `chart`, `trend`, `clock`, `calendar`, `pin`, `globe`, `plane`, `cart`, `money`, `percent`, `heart`, `flask`, `check` or `alert`, an Iconify name such as `ph:users`, or an emoji. */
  @property() icon?: string;
  /** A CSS colour for the figure and its icon. */
  @property() color?: string;

  #fixed?: Value;
  readonly #menu = new MenuButton(this);
  #live?: LiveQuery<SingleValue>;

  /** The unrounded figure, or `null` while there is none. Setting it fixes the value. */
  @property()
  get value(): Value {
    const fixed = this.#fixed;
    if (fixed === undefined) return (this.graph && this.#live?.value?.value) ?? null;
    return typeof fixed === 'string' && String(Number(fixed)) === fixed ? Number(fixed) : fixed;
  }

  set value(fixed: Value | undefined) {
    this.#fixed = fixed ?? undefined;
    this.requestUpdate('fixed', {}, {});
  }

  /** One row, with `value` and, while a chart highlights, `highlighted`. It is empty while there is no figure. */
  get data(): Row[] {
    const found = this.graph && this.#live?.value;
    return found ? [{ value: found.value, ...('highlighted' in found && { highlighted: found.highlighted }) }] : [];
  }

  /** A script whose `result` is its `data`. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return codeOf(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    return mapBatch(this.#ask(graph), (found) => ({
      heading: this.label ?? found.statistic.title,
      plan: singleValuePlan(found),
    }));
  }

  #ask(graph: Graph): QueryBatch<SingleValue> {
    if (this.#fixed !== undefined) throw new Idle('A fixed value has no code.');
    return this.valueQuery(graph);
  }

  protected enter(graph: Graph): void {
    this.#live = this.live(graph, () => this.#ask(graph));
  }

  #writeFixed(): string {
    const { value, options } = this;
    const formats = this.formatsFor(options.locale);
    return typeof value !== 'number'
      ? String(value)
      : options.format
        ? formats.specified(options.format)(value)
        : formats.number(value);
  }

  protected problems(): Problem[] {
    this.track();
    return this.#fixed !== undefined
      ? problemsOf(attempt(() => this.#writeFixed()))
      : this.#live
        ? problemsOf(this.#live.state)
        : [];
  }

  /** The line under the figure, and the share that its bar shows. */
  #context({ statistic, value, total, highlighted, isWhole }: SingleValue): { words: string; share?: number } {
    const isPart = statistic.hasParts && statistic.stat !== 'percent';
    const shareOf = (part: Value, whole: Value) => {
      const share = (100 * (part as number)) / (whole as number);
      return isPart && share >= 0 && share <= 100 ? share : undefined;
    };
    const [words, share] =
      highlighted !== undefined
        ? [
            text('highlightedValue', { value: this.#withUnit(statistic.write(highlighted)) }),
            shareOf(highlighted, value),
          ]
        : total !== undefined
          ? [
              text(isPart ? 'ofTotal' : 'overall', { total: this.#withUnit(statistic.write(total)) }),
              shareOf(value, total),
            ]
          : [isWhole ? text('ofAllRows') : ''];
    return { words: share === undefined ? words : `${words} (${statistic.context.formats.percent(share)})`, share };
  }

  #withUnit(written: string): string {
    return this.unit && written !== '–' ? `${written}\u00a0${this.unit}` : written;
  }

  protected override render() {
    const isFixed = this.#fixed !== undefined;
    const state = this.graph && !isFixed ? this.#live?.state : undefined;
    const shown = state?.last;
    const problems = isFixed
      ? this.problems()
      : state?.status === 'upstream'
        ? [error(state.message)]
        : this.shownProblems;
    const written = isFixed
      ? attempt(() => this.#writeFixed()).value
      : state?.status === 'idle'
        ? '–'
        : shown?.statistic.write(shown.value);
    const { words, share } = shown
      ? this.#context(shown)
      : { words: state?.status === 'idle' ? state.message : '', share: undefined };
    const tone = this.color && CSS.supports('color', this.color) ? this.color : undefined;
    const value = written === undefined ? undefined : this.#withUnit(written);
    const symbol = this.icon && symbolFor(this.icon);
    return html`<div
      class="surface ${tone ? 'toned' : ''}"
      part="card"
      role="status"
      aria-busy=${state?.status === 'pending' || !!state?.isStale}
      .style=${`--_tone: ${tone ?? 'var(--_accent)'}; --_length: ${value?.length || 1}`}
    >
      <div class="top">
        <span class="label" part="label">${this.label ?? shown?.statistic.title ?? '\u00a0'}</span>
        <span class="symbol" aria-hidden="true"><slot name="icon">${symbol}</slot></span
        >${shown ? this.#menu.render(this.label ?? shown.statistic.title, () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)]) : nothing}
      </div>
      ${
        problems.length && !state?.isStale
          ? nothing
          : html`<div class="value" part="value">
                <bdi>${value}</bdi
                >${value === undefined ? html`<span class="skeleton"></span><span class="unseen">${text('loading')}</span>` : nothing}
              </div>
              <div class="context" part="context">${words}</div>`
      }
      ${renderProblems(problems)}${share === undefined ? nothing : html`<div class="share"><div .style=${`width: ${share}%`}></div></div>`}
    </div>`;
  }
}
