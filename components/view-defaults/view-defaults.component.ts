import { ContextProvider } from '@lit/context';
import type { Problem } from '../../src/reactive/outcome.ts';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { announceProvider, defaultsContext } from '../internal/base/context.ts';
import { ChartOptionsElement } from '../internal/card/chart-options.ts';

/**
 * Gives its options to the charts, tables and value boxes inside it that do not set them. The nearest one that has an
 * option wins, and `configure()` comes after them all.
 *
 * @tag view-defaults
 * @slot - The views, laid out as a board's are.
 */
export class ViewDefaults extends ChartOptionsElement {
  static override styles = containerStyles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  readonly #arrangement = new Arrangement(this);

  constructor() {
    super();
    const option = (name: string) =>
      ViewDefaults.elementProperties.has(name) ? (this.ownOptions()[name] ?? this.defaults?.option(name)) : undefined;
    new ContextProvider(this, { context: defaultsContext, initialValue: { option } });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
  }

  /** It asks nothing of a board, and can stand around one. The views report options that are wrong. */
  protected enter(): void {}

  protected problems(): Problem[] {
    return [];
  }

  protected override render() {
    return this.#arrangement.render([]);
  }
}
