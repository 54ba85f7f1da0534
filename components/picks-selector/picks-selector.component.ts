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
import type { DatasetInfo, Picked, PicksSpec, ValueSelector, VariableSelector } from '../../src/board/picks/spec.ts';
import type { ValuesStep } from '../../src/board/picks/values.ts';
import type { Selector } from '../../src/expr/selector.ts';
import { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, echoesOf, Idle, type Outcome, type Problem } from '../../src/reactive/outcome.ts';
import { untrack } from '../../src/reactive/signals.ts';
import { parseSelector } from '../../src/util/attributes.ts';
import { DeclaringElement } from '../internal/base/declaring-element.ts';
import { emit } from '../internal/base/events.ts';
import { icon } from '../internal/base/icons.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { isVariableOptional, renderDatasetList, renderVariableList, type StepActions } from './list-steps.ts';
import { styles } from './picks-selector.styles.ts';
import { summarizeValues, summarizeVariables } from './summary.ts';
import { renderValues, valuesQuery, type ValuesData } from './values-step.ts';

type StepName = keyof PicksLists;

/** What the control shows for one step. */
interface Step {
  name: StepName;
  title: string;
  summary: string;
  /** Without a choice, the step is plain text instead of a button. */
  hasChoice: boolean;
  /** Holds the popup back, so that it is positioned and focused only once it has content. */
  isLoading?: boolean;
}

function withoutNullish<T extends object>(object: T): Partial<T> {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value != null)) as Partial<T>;
}

/**
 * Lets the viewer pick a dataset, then variables, then values. Views refer to it as `@name`.
 *
 * @tag picks-selector
 * @fires {CustomEvent<{ name: string, selected: PicksLists }>} picks-change - What is selected has changed.
 * @csspart card - The control's box.
 * @csspart label - The caption that says what is being picked.
 * @csspart step - The summary of one step.
 * @csspart popup - The list that a step opens.
 * @csspart value - A row of the list of values.
 * @csspart handle - A handle of the slider for a range of values.
 * @csspart problem - An error message.
 */
export class PicksSelector extends DeclaringElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'controls';

  /** The name by which views refer to it. */
  @property() name?: string;
  /** The caption. The default is `name`. */
  @property() label?: string;
  /** The datasets that are offered, as a selector. The default is all. */
  @property() datasets?: Selector<DatasetInfo>;
  /** The variables that are offered: a selector, or JSON with a selector for each dataset. The default is all. */
  @property() variables?: VariableSelector;
  /** The values that are offered, or the bounds of a range. Setting it adds the values step. If it is empty, all values are offered. */
  @property() values?: ValueSelector;
  /** The dataset that is selected initially. The default is the first. */
  @property({ attribute: 'selected-datasets' }) selectedDatasets?: Selector<DatasetInfo>;
  /** The variables that are selected initially. The default is the first. If it is empty, none is selected, and the viewer can choose none. */
  @property({ attribute: 'selected-variables' }) selectedVariables?: VariableSelector;
  /** The values that are selected initially. Setting it adds the values step. The default is all. */
  @property({ attribute: 'selected-values' }) selectedValues?: ValueSelector;
  /** Lets the viewer select several variables. */
  @property({ type: Boolean }) multiple?: boolean;
  /** Lets the viewer select only one value. */
  @property({ type: Boolean, attribute: 'single-value' }) singleValue?: boolean;
  /** Keeps the variables in the order in which they were selected, and lets the viewer reorder them. */
  @property({ type: Boolean }) ordered?: boolean;
  /** Stops the viewer from changing it. */
  @property({ type: Boolean }) fixed?: boolean;
  /** All steps at once, from `picks(datasets(…), variables(…), values(…))`. Attributes override it. */
  @property({ attribute: false }) spec?: PicksSpec;

  readonly #popup = new Popup<StepName>(this);
  readonly #actions: StepActions = { select: (changes) => this.select(changes), close: () => this.#popup.close() };
  /** The counts of the values step are queried only while its popup is open. */
  readonly #isValuesOpen = new Signal.State(false);
  #valuesQuery?: LiveQuery<ValuesData>;
  /** Whether a result has arrived since the values step was opened. */
  #hasValuesResult = false;
  /** Stays on screen while the values of a newly picked variable are being fetched. */
  #lastResolved?: ResolvedPicks;
  /** The calls of `select` that were made before the element had a board. */
  #pendingSelections: Partial<PicksLists>[] = [];

  /** What each step offers. For a range of values, that is its lower and upper bounds. */
  get choices(): PicksLists {
    return this.#readLists(choicesOf);
  }

  /** What is selected in each step. */
  get selected(): PicksLists {
    return this.#readLists(selectionOf);
  }

  /** Selects in one or more steps at once. Later steps keep whatever is still valid. */
  select(part: Partial<PicksLists>): void {
    if (this.graph) untrack(() => this.graph?.picks.select(this.name ?? '', part));
    else this.#pendingSelections.push(part);
  }

  /** Resolves the picks against the data, and updates `#lastResolved`. */
  #resolve(): Outcome<ResolvedPicks | undefined> {
    const outcome = attempt(() => this.graph?.picks.declaredBy(this));
    if (outcome.status !== 'pending') this.#lastResolved = outcome.value;
    return outcome;
  }

  #readLists(read: (picks: ResolvedPicks) => PicksLists): PicksLists {
    const picks = this.#resolve().value ?? this.#lastResolved;
    return picks ? read(picks) : structuredClone(NOTHING_PICKED);
  }

  protected override enter(graph: Graph): void {
    super.enter(graph);
    for (const changes of this.#pendingSelections.splice(0)) this.select(changes);

    this.watch(
      graph,
      () => (this.#resolve().value ? this.selected : undefined),
      (selected) => emit(this, 'picks-change', { name: this.name ?? '', selected }),
    );

    this.#valuesQuery = this.liveQuery(graph, () => {
      const picks = this.#isValuesOpen.get() ? graph.picks.declaredBy(this) : undefined;
      if (!picks?.values) throw new Idle();
      return valuesQuery(graph, picks, this.scopeNames, this.formatsFor().locale);
    });
  }

  protected declare(graph: Graph): void {
    const { spec, multiple, ordered, fixed, singleValue } = this;
    const fromAttributes = <T>(choices: T, selected: T, options: object = {}) =>
      withoutNullish({ choices: parseSelector(choices), selected: parseSelector(selected), fixed, ...options });

    const steps: PicksSpec = {
      datasets: { ...spec?.datasets, ...fromAttributes(this.datasets, this.selectedDatasets) },
      variables: {
        ...spec?.variables,
        ...fromAttributes(this.variables, this.selectedVariables, { multiple, ordered }),
      },
    };
    const hasValuesStep = (spec?.values ?? this.values ?? this.selectedValues) != null || singleValue;
    if (hasValuesStep) {
      const options = singleValue ? { multiple: false } : {};
      steps.values = { ...spec?.values, ...fromAttributes(this.values, this.selectedValues, options) };
    }
    graph.picks.declare(this, this.name ?? '', steps);
  }

  protected withdraw(graph: Graph): void {
    graph.picks.declared.delete(this);
  }

  protected boardProblems(graph: Graph): Problem[] {
    return graph.picks.problemsOf(this, `Picks "${this.name ?? ''}": `);
  }

  protected override updated(): void {
    this.#isValuesOpen.set(this.#popup.key === 'values');
  }

  get #caption(): string {
    return this.label ?? this.name ?? '';
  }

  #renderStep(picks: ResolvedPicks, { name, title, summary, hasChoice, isLoading }: Step, renderPopup: () => unknown) {
    const content = html`<span class="clip" title=${summary}>${summary}</span>`;
    if (!hasChoice || picks.spec[name]?.fixed) return html`<span class="step" part="step">${content}</span>`;

    const label = `${this.#caption}, ${title}`;
    const isOpen = this.#popup.key === name;
    return html`<button
        class="step"
        part="step"
        type="button"
        aria-haspopup="dialog"
        aria-expanded=${isOpen}
        aria-label="${label}: ${summary}"
        @click=${(event: Event) => this.#popup.toggle(name, event)}
      >
        ${content}${icon('down')}
      </button>
      ${isOpen && !isLoading ? keyed(name, this.#popup.render(label, renderPopup)) : nothing}`;
  }

  #renderDatasetStep(graph: Graph, picks: ResolvedPicks) {
    const hasChoice = picks.offeredDatasets.length > 1;
    const step: Step = { name: 'datasets', title: text('dataset'), summary: picks.dataset.title, hasChoice };
    return this.#renderStep(picks, step, () => renderDatasetList(graph.catalog, picks, this.#actions));
  }

  #renderVariablesStep(picks: ResolvedPicks, formats: Formats) {
    // Even a single variable is a choice if it is not selected, or if it may be deselected.
    const offered = picks.offeredVariables.length;
    const hasChoice = offered > 1 || offered > picks.variables.length || (offered > 0 && isVariableOptional(picks));
    const summary = summarizeVariables(picks, formats);
    const step: Step = { name: 'variables', title: text('variable'), summary, hasChoice };
    return this.#renderStep(picks, step, () => renderVariableList(picks, this.#actions));
  }

  #renderValuesStep(picks: ResolvedPicks, values: ValuesStep, formats: Formats) {
    const isOpen = this.#popup.key === 'values';
    const data = isOpen ? this.#valuesQuery?.state.last : undefined;
    this.#hasValuesResult = isOpen && (this.#hasValuesResult || data !== undefined);

    const step: Step = {
      name: 'values',
      title: text('values'),
      summary: summarizeValues(picks, values, formats),
      hasChoice: values.choices.length > 1 || !values.selected.length,
      isLoading: !this.#hasValuesResult,
    };
    const select = (selected: Picked[]) => this.select({ values: selected });
    return this.#renderStep(picks, step, () => renderValues(picks, data, formats, select));
  }

  #renderSteps() {
    const { graph } = this;
    const picks = this.#lastResolved;
    if (!graph || !picks) {
      return html`<span class="skeleton" role="status"><span class="unseen">${text('loading')}</span></span>`;
    }

    const formats = attempt(() => this.formatsFor()).value ?? new Formats(undefined);
    const divider = html`<span class="divider" aria-hidden="true">/</span>`;
    const hasSeveralDatasets = graph.catalog.names().length > 1;
    return html`
      ${hasSeveralDatasets ? html`${this.#renderDatasetStep(graph, picks)}${divider}` : nothing}
      ${this.#renderVariablesStep(picks, formats)}
      ${picks.values ? html`${divider}${this.#renderValuesStep(picks, picks.values, formats)}` : nothing}
    `;
  }

  protected override render() {
    const outcome = this.#resolve();
    const problems = outcome.status === 'upstream' ? echoesOf(outcome) : this.problemsToRender;
    if (problems.some(({ level }) => level === 'error')) return renderProblems(problems);

    const caption = this.#caption;
    const steps =
      outcome.status === 'idle' ? html`<span class="step" part="step">${outcome.message}</span>` : this.#renderSteps();
    return html`<div class="picks" part="card" role="group" aria-label=${caption}>
        ${caption ? html`<span class="caption clip" part="label">${caption}</span>` : nothing} ${steps}
      </div>
      ${renderProblems(problems)}`;
  }
}
