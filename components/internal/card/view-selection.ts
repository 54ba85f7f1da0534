import { html, nothing } from 'lit';
import { describeSelection } from '../../../src/board/filters/describe-selection.ts';
import { normalizeSelection, type SelectingView } from '../../../src/board/filters/selections.ts';
import type { Graph } from '../../../src/board/graph.ts';
import type { ResolvedView } from '../../../src/board/views/resolve-view.ts';
import type { CardOptions } from '../../../src/charts/options.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import type { Condition } from '../../../src/plan/conditions.ts';
import { attempt, problemsOf, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { oneOf } from '../../../src/util/suggest.ts';
import { icon } from '../base/icons.ts';

export { describeSelection };

const LINK_MODES = ['filter', 'highlight', 'none'] as const;

/** The options that decide what a view's selection keeps, and those that only tell it from similar views. */
const DECIDING_OPTIONS = ['from', 'x', 'y', 'color', 'facet', 'where', 'picks', 'link', 'selects', 'lift'];
const TELLING_OPTIONS = ['heading', 'type', 'stat', 'of', 'per', 'weight', 'columns'];

/** What a selection needs from its view. Each method reads signals. */
interface SelectionOwner {
  graph(): Graph | undefined;
  scopes(): string[];
  options(): CardOptions;
  resolvedView(): ResolvedView;
}

/** The element's id if it has one that is free. Otherwise its id or its tag, with the lowest free number: `viz-card 2`. */
function uniqueViewId(graph: Graph, element: Pick<HTMLElement, 'id' | 'localName'>): string {
  const taken = new Set(graph.selections.views.values().map(({ view }) => view.id));
  if (element.id && !taken.has(element.id)) return element.id;

  const stem = element.id || element.localName;
  let number = 1;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** Describes a view in detail, and then roughly. Saved states hold hashes of these, so they must stay as they are. */
function describeView(tag: string, owner: SelectionOwner): string[] {
  const options = owner.options() as Record<string, unknown>;
  const valuesOf = (names: string[]) => names.map((name) => String(options[name] ?? ''));
  const rough = [tag, owner.scopes(), valuesOf(DECIDING_OPTIONS)];
  return [JSON.stringify([rough, valuesOf(TELLING_OPTIONS)]), JSON.stringify(rough)];
}

/**
 * The selection of a chart or a table. The board stores the conditions. This class registers the view with the board,
 * and holds a selection that is set before the view has a board.
 */
export class ViewSelection {
  /** The view as the board knows it, while it is on one. */
  view?: SelectingView;
  #pending?: Condition[];

  constructor(
    readonly element: Pick<HTMLElement, 'id' | 'localName'>,
    readonly owner: SelectionOwner,
  ) {}

  /** Registers the view with a board. Returns the function that unregisters it. */
  enter(graph: Graph): () => void {
    const { element, owner } = this;
    const view: SelectingView = {
      id: uniqueViewId(graph, element),
      get heading() {
        return owner.options().heading || undefined;
      },
      get scope() {
        return owner.scopes().at(-1);
      },
      get link() {
        return LINK_MODES.find((mode) => mode === owner.options().link) ?? 'filter';
      },
      get selects() {
        return owner.options().selects || undefined;
      },
      get lift() {
        return owner.options().lift;
      },
      resolve: owner.resolvedView,
    };
    if (view.id !== element.id) view.describe = () => describeView(element.localName, owner);
    this.view = view;
    graph.selections.register(element, view);
    // An empty selection that was bound before the view had a board must not clear a restored one.
    if (this.#pending?.length) this.set(this.#pending);

    const stopReconciling = graph.activity.effect(() => graph.selections.reconcile(view));
    return () => {
      stopReconciling();
      graph.selections.withdraw(element);
      this.view = undefined;
    };
  }

  /** Returns a copy of the conditions, which the caller may change. */
  get(): Condition[] {
    const graph = this.owner.graph();
    const conditions = graph && this.view ? graph.selections.get(this.view) : this.#pending;
    return conditions?.length ? structuredClone(conditions) : [];
  }

  set(conditions: Condition[] | null | undefined): void {
    untrack(() => {
      const graph = this.owner.graph();
      if (graph && this.view) {
        this.#pending = undefined;
        graph.selections.set(this.view, conditions ?? []);
      } else {
        this.#pending = normalizeSelection(conditions ?? []);
      }
    });
  }

  /** The conditions, with each variable named in the same way as in the clauses of the view's marks. */
  get qualified(): Condition[] {
    if (!this.view) return [];
    return this.owner.graph()?.selections.qualified(this.view) ?? [];
  }

  problems(graph: Graph): Problem[] {
    const linkCheck = attempt(() => oneOf('link', this.owner.options().link ?? 'filter', LINK_MODES));
    return [...problemsOf(linkCheck), ...graph.selections.problemsOf(this.element)];
  }

  /** Renders a chip that says what is selected, and clears the selection on a click. */
  render(formats: Formats | undefined, onCleared?: () => void): unknown {
    const graph = this.owner.graph();
    if (!graph || !this.view || !formats || !graph.selections.get(this.view).length) return nothing;

    const description = describeSelection(graph, this.view, formats);
    const shortDescription = describeSelection(graph, this.view, formats, false);
    const clear = () => {
      this.set([]);
      onCleared?.();
    };
    return html`<button
      class="chip"
      part="clear"
      type="button"
      title=${description}
      aria-label="${text('clearSelection')}: ${description}"
      @click=${clear}
    >
      <span class="clip">${shortDescription}</span>${icon('close')}
    </button>`;
  }
}
