import { html, nothing } from 'lit';
import { plainSelection, type SelectingView } from '../../../src/board/filters/selections.ts';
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

const LINKS = ['filter', 'highlight', 'none'] as const;

/** What a selection needs to know of its view. Reading each is tracked. */
interface Owner {
  graph(): Graph | undefined;
  scopes(): string[];
  options(): CardOptions;
  outline(): ResolvedView;
}

/** A view's selection in words. */
export function describeSelection(graph: Graph, view: SelectingView, formats: Formats, named = true): string {
  return formats.selection(graph.selections.get(view), (clause) => graph.selections.columnOf(view, clause), named);
}

/** The selection of a chart or a table. One that is set before the view has a board waits for it. */
export class ViewSelection {
  view?: SelectingView;
  #waiting?: Condition[];

  constructor(
    readonly element: Pick<HTMLElement, 'id' | 'localName'>,
    readonly owner: Owner,
  ) {}

  /** The view is known to the board by its id, or else by its tag and a number. Gives a way to leave. */
  enter(graph: Graph): () => void {
    const { element, owner } = this;
    const taken = new Set(graph.selections.views.values().map(({ view }) => view.id));
    let id = element.id;
    for (let number = 1; !id || taken.has(id); number++) id = `${element.id || element.localName} ${number}`;
    const view = (this.view = {
      id,
      get scope() {
        return owner.scopes().at(-1);
      },
      get link() {
        return LINKS.find((link) => link === owner.options().link) ?? 'filter';
      },
      outline: owner.outline,
    });
    graph.selections.register(element, view);
    if (this.#waiting) this.set(this.#waiting);
    const stop = graph.activity.effect(() => graph.selections.tidy(view));
    return () => {
      stop();
      graph.selections.withdraw(element);
      this.view = undefined;
    };
  }

  get(): Condition[] {
    const graph = this.owner.graph();
    const conditions = graph && this.view ? graph.selections.get(this.view) : this.#waiting;
    return conditions?.length ? structuredClone(conditions) : [];
  }

  set(conditions: Condition[] | null | undefined): void {
    untrack(() => {
      const graph = this.owner.graph();
      this.#waiting = graph && this.view ? undefined : plainSelection(conditions ?? []);
      if (graph && this.view) graph.selections.set(this.view, conditions ?? []);
    });
  }

  /** With each variable spelled as the view's marks spell it. */
  get explicit(): Condition[] {
    return (this.view && this.owner.graph()?.selections.explicit(this.view)) ?? [];
  }

  problems(graph: Graph): Problem[] {
    const link = attempt(() => oneOf('link', this.owner.options().link ?? 'filter', LINKS));
    return [...problemsOf(link), ...graph.selections.problemsOf(this.element)];
  }

  /** A chip that says what is selected, and clears it. */
  render(formats: Formats | undefined, cleared?: () => void): unknown {
    const graph = this.owner.graph();
    if (!graph || !this.view || !formats || !graph.selections.get(this.view).length) return nothing;
    const words = describeSelection(graph, this.view, formats);
    const clear = () => {
      this.set([]);
      cleared?.();
    };
    return html`<button
      class="chip"
      part="clear"
      type="button"
      title=${words}
      aria-label="${text('clearSelection')}: ${words}"
      @click=${clear}
    >
      <span class="clip">${describeSelection(graph, this.view, formats, false)}</span>${icon('close')}
    </button>`;
  }
}
