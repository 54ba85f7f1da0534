import { ContextProvider } from '@lit/context';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { select } from '../../src/expr/selector.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson } from '../../src/reactive/signals.ts';
import { parseSelector, type List } from '../../src/util/attributes.ts';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { announceProvider, scopeContext } from '../internal/base/context.ts';
import { DeclaringElement } from '../internal/base/declaration.ts';
import { renderProblems } from '../internal/base/problems.ts';

/**
 * A module of the board. Filters that name it, and selections made inside it, hold only for the views inside it.
 *
 * @tag data-scope
 * @slot - Its panel and views, laid out as a board's are.
 * @csspart problem - A mistake.
 */
export class DataScope extends DeclaringElement {
  static override styles = containerStyles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** The name by which filters list it. */
  @property() name?: string;
  /** What the screen calls it. */
  @property() label?: string;
  /** The datasets that a panel inside it shows, as a selector such as `-scratch`. The default is all. */
  @property() datasets?: List;

  readonly #arrangement = new Arrangement(this);

  readonly #names = computedJson(() => {
    this.track();
    return [...this.scopeNames, ...(this.name ? [this.name] : [])];
  });

  constructor() {
    super();
    const shown = (datasets: string[]) => {
      const own = attempt(() => this.#chosen()).value;
      return (this.scope?.shown(datasets) ?? datasets).filter((name) => !own || own.includes(name));
    };
    new ContextProvider(this, { context: scopeContext, initialValue: { names: () => this.#names.get(), shown } });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
  }

  #chosen(): string[] {
    this.track();
    const items = (this.graph?.catalog.names() ?? []).map((name) => ({ name }));
    return select(parseSelector(this.datasets) ?? 'everything()', { items, lacks: 'There is no dataset' }).map(
      ({ name }) => name,
    );
  }

  protected declare(graph: Graph): void {
    if (!this.name) throw new Error('A scope needs a name.');
    graph.scopes.set(this, { name: this.name, label: this.label || this.name, around: this.scopeNames });
  }

  protected withdraw(graph: Graph): void {
    graph.scopes.delete(this);
  }

  protected findings(): Problem[] {
    return problemsOf(attempt(() => this.#chosen()));
  }

  protected override render() {
    return this.#arrangement.render(renderProblems(this.shownProblems));
  }
}
