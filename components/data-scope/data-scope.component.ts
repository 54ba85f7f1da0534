import { ContextProvider } from '@lit/context';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { select } from '../../src/expr/selector.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson } from '../../src/reactive/signals.ts';
import { parseSelector, type List } from '../../src/util/attributes.ts';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { announceProvider, scopeContext } from '../internal/base/context.ts';
import { DeclaringElement } from '../internal/base/declaring-element.ts';
import { renderProblems } from '../internal/base/problems.ts';

/**
 * A section of the board with its own filters. Filters that name it, and selections made inside it, apply only to the
 * views inside it.
 *
 * @tag data-scope
 * @slot - The scope's filter panel and views, which are laid out as on a board.
 * @csspart problem - An error message.
 */
export class DataScope extends DeclaringElement {
  static override styles = containerStyles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** The name that filters use in their `scopes`. */
  @property() name?: string;
  /** The name that the viewer sees. */
  @property() label?: string;
  /** The datasets that a filter panel inside it shows, as a selector such as `-scratch`. The default is all. */
  @property() datasets?: List;

  readonly #arrangement = new Arrangement(this);

  /** The names of the enclosing scopes, outermost first, and then this one's. */
  readonly #path = computedJson(() => {
    this.trackProperties();
    return this.name ? [...this.scopeNames, this.name] : [...this.scopeNames];
  });

  constructor() {
    super();
    const scope = {
      names: () => this.#path.get(),
      visibleDatasets: (datasets: string[]) => this.#filterVisible(datasets),
    };
    new ContextProvider(this, { context: scopeContext, initialValue: scope });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
  }

  /** Evaluates the `datasets` selector. Throws if it is invalid. */
  #selectDatasets(): string[] {
    this.trackProperties();
    const items = (this.graph?.catalog.names() ?? []).map((name) => ({ name }));
    const selector = parseSelector(this.datasets) ?? 'everything()';
    return select(selector, { items, notFoundPrefix: 'There is no dataset' }).map(({ name }) => name);
  }

  /** Keeps the datasets that this scope and all enclosing scopes show. An invalid selector hides nothing. */
  #filterVisible(datasets: string[]): string[] {
    const selected = attempt(() => this.#selectDatasets()).value;
    const visibleOutside = this.scope?.visibleDatasets(datasets) ?? datasets;
    return visibleOutside.filter((name) => !selected || selected.includes(name));
  }

  protected declare(graph: Graph): void {
    if (!this.name) throw new Error('A scope needs a name.');
    graph.scopes.set(this, { name: this.name, label: this.label || this.name, around: this.scopeNames });
  }

  protected withdraw(graph: Graph): void {
    graph.scopes.delete(this);
  }

  protected boardProblems(): Problem[] {
    return problemsOf(attempt(() => this.#selectDatasets()));
  }

  protected override render() {
    return this.#arrangement.render(renderProblems(this.problemsToRender));
  }
}
