import { css, html } from 'lit';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { attempt, problemsOf, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { controls, theme } from '../styles/theme.ts';
import { BoardElement } from './board-element.ts';
import { renderProblems } from './problems.ts';

/** An element that tells the board about something. Changes made to it in one tick reach the board together. */
export abstract class DeclaringElement extends BoardElement {
  readonly #mistakes = new Signal.State<Problem[]>([]);

  /** Tells the board what the properties say now. Throws where they cannot be read. */
  protected abstract declare(graph: Graph): void;

  protected abstract withdraw(graph: Graph): void;

  /** What the board finds wrong with the declaration. */
  protected abstract findings(graph: Graph): Problem[];

  protected enter(graph: Graph): void {
    const declared = new Signal.Computed(() => {
      this.track();
      void this.scopeNames;
      untrack(() => {
        const mistakes = problemsOf(
          attempt(() => this.declare(graph)),
          `<${this.localName}>: `,
        );
        if (mistakes.length) this.withdraw(graph);
        if (mistakes.length || this.#mistakes.get().length) this.#mistakes.set(mistakes);
      });
    });
    declared.get();
    this.effect(graph, () => declared.get());
    this.onLeave(() => this.withdraw(graph));
  }

  protected problems(graph: Graph): Problem[] {
    return [...this.#mistakes.get(), ...this.findings(graph)];
  }

  protected override render(): unknown {
    return html`${renderProblems(this.shownProblems)}`;
  }
}

/** For an element that takes no room until it has something to report. */
export const silent = [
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
