import type { PropertyDeclaration } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import type { ChartOptions } from '../../../src/charts/options.ts';
import { viewOptionWarnings } from '../../../src/charts/view-attributes.ts';
import { Formats } from '../../../src/i18n/format.ts';
import type { QueryBatch } from '../../../src/plan/query-batch.ts';
import { LiveQuery } from '../../../src/reactive/live-query.ts';
import { attempt, type Problem } from '../../../src/reactive/outcome.ts';
import { computedJson, untrack } from '../../../src/reactive/signals.ts';
import { BoardConnection } from './board-connection.ts';
import { defaultsContext, requestContext, type Defaults, type Scope } from './context.ts';
import { languageAt } from './language.ts';
import { settings } from './settings.ts';
import { SignalElement } from './signal-element.ts';
import { warningAbout } from './stray-attributes.ts';
import { acceptTemplateValues } from './template-values.ts';

const keepText = (attribute: string | null) => attribute ?? undefined;
const preparedClasses = new WeakSet<object>();

/**
 * The base of every element that belongs to a board. Its `BoardConnection` finds the board and the scope, and the
 * element adds the nearest `<view-defaults>` and the page's language.
 *
 * A subclass starts its work in `enter`, which runs each time the element gets a new board. Whatever it starts through
 * `effect`, `liveQuery`, `watch` or `onLeave` ends when the element leaves that board.
 */
export abstract class BoardElement extends SignalElement {
  /** The id of the board to use, for an element that is outside its board. */
  @property() board?: string;

  readonly #connection = new BoardConnection(this, this, {
    boardId: () => this.board,
    enter: (graph) => this.enter(graph),
    problems: (graph) => [...this.problems(graph), ...this.#optionProblems.get()],
    onLookUp: (isActive) => {
      this.#defaults.set(isActive ? requestContext(this, defaultsContext) : undefined);
      this.#language.set(languageAt(this));
    },
  });
  readonly #defaults = new Signal.State<Defaults | undefined>(undefined);
  readonly #language = new Signal.State<string | undefined>(undefined);
  /** Lit's properties are not signals. This signal stands in for all of them, and changes when any of them does. */
  readonly #propertiesVersion = new Signal.State({});
  readonly #optionProblems = computedJson(() => {
    // Options that cannot be read are an error, which `problems` reports.
    const messages = attempt(() => this.optionWarnings()).value ?? [];
    return messages.map((message) => warningAbout(this, message));
  });
  #formats?: Formats;

  /**
   * A boolean option has three states: on, off (`"false"`) and unset, in which case a default applies. Lit's converter
   * knows only two, so the attribute's text is passed on for the setter to parse.
   */
  protected static override finalize(): void {
    if (preparedClasses.has(this)) return;
    preparedClasses.add(this);
    super.finalize();

    for (const [name, declaration] of this.elementProperties) {
      if (declaration.type !== Boolean) continue;
      // Lit's declarations can have inherited fields, which a spread would lose.
      this.elementProperties.set(name, Object.assign(Object.create(declaration), { converter: keepText }));
    }
    acceptTemplateValues(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection.disconnectUnlessMoved();
  }

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    // Lit's constructor calls this before the private fields exist.
    if (!(#propertiesVersion in this)) return;
    // Internal state is not an option, and the selection is stored in the board, which has signals of its own.
    if (name === undefined || options?.state || name === 'selection') return;

    const newValue = untrack(() => this[name as keyof this]);
    if (Object.is(newValue, oldValue)) return;
    this.#propertiesVersion.set({});
    if (name === 'board') this.#connection.lookUp();
  }

  /** Starts this element's work on a board. */
  protected abstract enter(graph: Graph): void;

  /** This element's errors and warnings, which the board lists. */
  protected abstract problems(graph: Graph): Problem[];

  /** Says which of the options that are set on this element itself have no effect. */
  protected optionWarnings(): string[] {
    // Only views have `options`.
    const { options } = this as { options?: ChartOptions };
    return options ? viewOptionWarnings(this.localName, this.ownOptions(), options) : [];
  }

  /** The options that are set on this element itself. */
  protected ownOptions(): Record<string, unknown> {
    this.trackProperties();
    const options: Record<string, unknown> = {};
    for (const [name, { state, attribute }] of (this.constructor as typeof BoardElement).elementProperties) {
      if (state || attribute === false) continue;
      // The property `value` also returns what a view has computed, so only its attribute is sure to be the author's.
      options[name as string] = name === 'value' ? this.getAttribute('value') : this[name as keyof this];
    }
    return options;
  }

  protected get graph(): Graph | undefined {
    return this.#connection.graph;
  }

  protected get scope(): Scope | undefined {
    return this.#connection.scope;
  }

  /** The names of the scopes around this element, outermost first. */
  protected get scopeNames(): string[] {
    return this.#connection.scopeNames;
  }

  protected get defaults(): Defaults | undefined {
    return this.#defaults.get();
  }

  /** The problems to render in this element: those that the board lists for it, or that it has no board. */
  protected get problemsToRender(): Problem[] {
    const { graph } = this;
    if (!graph) return this.#connection.missingBoardProblems;
    return [...this.problems(graph), ...this.#optionProblems.get(), ...this.#connection.attributeProblems];
  }

  /** Formats for the board's time zone. The locale defaults to the one from `configure()`, and then to the page's. */
  protected formatsFor(preferredLocale?: string): Formats {
    const locale = preferredLocale || settings.get().locale || this.#language.get();
    const zone = this.graph?.zone() ?? 'UTC';
    if (!this.#formats || this.#formats.locale !== locale || this.#formats.zone !== zone) {
      this.#formats = new Formats(locale, zone);
    }
    return this.#formats;
  }

  /** Makes the calling computation depend on this element's properties. */
  protected trackProperties(): void {
    this.#propertiesVersion.get();
  }

  /** Adds a function to call when the element leaves its present board. */
  protected onLeave(cleanup: () => void): void {
    this.#connection.onLeave(cleanup);
  }

  /** Runs a function soon, and again after each change of a signal that it read, until the element leaves. */
  protected effect(graph: Graph, run: () => void): void {
    this.onLeave(graph.activity.effect(run));
  }

  /** Keeps a query's result up to date until the element leaves. It pauses while `isWanted` returns `false`. */
  protected liveQuery<T>(graph: Graph, buildQuery: () => QueryBatch<T>, isWanted?: () => boolean): LiveQuery<T> {
    const query = new LiveQuery(graph, buildQuery, isWanted);
    this.onLeave(() => query.stop());
    return query;
  }

  /**
   * Calls `onChange` after each change of a value's JSON. `read` returns `undefined` while the value is not known. The
   * first known value does not count as a change.
   */
  protected watch<T>(graph: Graph, read: () => T | undefined, onChange: (value: T) => void): void {
    let lastJson: string | undefined = JSON.stringify(read());
    this.effect(graph, () => {
      const value = read();
      if (value === undefined) return;
      const json = JSON.stringify(value);
      const hasChanged = lastJson !== undefined && json !== lastJson;
      lastJson = json;
      // An effect misses what is changed while it runs, such as by a listener that declines the change.
      if (hasChanged) queueMicrotask(() => onChange(value));
    });
  }
}
