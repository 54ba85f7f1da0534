import { Signal } from 'signal-polyfill';
import type { Board } from '../../src/api/board.ts';
import type { Graph } from '../../src/board/graph.ts';
import { resolveView } from '../../src/board/views/resolve-view.ts';
import type { CardOptions } from '../../src/charts/options.ts';
import { checkNeeds, type Needs } from '../../src/extend/needs.ts';
import { BoardReader, questionOf, type Answered } from '../../src/extend/reader.ts';
import { frameRequestOf, type ViewRequest } from '../../src/extend/view.ts';
import { writingOf, type Writing } from '../../src/extend/writing.ts';
import { Formats } from '../../src/i18n/format.ts';
import { texts } from '../../src/i18n/text.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { constantBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import { lazy, whenLoaded } from '../../src/reactive/lazy.ts';
import { LiveQuery, type LiveState } from '../../src/reactive/live-query.ts';
import { attempt, error, Idle, problemsOf, unwrap, type Outcome, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson, Registry, sameJson, untrack } from '../../src/reactive/signals.ts';
import { suggest } from '../../src/util/suggest.ts';
import { BoardConnection } from '../internal/base/board-connection.ts';
import { hosts } from '../internal/base/context.ts';
import { emit } from '../internal/base/events.ts';
import { languageAt } from '../internal/base/language.ts';
import { watchScreen } from '../internal/base/on-screen.ts';
import { bringToFront } from '../internal/base/reveal.ts';
import { settings } from '../internal/base/settings.ts';
import { ViewSelection } from '../internal/card/view-selection.ts';

export interface LinkOptions<T> {
  /** Gives queries and plain JSON, nested as you like. It is run again whenever what it read has changed. */
  ask(board: BoardReader): T;
  /** The rows that the element selects in, if it does. When their `x`, `y` or `color` changes, its selection lapses. */
  selects?(): ViewRequest | undefined;
  /** What its selection does to the other views. The default is `filter`. */
  link?(): 'filter' | 'highlight' | 'none' | undefined;
  needs?(): Needs | undefined;
  /** What messages call it. The default is its tag. */
  title?(): string;
  /** What the board knows it by, where the element has no id. */
  name?(): string | undefined;
  /** With `true`, nothing is worked out while the element is hidden, or far off screen. */
  whenShown?: boolean;
}

const exporting = lazy(() => import('../../src/export/export.ts'));
const receivers = new WeakMap<Graph, Registry<HTMLElement>>();

const PENDING = { status: 'pending', message: '' } as const;

type Receiver = { readonly id: string | undefined };

/** An element's hold on its board. */
export class BoardLink<T = unknown> {
  readonly #element: HTMLElement;
  readonly #options: LinkOptions<T>;
  readonly #changed: () => unknown;
  readonly #connection: BoardConnection;
  readonly #round = new Signal.State({});
  /** What went wrong outside `ask`, by its cause. */
  readonly #faults = new Signal.State<Readonly<Record<string, string | undefined>>>({}, { equals: sameJson });
  readonly #naming = { id: '', localName: '' };
  readonly #selection: ViewSelection;
  // An element asks again with each drawing. Effects pass on only what differs, or each answer would start a new round.
  readonly #declared = new Signal.State<{ request?: ViewRequest; link?: CardOptions['link'] }>(
    {},
    { equals: sameJson },
  );
  readonly #posed = new Signal.State<Outcome<QueryBatch<Answered<T>>>>(PENDING, { equals: sameJson });
  readonly #outline = new Signal.Computed(() => {
    const graph = this.#connection.graph;
    const { request: wanted } = this.#declared.get();
    if (!graph || !wanted) throw new Idle();
    return resolveView(graph, frameRequestOf(wanted));
  });
  #live?: LiveQuery<Answered<T>>;

  /** @internal */
  constructor(element: HTMLElement, options: LinkOptions<T>, changed: () => unknown) {
    this.#element = element;
    this.#options = options;
    this.#changed = changed;
    this.#connection = new BoardConnection(this, element, {
      boardId: () => this.#wantedBoard,
      name: () => this.#wantedId,
      enter: (graph) => this.#enter(graph),
      problems: () => this.problems,
      onMissingBoard: () => queueMicrotask(changed),
    });
    this.#selection = new ViewSelection(this.#naming, {
      graph: () => this.#connection.graph,
      scopes: () => this.#connection.scopeNames,
      options: () => {
        const { request: wanted, link } = this.#declared.get();
        return { link: wanted ? link : 'none' };
      },
      outline: () => this.#outline.get(),
    });
  }

  /** The board's own API, while the element has a board. */
  get board(): Board | undefined {
    const graph = this.#connection.graph;
    return graph && hosts.get(graph)?.board;
  }

  /** What the board knows the element by. Others send to that. */
  get id(): string | undefined {
    return this.#connection.graph && this.#selection.view?.id;
  }

  /** `waiting` is after `board.wait`. */
  get status(): 'loading' | 'ready' | 'waiting' | 'error' {
    const status = this.liveState?.status ?? (this.#element.isConnected ? 'failed' : 'pending');
    return status === 'ready' ? status : status === 'pending' ? 'loading' : status === 'idle' ? 'waiting' : 'error';
  }

  /** The hint while it waits, or the error. */
  get message(): string {
    const state = this.liveState;
    return !state ? (this.problems[0]?.message ?? '') : state.status === 'ready' ? '' : state.message;
  }

  /** What `ask` gave, with a table for each query. The last answer stays while a new one is under way. */
  get value(): Answered<T> | undefined {
    return this.liveState?.last;
  }

  get selection(): Condition[] {
    return this.#selection.get();
  }

  set selection(conditions: Condition[]) {
    const isLost = conditions?.length && this.#connection.graph && !this.#declared.get().request;
    this.fault(
      'select',
      isLost ? `${this.#title} cannot select. Give it selects: the rows that it selects in.` : undefined,
    );
    this.#selection.set(conditions);
  }

  /** The element's own part of the saved state. It can come from a link, so check it before use. */
  get saved(): unknown {
    return structuredClone(this.#partOf(this.id).saved);
  }

  /** What was last sent to the element. It is saved too. */
  get received(): unknown {
    return structuredClone(this.#partOf(this.id).received);
  }

  get write(): Writing {
    return writingOf(this.formats);
  }

  /** The element's own mistakes, which the board lists too. */
  get problems(): Problem[] {
    const graph = this.#connection.graph;
    const state = this.liveState;
    if (!graph) return this.#connection.missingBoardProblems;
    return [
      ...problemsOf(state?.status === 'failed' ? state : this.#posed.get()),
      ...this.#selection.problems(graph),
      ...Object.values(this.#faults.get()).flatMap((message) => (message ? error(message) : [])),
    ];
  }

  /**
   * Takes plain JSON, or `undefined` to remove it.
   *
   * @param step saves that follow one another under the same key, such as those of a drag, are undone together
   */
  save(value: unknown, step?: string): void {
    this.#store(this.id, { saved: value }, step && `${this.id} ${step}`);
  }

  /** Hands plain JSON to the element that the board knows by `to`. With `open`, that is brought to the front. */
  send(to: string, value: unknown, { open = false } = {}): void {
    const graph = this.#connection.graph;
    const all = ((graph && receivers.get(graph)?.entries()) ?? []) as [Receiver, HTMLElement][];
    const [, element] = all.find(([link]) => link.id === to) ?? [];
    this.fault(
      'send',
      element
        ? undefined
        : `There is no module "${to}" to send to. ${suggest(
            to,
            all.flatMap(([link]) => link.id ?? []),
          )}`,
    );
    if (!graph || !element) return;
    this.#store(to, { received: value });
    if (open) graph.activity.track(bringToFront(element));
  }

  /** Makes several changes, such as a selection and a message, one step of undo. */
  together(change: () => void): void {
    const graph = this.#connection.graph;
    if (graph) graph.state.together(change);
    else change();
  }

  /** A script whose `result` has the rows of each query. */
  async code(language: 'r' | 'sql' | 'js'): Promise<string> {
    const graph = this.#connection.graph;
    if (!graph) throw new Error(this.#connection.missingBoardMessage);
    const { plans, names } = await graph.runOnce(() => constantBatch(this.#ask(graph)));
    if (!plans.length) throw new Error('Nothing was asked for.');
    const subjects = plans.map((plan) => ({ heading: this.#title, plan }));
    return (
      await (await whenLoaded(exporting)).exported(graph, subjects, language, plans.length > 1 ? names : undefined)
    ).code;
  }

  /** Asks again, after something that `ask` reads outside the board has changed. */
  refresh(): void {
    this.#round.set({});
    if (this.#connection.isOutdated) this.#connection.lookUp();
  }

  /** Takes the element off its board, and its selection with it. */
  stop(): void {
    this.#connection.disconnect();
  }

  /** @internal */
  start(): void {
    this.#connection.connect();
  }

  /** @internal */
  get liveState(): LiveState<Answered<T>> | undefined {
    return this.#connection.graph && this.#live?.state;
  }

  /** @internal */
  get formats(): Formats {
    const zone = this.#connection.graph?.zone();
    return (
      attempt(() => new Formats(settings.get().locale || languageAt(this.#element), zone)).value ??
      new Formats(undefined, zone)
    );
  }

  /** @internal */
  renderSelection(): unknown {
    return this.#selection.render(this.formats);
  }

  /** @internal */
  fault(cause: string, message: string | undefined): void {
    this.#faults.set({ ...untrack(() => this.#faults.get()), [cause]: message });
  }

  get #title(): string {
    return this.#options.title?.() ?? `<${this.#element.localName}>`;
  }

  get #wantedBoard(): string | null {
    const { board } = this.#element as { board?: unknown };
    return typeof board === 'string' ? board : this.#element.getAttribute('board');
  }

  get #wantedId(): string {
    return this.#element.id || (this.#options.name?.() ?? '');
  }

  #partOf(id: string | undefined): { saved?: unknown; received?: unknown } {
    return this.#connection.graph?.state.get('parts', `module ${id}`) ?? {};
  }

  #store(id: string | undefined, change: object, step?: string): void {
    const next = { ...this.#partOf(id), ...change };
    this.#connection.graph?.state.set('parts', `module ${id}`, sameJson(next, {}) ? undefined : next, step);
  }

  #ask(graph: Graph) {
    checkNeeds(graph.catalog, this.#title, this.#options.needs?.());
    const asked = this.#options.ask(new BoardReader(graph));
    return questionOf(asked, graph.filterContext({ scopes: this.#connection.scopeNames, view: this.#selection.view?.id }));
  }

  #enter(graph: Graph): void {
    const element = this.#element;
    Object.assign(this.#naming, { id: this.#wantedId, localName: element.localName });
    const screen = this.#options.whenShown ? watchScreen(element, graph) : undefined;
    const declare = () => {
      const { selects, link } = this.#options;
      this.#declared.set(attempt(() => ({ request: selects?.(), link: link?.() ?? undefined })).value ?? {});
    };
    declare();
    this.#posed.set(PENDING);
    this.#connection.onLeave(this.#selection.enter(graph));
    this.#connection.onLeave(graph.activity.effect(() => (this.#round.get(), declare())));
    this.#connection.onLeave(
      graph.activity.effect(() => (this.#round.get(), this.#posed.set(attempt(() => this.#ask(graph))))),
    );
    const live = (this.#live = new LiveQuery(graph, () => unwrap(this.#posed.get()), screen?.isShown));
    if (!receivers.has(graph)) receivers.set(graph, new Registry());
    receivers.get(graph)?.set(this, element);
    const selection = computedJson(() => this.selection);
    const shown = computedJson(() => [this.#partOf(this.id), this.problems, graph.zone()]);
    let told = selection.get();
    const stop = graph.activity.effect(() => {
      const [now] = [selection.get(), live.state, shown.get(), texts.get(), settings.get()];
      untrack(() => {
        if (now !== told) emit(element, 'selection-change', { selection: structuredClone((told = now)) });
        const called = attempt(() => graph.activity.track(Promise.resolve(this.#changed())));
        this.fault('listener', called.status === 'ready' ? undefined : `${this.#title} failed. ${called.message}`);
      });
    });
    this.#connection.onLeave(stop);
    this.#connection.onLeave(() => {
      live.stop();
      screen?.stop();
      receivers.get(graph)?.delete(this);
    });
  }
}

/**
 * Gives an element that is no Lit element the board. `listener` is called soon, and after each change. Call `stop`
 * when the element leaves the page.
 */
export function subscribe<T>(
  element: HTMLElement,
  options: LinkOptions<T>,
  listener: (link: BoardLink<T>) => void,
): BoardLink<T> {
  const link: BoardLink<T> = new BoardLink(element, options, () => listener(link));
  link.start();
  return link;
}
