import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import {
  choicesOf,
  NOTHING_PICKED,
  selectionOf,
  type PicksLists,
  type ResolvedPicks,
} from '../../src/board/picks/resolved.ts';
import type { DatasetInfo, PicksSpec, ValueSelector, VariableSelector } from '../../src/board/picks/spec.ts';
import type { Selector } from '../../src/expr/selector.ts';
import { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, error, Idle, type Outcome, type Problem } from '../../src/reactive/outcome.ts';
import { untrack } from '../../src/reactive/signals.ts';
import { parseSelector } from '../../src/util/attributes.ts';
import { DeclaringElement } from '../internal/base/declaration.ts';
import { emit } from '../internal/base/events.ts';
import { icon } from '../internal/base/icons.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { renderList } from './lists.ts';
import { styles } from './picks-selector.styles.ts';
import { isOptional, summaryOf } from './summary.ts';
import type { ValuesData } from './values-step.ts';
import { renderValues, valuesData } from './values-step.ts';

type StepName = keyof PicksLists;

const defined = <T extends object>(given: T) =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value != null)) as Partial<T>;

/**
 * Lets the viewer pick a dataset, then variables, then values. Views follow it by `@name`.
 *
 * @tag picks-selector
 * @fires {CustomEvent<{ name: string, selected: PicksLists }>} picks-change - What is selected has changed.
 * @csspart card - The control's box.
 * @csspart label - What is being picked.
 * @csspart step - The summary of one step.
 * @csspart popup - The list that a step opens.
 * @csspart value - A row of the list of values.
 * @csspart handle - A handle of a range of values.
 * @csspart problem - A mistake.
 */
export class PicksSelector extends DeclaringElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'controls';

  /** The name by which views use it. */
  @property() name?: string;
  /** What is being picked. The default is its name. */
  @property() label?: string;
  /** The datasets that are offered, as a selector. The default is all. */
  @property() datasets?: Selector<DatasetInfo>;
  /** The variables that are offered: a selector, or as JSON one for each dataset. The default is all. */
  @property() variables?: VariableSelector;
  /** The values that are offered, or the two ends of a range. It adds the values step; left empty, it offers all. */
  @property() values?: ValueSelector;
  /** The dataset at the start. The default is the first. */
  @property({ attribute: 'selected-datasets' }) selectedDatasets?: Selector<DatasetInfo>;
  /** The variables at the start. The default is the first; left empty, none is, and the viewer can choose none. */
  @property({ attribute: 'selected-variables' }) selectedVariables?: VariableSelector;
  /** The values at the start. It adds the values step. The default is all. */
  @property({ attribute: 'selected-values' }) selectedValues?: ValueSelector;
  /** Lets several variables be selected. */
  @property({ type: Boolean }) multiple?: boolean;
  /** Lets only one value be selected. */
  @property({ type: Boolean, attribute: 'single-value' }) singleValue?: boolean;
  /** Keeps the variables in the viewer's order, which can be rearranged. */
  @property({ type: Boolean }) ordered?: boolean;
  /** The viewer cannot change it. */
  @property({ type: Boolean }) fixed?: boolean;
  /** The whole chain, from `picks(datasets(…), variables(…), values(…))`. Attributes are laid over it. */
  @property({ attribute: false }) spec?: PicksSpec;

  readonly #popup = new Popup<StepName>(this);
  readonly #valuesOpen = new Signal.State(false);
  readonly #actions = { select: (part: Partial<PicksLists>) => this.select(part), close: () => this.#popup.close() };
  #values?: LiveQuery<ValuesData>;
  #last?: ResolvedPicks;
  #waiting: Partial<PicksLists>[] = [];

  /** What each step offers. For a range of values, its two ends. */
  get choices(): PicksLists {
    return this.#lists(choicesOf);
  }

  /** What is selected in each step. */
  get selected(): PicksLists {
    return this.#lists(selectionOf);
  }

  /** Selects in some steps at once. Later steps keep what still fits. */
  select(part: Partial<PicksLists>): void {
    if (this.graph) untrack(() => this.graph?.picks.select(this.name ?? '', part));
    else this.#waiting.push(part);
  }

  get #outcome(): Outcome<ResolvedPicks | undefined> {
    const outcome = attempt(() => this.graph?.picks.declaredBy(this));
    // While a new variable's values are being fetched, the chain stays as it was.
    if (outcome.status !== 'pending') this.#last = outcome.value;
    return outcome;
  }

  #lists(read: (picks: ResolvedPicks) => PicksLists): PicksLists {
    const picks = this.#outcome.value ?? this.#last;
    return picks ? read(picks) : structuredClone(NOTHING_PICKED);
  }

  protected override enter(graph: Graph): void {
    super.enter(graph);
    for (const part of this.#waiting.splice(0)) this.select(part);
    const selected = () => this.#outcome.value && this.selected;
    this.watch(graph, selected, (now) => emit(this, 'picks-change', { name: this.name ?? '', selected: now }));
    this.#values = this.live(graph, () => {
      const picks = this.#valuesOpen.get() ? graph.picks.declaredBy(this) : undefined;
      if (!picks?.values) throw new Idle();
      return valuesData(graph, picks, this.scopeNames, this.formatsFor().locale);
    });
  }

  protected declare(graph: Graph): void {
    const { spec = {}, multiple, ordered, fixed } = this;
    const step = <T>(choices: T, selected: T, more: object) =>
      defined({ choices: parseSelector(choices), selected: parseSelector(selected), fixed, ...more });
    const hasValues = spec?.values ?? this.values ?? this.selectedValues ?? (this.singleValue || undefined);
    graph.picks.declare(this, this.name ?? '', {
      datasets: { ...spec?.datasets, ...step(this.datasets, this.selectedDatasets, {}) },
      variables: { ...spec?.variables, ...step(this.variables, this.selectedVariables, { multiple, ordered }) },
      ...(hasValues != null && {
        values: {
          ...spec?.values,
          ...step(this.values, this.selectedValues, { multiple: this.singleValue ? false : undefined }),
        },
      }),
    });
  }

  protected withdraw(graph: Graph): void {
    graph.picks.declared.delete(this);
  }

  protected findings(graph: Graph): Problem[] {
    return graph.picks.problemsOf(this, `Picks "${this.name ?? ''}": `);
  }

  #steps(graph: Graph, picks: ResolvedPicks, caption: string) {
    const formats = attempt(() => this.formatsFor()).value ?? new Formats(undefined);
    const { dataset, variables, values, spec, offeredDatasets, offeredVariables } = picks;
    const step = (name: StepName, title: string, summary: string, hasChoice: boolean) => {
      const words = html`<span class="clip" title=${summary}>${summary}</span>`;
      if (!hasChoice || spec[name]?.fixed) return html`<span class="step" part="step">${words}</span>`;
      const isOpen = this.#popup.key === name;
      return html`<button
          class="step"
          part="step"
          type="button"
          aria-haspopup="dialog"
          aria-expanded=${isOpen}
          aria-label="${caption}, ${title}: ${summary}"
          @click=${(event: Event) => this.#popup.toggle(name, event)}
        >
          ${words}${icon('down')}
        </button>
        ${
          isOpen
            ? keyed(
                name,
                this.#popup.render(`${caption}, ${title}`, () =>
                  name === 'values'
                    ? renderValues(picks, this.#values?.state, formats, (values) => this.select({ values }))
                    : renderList(graph.catalog, name, picks, this.#actions),
                ),
              )
            : nothing
        }`;
    };
    const divider = html`<span class="divider" aria-hidden="true">/</span>`;
    const chosen = variables.length ? formats.some(variables.map(({ name, label }) => label || name)) : text('none');
    return html`
      ${graph.catalog.names().length > 1 ? html`${step('datasets', text('dataset'), dataset.title, offeredDatasets.length > 1)}${divider}` : nothing}
      ${step('variables', text('variable'), chosen, offeredVariables.length > 1 || offeredVariables.length > variables.length || (isOptional(picks) && offeredVariables.length > 0))}
      ${values ? html`${divider}${step('values', text('values'), summaryOf(picks, values, formats), values.choices.length > 1 || !values.selected.length)}` : nothing}
    `;
  }

  protected override updated(): void {
    this.#valuesOpen.set(this.#popup.key === 'values');
  }

  protected override render() {
    const { graph } = this;
    const outcome = this.#outcome;
    const problems = outcome.status === 'upstream' ? [error(outcome.message)] : this.shownProblems;
    if (problems.some(({ level }) => level === 'error')) return renderProblems(problems);
    const caption = this.label ?? this.name ?? '';
    return html`<div class="picks" part="card" role="group" aria-label=${caption}>
        ${caption ? html`<span class="caption clip" part="label">${caption}</span>` : nothing}
        ${graph && this.#last ? this.#steps(graph, this.#last, caption) : html`<span class="skeleton" role="status"><span class="unseen">${text('loading')}</span></span>`}
      </div>
      ${renderProblems(problems)}`;
  }
}
