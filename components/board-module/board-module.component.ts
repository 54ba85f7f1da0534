import { html, nothing, unsafeCSS, type CSSResult } from 'lit';
import { property } from 'lit/decorators.js';
import {
  getModuleDefinition,
  modules,
  resolveNeeds,
  type ModuleContext,
  type ModuleDefinition,
} from '../../src/extend/modules.ts';
import { attempt } from '../../src/reactive/outcome.ts';
import { parseJson } from '../../src/util/attributes.ts';
import { BoardController } from '../extend/controller.ts';
import { cardStyles } from '../extend/helpers.ts';
import { SignalElement } from '../internal/base/signal-element.ts';
import { adoptStyleSheet, removeStyleSheet } from '../internal/base/style-sheets.ts';

const CARD_HEIGHT = 160;

/**
 * Shows a module that was registered with `defineModule`, in a card. If the module fails, the card shows its error, and
 * the rest of the board keeps working.
 *
 * @tag board-module
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - The module's selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - The card's title.
 * @csspart clear - The chip that clears the selection.
 * @csspart loading - The placeholder that shows while the data loads.
 * @csspart empty - The message that shows when no rows pass the filters.
 * @csspart problem - An error message.
 */
export class BoardModule extends SignalElement {
  static override styles = cardStyles;

  /** The id of the module. */
  @property() name?: string;
  /** The module's options, as JSON. */
  @property() options?: string | Record<string, unknown>;
  /** The title. The default is the module's title. */
  @property() heading?: string;
  /** How its selection affects the other views. The default is `filter`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** The id of its board, if the element is not inside that board. */
  @property() board?: string;

  readonly #controller: BoardController<{ name?: string; result: unknown }> = new BoardController(this, {
    // The result carries the module's name, so that after a change of `name` the new module never renders it.
    ask: (board) => ({ name: this.name, result: this.#definition.ask?.(board, this.#context) }),
    needs: () => resolveNeeds(this.#definition, this.#context.options),
    selects: () => this.#definition.selects,
    link: () => this.link,
    title: () => modules.all.get(this.name ?? '')?.title ?? '<board-module>',
    name: () => this.name,
    whenShown: true,
  });

  #moduleStyles?: CSSResult;
  /** The module whose CSS is in `#moduleStyles`. */
  #styledModule?: ModuleDefinition;

  get #definition(): ModuleDefinition {
    return getModuleDefinition(this.name ?? '');
  }

  get #context(): ModuleContext {
    const controller = this.#controller;
    return {
      options: parseJson(this.options, 'options') ?? {},
      get saved() {
        return controller.saved;
      },
      get received() {
        return controller.received;
      },
      get selection() {
        return controller.selection;
      },
      write: controller.write,
      save: (value) => controller.save(value),
      select: (conditions) => {
        controller.selection = conditions;
      },
      send: (to, value, options) => controller.send(to, value, options),
    };
  }

  /** Returns a script whose `result` holds the rows of each of the module's queries. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return this.#controller.code(language);
  }

  #applyModuleStyles(definition: ModuleDefinition | undefined): void {
    if (definition === this.#styledModule) return;
    this.#styledModule = definition;

    if (this.#moduleStyles) removeStyleSheet(this.renderRoot, this.#moduleStyles);
    const { styles = '' } = definition ?? {};
    this.#moduleStyles = unsafeCSS(typeof styles === 'string' ? styles : styles.cssText);
    adoptStyleSheet(this.renderRoot, this.#moduleStyles);
  }

  protected override render() {
    const definition = attempt(() => this.#definition).value;
    this.#applyModuleStyles(definition);

    const heading = this.heading ?? definition?.title ?? this.name ?? '';
    const card = this.#controller.card({ heading, height: CARD_HEIGHT }, ({ name, result }) =>
      name === this.name ? definition?.render(result, this.#context) : nothing,
    );
    return html`${card}`;
  }
}
