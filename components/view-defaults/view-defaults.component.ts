import { ContextProvider } from '@lit/context';
import type { Problem } from '../../src/reactive/outcome.ts';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { announceProvider, defaultsContext } from '../internal/base/context.ts';
import { ChartOptionsElement } from '../internal/card/chart-options.ts';

/**
 * Sets default options for the charts, tables and value boxes inside it. If several are nested, the nearest one that
 * sets an option wins. The defaults from `configure()` apply last.
 *
 * @tag view-defaults
 * @slot - The views, which are laid out as on a board.
 */
export class ViewDefaults extends ChartOptionsElement {
  static override styles = containerStyles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  readonly #arrangement = new Arrangement(this);

  constructor() {
    super();
    const defaults = { option: (name: string) => this.#resolveOption(name) };
    new ContextProvider(this, { context: defaultsContext, initialValue: defaults });
  }

  #resolveOption(name: string): unknown {
    if (!ViewDefaults.elementProperties.has(name)) return undefined;
    return this.elementOptions()[name] ?? this.defaults?.option(name);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
  }

  /** There is nothing to start: it needs no board, and can even wrap one. The views report any invalid option. */
  protected enter(): void {}

  protected problems(): Problem[] {
    return [];
  }

  /** Defaults are for many views, of which only some need to use them. */
  protected override optionWarnings(): string[] {
    return [];
  }

  protected override render() {
    return this.#arrangement.render([]);
  }
}
