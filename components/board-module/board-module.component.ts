import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { moduleNamed, modules, needsOf, type ModuleContext, type ModuleDefinition } from '../../src/extend/modules.ts';
import { attempt } from '../../src/reactive/outcome.ts';
import { parseJson } from '../../src/util/attributes.ts';
import { BoardController } from '../extend/controller.ts';
import { cardStyles } from '../extend/pieces.ts';
import { SignalElement } from '../internal/base/board-element.ts';

/**
 * Shows a module that `defineModule` has added, in a card. A module that fails shows its error there, and harms no other.
 *
 * @tag board-module
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - Its title.
 * @csspart clear - The chip that clears the selection.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where no rows are kept.
 * @csspart problem - A mistake.
 */
export class BoardModule extends SignalElement {
  static override styles = cardStyles;

  /** The id of the module. */
  @property() name?: string;
  /** What the module takes, as JSON. */
  @property() options?: string | Record<string, unknown>;
  /** The title. The default is the module's. */
  @property() heading?: string;
  /** What its selection does to the other views. The default is `filter`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** The id of its board, for an element that lies outside it. */
  @property() board?: string;

  readonly #link: BoardController<{ name?: string; answer: unknown }> = new BoardController(this, {
    // The name keeps the answer of one module from being drawn by another.
    ask: (board) => ({ name: this.name, answer: this.#definition.ask?.(board, this.#context) }),
    needs: () => needsOf(this.#definition, this.#context.options),
    selects: () => this.#definition.selects,
    link: () => this.link,
    title: () => modules.all.get(this.name ?? '')?.title ?? '<board-module>',
    name: () => this.name,
    whenShown: true,
  });

  #sheet?: CSSStyleSheet;
  #styled?: ModuleDefinition;

  get #definition(): ModuleDefinition {
    return moduleNamed(this.name ?? '');
  }

  get #context(): ModuleContext {
    const link = this.#link;
    return {
      options: parseJson(this.options, 'options') ?? {},
      get saved() {
        return link.saved;
      },
      get received() {
        return link.received;
      },
      get selection() {
        return link.selection;
      },
      write: link.write,
      save: (value) => link.save(value),
      select: (conditions) => (link.selection = conditions),
      send: (to, value, options) => link.send(to, value, options),
    };
  }

  /** A script whose `result` has the rows of each query that the module asks. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return this.#link.code(language);
  }

  #style(definition: ModuleDefinition | undefined): void {
    if (definition === this.#styled) return;
    const { styles = '' } = (this.#styled = definition) ?? {};
    if (!this.#sheet) (this.renderRoot as ShadowRoot).adoptedStyleSheets.push((this.#sheet = new CSSStyleSheet()));
    this.#sheet.replaceSync(typeof styles === 'string' ? styles : styles.cssText);
  }

  protected override render() {
    const definition = attempt(() => this.#definition).value;
    this.#style(definition);
    return html`${this.#link.card(
      { heading: this.heading ?? definition?.title ?? this.name ?? '', height: 160 },
      ({ name, answer }) => (name === this.name ? definition?.render(answer, this.#context) : nothing),
    )}`;
  }
}
