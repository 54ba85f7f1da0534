import { SignalWatcher } from '@lit-labs/signals';
import { LitElement, type PropertyDeclaration } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { Formats } from '../../../src/i18n/format.ts';
import type { QueryBatch } from '../../../src/plan/query-batch.ts';
import { LiveQuery } from '../../../src/reactive/live-query.ts';
import { type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { BoardConnection } from './board-connection.ts';
import { defaultsContext, request, type Defaults, type Scope } from './context.ts';
import { languageAt } from './language.ts';
import { settings } from './settings.ts';

/** An element that is drawn again when a signal that it read has changed. */
export const SignalElement: typeof LitElement = SignalWatcher(LitElement);

/**
 * An element that belongs to a board. It finds the board, its scope and its defaults, and looks again whenever it or
 * one of those arrives or moves. What it starts in `enter` ends when it leaves.
 */
export abstract class BoardElement extends SignalElement {
  /** The id of its board, for an element that lies outside it. */
  @property() board?: string;

  readonly #connection = new BoardConnection(this, this, {
    boardId: () => this.board,
    enter: (graph) => this.enter(graph),
    problems: (graph) => this.problems(graph),
    onLookUp: (isActive) => {
      this.#defaults.set(isActive ? request(this, defaultsContext) : undefined);
      this.#language.set(languageAt(this));
    },
  });
  readonly #defaults = new Signal.State<Defaults | undefined>(undefined);
  readonly #language = new Signal.State<string | undefined>(undefined);
  readonly #properties = new Signal.State({});
  #formats?: Formats;

  /** A flag can be unset, and off as `"false"`, so its attribute's text is passed on as it is. */
  static override createProperty(name: PropertyKey, options?: PropertyDeclaration): void {
    super.createProperty(
      name,
      options?.type === Boolean ? { ...options, converter: (written: string | null) => written ?? undefined } : options,
    );
  }

  /** Frameworks set static attributes as properties, so a flag or a number can arrive as the attribute's text. */
  protected static override getPropertyDescriptor(
    name: PropertyKey,
    key: string | symbol,
    options: PropertyDeclaration,
  ) {
    const descriptor = super.getPropertyDescriptor(name, key, options);
    if (options.type !== Boolean && options.type !== Number) return descriptor;
    const read = (given: string) => (options.type === Number ? Number(given) : given.toLowerCase() !== 'false');
    return {
      ...descriptor,
      set(this: BoardElement, value: unknown) {
        descriptor?.set?.call(this, typeof value === 'string' ? read(value) : value);
      },
    };
  }

  protected get graph(): Graph | undefined {
    return this.#connection.graph;
  }

  protected get scope(): Scope | undefined {
    return this.#connection.scope;
  }

  /** The names of the scopes around it, outermost first. */
  protected get scopeNames(): string[] {
    return this.#connection.scopeNames;
  }

  protected get defaults(): Defaults | undefined {
    return this.#defaults.get();
  }

  protected formatsFor(locale?: string): Formats {
    const [wanted, zone = 'UTC'] = [locale || settings.get().locale || this.#language.get(), this.graph?.zone()];
    if (!this.#formats || this.#formats.locale !== wanted || this.#formats.zone !== zone) {
      this.#formats = new Formats(wanted, zone);
    }
    return this.#formats;
  }

  /** Makes the computation that calls it depend on this element's properties. */
  protected track(): void {
    this.#properties.get();
  }

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    // Lit's constructor calls this before the private fields exist.
    if (name === undefined || !(#properties in this) || options?.state || name === 'selection') return;
    if (
      Object.is(
        untrack(() => this[name as keyof this]),
        oldValue,
      )
    ) {
      return;
    }
    this.#properties.set({});
    if (name === 'board') this.#connection.lookUp();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection.disconnectUnlessMoved();
  }

  /** Starts what this element does on a board. */
  protected abstract enter(graph: Graph): void;

  /** This element's own mistakes, which the board lists. */
  protected abstract problems(graph: Graph): Problem[];

  protected onLeave(release: () => void): void {
    this.#connection.onLeave(release);
  }

  /** Runs a function until the element leaves, again after each change of what it read. */
  protected effect(graph: Graph, run: () => void): void {
    this.onLeave(graph.activity.effect(run));
  }

  protected live<T>(graph: Graph, ask: () => QueryBatch<T>, isWanted?: () => boolean): LiveQuery<T> {
    const live = new LiveQuery(graph, ask, isWanted);
    this.onLeave(() => live.stop());
    return live;
  }

  /** Calls `tell` after each change of a value's JSON. `undefined` stands for a value that is not known yet. */
  protected watch<T>(graph: Graph, read: () => T | undefined, tell: (value: T) => void): void {
    let before = JSON.stringify(read());
    this.effect(graph, () => {
      const value = read();
      const previous = before;
      const now = JSON.stringify(value);
      if (value === undefined) return;
      before = now;
      if (previous !== undefined && now !== previous) untrack(() => tell(value));
    });
  }

  /** What to show in place: the element's mistakes, or that it has no board. */
  protected get shownProblems(): Problem[] {
    const { graph } = this;
    return graph ? this.problems(graph) : this.#connection.missingBoardProblems;
  }
}
