import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import { mapBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import type { LiveQuery, LiveState } from '../../src/reactive/live-query.ts';
import { attempt, echoesOf, Idle, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import type { Row, Value } from '../../src/table/types.ts';
import { singleValuePlan } from '../../src/views/single-value-plan.ts';
import type { SingleValue } from '../../src/views/single-value.ts';
import { renderCardWarnings, renderErrors } from '../internal/base/problems.ts';
import { SingleValueElement } from '../internal/base/single-value-element.ts';
import { describeEmptied } from '../internal/card/empty.ts';
import { exportViewCode, MenuButton } from '../internal/card/menu-button.ts';
import { contextLine, type ContextLine } from './context-line.ts';
import { renderSymbol } from './symbols.ts';
import { styles } from './value-box.styles.ts';
import { Signal } from 'signal-polyfill';
import { describeOwnConditions, describeView } from '../../src/board/views/caption.ts';
import { renderCaption } from '../internal/card/card.ts';

/** The state of the box's query. There is none for a fixed value, or without a board. */
type QueryState = LiveState<SingleValue> | undefined;

const NO_VALUE = '–';
const NO_BREAK_SPACE = '\u00a0';

/**
 * Shows one number: a statistic of the filtered rows, or a fixed value. While a filter leaves rows out, it also shows
 * the total. While a chart highlights rows, it shows the highlighted part.
 *
 * @tag value-box
 * @slot icon - A custom icon.
 * @csspart card - The box.
 * @csspart label - The label above the value.
 * @csspart caption - The line that states the box's own conditions and weights.
 * @csspart value - The value.
 * @csspart context - The line under the value, with a percent's base, the total, the highlighted part, or the selection that emptied the box.
 * @csspart popup - The menu.
 * @csspart dialog - The dialog that shows the code or the report.
 * @csspart problem - An error or a warning.
 */
export class ValueBox extends SingleValueElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'boxes';

  /** The label above the value. The default is the name of the statistic. */
  @property() label?: string;
  /** The unit after the value, such as `min`. */
  @property() unit?: string;
  /** `users`, `chart`, `trend`, `clock`, `calendar`, `pin`, `globe`, `plane`, `cart`, `money`, `percent`, `heart`, `flask`, `check` or `alert`, an Iconify name such as `ph:users`, or an emoji. */
  @property() icon?: string;
  /** A CSS colour for the value and the icon. */
  @property() color?: string;

  #fixedValue?: Value;
  readonly #menu = new MenuButton(this);
  readonly #caption = new Signal.Computed(() => attempt(() => this.#describe()).value);
  #query?: LiveQuery<SingleValue>;

  /** The unrounded value, or `null` while there is none. Set it to show a fixed value in place of a statistic. */
  @property()
  get value(): Value {
    const fixed = this.#fixedValue;
    if (fixed === undefined) return (this.graph && this.#query?.value?.value) ?? null;
    // An attribute is always text. It counts as a number only if converting loses nothing, so "007" stays as it is.
    const isNumericText = typeof fixed === 'string' && String(Number(fixed)) === fixed;
    return isNumericText ? Number(fixed) : fixed;
  }

  set value(fixed: Value | undefined) {
    this.#fixedValue = fixed ?? undefined;
    // Lit compares the getter's results, and would miss that a value has become fixed at the number it already had.
    // Reporting a change of a made-up property always renders the box and rebuilds its query.
    this.requestUpdate('fixed', {}, {});
  }

  /** One row, with `value` and, while a chart highlights rows, `highlighted`. It is empty while there is no value. */
  get data(): Row[] {
    const result = this.graph && this.#query?.value;
    if (!result) return [];
    const { value, highlighted } = result;
    return ['highlighted' in result ? { value, highlighted: highlighted as Value } : { value }];
  }

  /** Returns a script that computes `data`, and leaves it in `result`. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return exportViewCode(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    return mapBatch(this.#buildQuery(graph), (result) => ({
      heading: this.label ?? result.statistic.title,
      plan: singleValuePlan(result),
    }));
  }

  protected enter(graph: Graph): void {
    this.#query = this.liveQuery(graph, () => this.#buildQuery(graph));
  }

  protected problems(): Problem[] {
    this.trackProperties();
    if (this.#isFixed) return problemsOf(attempt(() => this.#formatFixedValue()));
    return this.valueProblems(this.#query?.state);
  }

  protected override render() {
    const state = this.graph && !this.#isFixed ? this.#query?.state : undefined;
    const result = state?.last;
    const problems = this.#problemsToShow(state);
    const value = this.#valueText(state);
    const { line, percent } = this.#contextLine(state);
    const symbol = this.icon && renderSymbol(this.icon);

    // The styles shrink a long value by its `--_length`.
    const tone = this.color && CSS.supports('color', this.color) ? this.color : undefined;
    const style = `--_tone: ${tone ?? 'var(--_accent)'}; --_length: ${value?.length || 1}`;

    // An error replaces the value, unless an earlier value is still there to show.
    const hidesValue = problems.some(({ level }) => level === 'error') && !state?.isStale;
    return html`<div
        class="surface ${tone ? 'toned' : ''}"
        part="card"
        role="status"
        aria-busy=${state?.status === 'pending' || !!state?.isStale}
        .style=${style}
      >
        <div class="head">
          <div class="top">
            <span class="label" part="label">${this.label ?? result?.statistic.title ?? NO_BREAK_SPACE}</span>
            <span class="symbol" aria-hidden="true"><slot name="icon">${symbol}</slot></span
            >${result ? this.#renderMenu(result) : nothing}
          </div>
          ${renderCaption(this.#caption.get()?.phrases)}
        </div>
        ${hidesValue ? nothing : renderValue(value, line)} ${renderErrors(problems)}${renderShareBar(percent)}
      </div>
      ${renderCardWarnings(problems)}`;
  }

  get #isFixed(): boolean {
    return this.#fixedValue !== undefined;
  }

  #buildQuery(graph: Graph): QueryBatch<SingleValue> {
    if (this.#isFixed) throw new Idle('A fixed value has no code.');
    return this.valueQuery(graph);
  }

  /** A fixed value needs no board, and `problemsToRender` would report the lack of one. */
  #problemsToShow(state: QueryState): Problem[] {
    if (this.#isFixed && !this.graph) return this.problems();
    return state?.status === 'upstream' ? echoesOf(state) : this.problemsToRender;
  }

  /** The formatted value with its unit, or `undefined` while it is loading. */
  #valueText(state: QueryState): string | undefined {
    if (state?.status === 'idle') return NO_VALUE;
    const result = state?.last;
    const formatted = this.#isFixed
      ? attempt(() => this.#formatFixedValue()).value
      : result?.statistic.formatValue(result.value);
    return formatted === undefined ? undefined : this.#withUnit(formatted);
  }

  #formatFixedValue(): string {
    const { value, options } = this;
    const formats = this.formatsFor(options.locale);
    if (typeof value !== 'number') return String(value);
    return options.format ? formats.formatterFor(options.format)(value) : formats.number(value);
  }

  #withUnit(formatted: string): string {
    return this.unit && formatted !== NO_VALUE ? `${formatted}${NO_BREAK_SPACE}${this.unit}` : formatted;
  }

  #contextLine(state: QueryState): ContextLine {
    if (!state?.last) return { line: state?.status === 'idle' ? state.message : '' };
    const withUnit = (formatted: string) => this.#withUnit(formatted);
    const whyEmpty = state.last.isEmpty ? attempt(() => this.#describeEmptied()).value : undefined;
    return contextLine(state.last, withUnit, !!this.#caption.get()?.hasConditions, whyEmpty);
  }

  #describeEmptied(): string | undefined {
    const { graph, scopeNames: scopes, resolvedView: view } = this;
    return graph && describeEmptied({ graph, scope: { scopes }, view, formats: this.formatsFor(this.options.locale) });
  }

  #describe(): { phrases: string[]; hasConditions: boolean } | undefined {
    const { graph, options } = this;
    if (!graph || this.#isFixed) return undefined;
    const formats = this.formatsFor(options.locale);
    return {
      phrases: describeView(graph, this.resolvedView, options, formats),
      hasConditions: describeOwnConditions(graph, this.resolvedView, options, formats).length > 0,
    };
  }

  #renderMenu({ statistic }: SingleValue) {
    const heading = this.label ?? statistic.title;
    return this.#menu.render(heading, () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)]);
  }
}

function renderValue(value: string | undefined, line: string) {
  const placeholder =
    value === undefined ? html`<span class="skeleton"></span><span class="unseen">${text('loading')}</span>` : nothing;
  return html`<div class="value" part="value"><bdi>${value}</bdi>${placeholder}</div>
    <div class="context" part="context" title=${line || nothing} .style=${`--_length: ${line.length || 1}`}>
      <span>${line}</span>
    </div>`;
}

function renderShareBar(percent: number | undefined) {
  if (percent === undefined) return nothing;
  return html`<div class="share"><div .style=${`width: ${percent}%`}></div></div>`;
}
