import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { resolveView } from '../../src/board/views/resolve-view.ts';
import type { CardOptions } from '../../src/charts/options.ts';
import { toViewColumns, type ViewRequest } from '../../src/extend/view.ts';
import { attempt, Idle } from '../../src/reactive/outcome.ts';
import { sameJson } from '../../src/reactive/signals.ts';
import type { BoardConnection } from '../internal/base/board-connection.ts';
import { ViewSelection } from '../internal/card/view-selection.ts';
import type { LinkOptions } from './link-options.ts';

/** What the options `selects` and `link` returned. */
interface Declaration {
  request?: ViewRequest;
  link?: CardOptions['link'];
}

/**
 * Adapts an extension's `selects` and `link` options to a `ViewSelection`. Every extension has one, even if it does not
 * select, because registering as a view is also what gives it an id on the board.
 */
export class LinkSelection {
  readonly viewSelection: ViewSelection;

  readonly #options: LinkOptions<unknown>;
  /** Stands in for the element in `ViewSelection`, since the id can come from the `name` option. */
  readonly #identity = { id: '', localName: '' };
  /** The options are read again on every render. Comparing JSON keeps an unchanged one from causing another render. */
  readonly #declaration = new Signal.State<Declaration>({}, { equals: sameJson });

  constructor(connection: BoardConnection, options: LinkOptions<unknown>) {
    this.#options = options;
    const resolvedView = new Signal.Computed(() => {
      const { graph } = connection;
      const { request } = this.#declaration.get();
      if (!graph || !request) throw new Idle();
      return resolveView(graph, toViewColumns(request));
    });
    this.viewSelection = new ViewSelection(this.#identity, {
      graph: () => connection.graph,
      scopes: () => connection.scopeNames,
      options: () => {
        const { request, link } = this.#declaration.get();
        return { link: request ? link : 'none' };
      },
      resolvedView: () => resolvedView.get(),
    });
  }

  /** Whether the extension has said which rows it selects from. */
  get canSelect(): boolean {
    return !!this.#declaration.get().request;
  }

  /** Registers the extension as a view, under `id` if that is free. Returns the function that unregisters it. */
  enter(graph: Graph, id: string, tag: string): () => void {
    this.#identity.id = id;
    this.#identity.localName = tag;
    this.readOptions();
    return this.viewSelection.enter(graph);
  }

  /** Calls `selects` and `link` again. If either throws, the extension selects nothing for now. */
  readOptions(): void {
    const { selects, link } = this.#options;
    const outcome = attempt(() => ({ request: selects?.(), link: link?.() ?? undefined }));
    this.#declaration.set(outcome.value ?? {});
  }
}
