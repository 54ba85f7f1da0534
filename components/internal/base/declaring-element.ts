import { css, html } from 'lit';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { attempt, problemsOf, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { controls, theme } from '../styles/theme.ts';
import { BoardElement } from './board-element.ts';
import { renderProblems } from './problems.ts';
import { discardViewerChange, viewerStateOf } from './viewer-changes.ts';

/**
 * An element that declares something to the board, such as a source, a link or a filter. It declares at once on
 * entering, and again after its properties or its scopes change. Changes made in one tick reach the board together.
 */
export abstract class DeclaringElement extends BoardElement {
  /** What `declare` threw when it last ran. */
  readonly #declarationErrors = new Signal.State<Problem[]>([]);
  /** Reading it passes any changed properties to the board at once. */
  #declaration?: Signal.Computed<void>;

  /** Passes the present properties to the board. Throws if they cannot be parsed. */
  protected abstract declare(graph: Graph): void;

  /** Removes the declaration from the board. */
  protected abstract withdraw(graph: Graph): void;

  /** The problems that the board finds in the declaration, such as an unknown column. */
  protected abstract boardProblems(graph: Graph): Problem[];

  protected enter(graph: Graph): void {
    const declaration = new Signal.Computed(() => {
      // Subscribe to the properties and the scopes only, and not to what `declare` reads from the board.
      this.trackProperties();
      void this.scopeNames;
      untrack(() => this.#declareOrWithdraw(graph));
    });
    // An effect first runs in a microtask, so declare now. The effect then finds the computed signal up to date.
    declaration.get();
    this.effect(graph, () => declaration.get());
    this.#declaration = declaration;
    this.onLeave(() => {
      this.#declaration = undefined;
      this.withdraw(graph);
    });
  }

  /**
   * Makes a property win over the viewer's change to it.
   * @internal
   */
  discardViewerChange(name: string): void {
    this.#declaration?.get();
    if (this.graph) discardViewerChange(this.graph, this, name);
  }

  /**
   * What this element declares, with the viewer's changes.
   * @internal
   */
  viewerState(): unknown {
    return this.graph && viewerStateOf(this.graph, this);
  }

  protected problems(graph: Graph): Problem[] {
    return [...this.#declarationErrors.get(), ...this.boardProblems(graph)];
  }

  protected override render(): unknown {
    // The board shows a cause that several elements share.
    return html`${renderProblems(this.problemsToRender.filter(({ sharedCause }) => !sharedCause))}`;
  }

  #declareOrWithdraw(graph: Graph): void {
    const outcome = attempt(() => this.declare(graph));
    const errors = problemsOf(outcome, `<${this.localName}>: `);
    if (errors.length) this.withdraw(graph);
    // Replacing one empty array with another would cause a needless render.
    if (errors.length || this.#declarationErrors.get().length) this.#declarationErrors.set(errors);
  }
}

/** Styles for an element that takes no room until it has a problem to show. */
export const problemOnlyStyles = [
  theme,
  controls,
  css`
    :host {
      display: contents;
    }
    .problem {
      grid-column: 1 / -1;
    }
  `,
];
