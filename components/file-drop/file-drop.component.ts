import { css, type PropertyValues } from 'lit';
import type { SourceSpec } from '../../src/board/sources/source.ts';
import { part } from '../internal/base/part-element.ts';
import { SourceElement } from '../internal/base/source-element.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';
import { Zone } from './zone.ts';

/**
 * A source whose file the viewer drops or picks. It shows the types that were inferred, and lets the viewer correct
 * them. The file never leaves the page. Once it has a table, it has the attribute `loaded`.
 *
 * @tag file-drop
 * @csspart card - The box.
 * @csspart zone - Where a file is dropped.
 * @csspart preview - The columns, with their types and first values.
 * @csspart problem - A mistake, or a warning about the file.
 */
export class FileDrop extends SourceElement {
  static override styles = [
    theme,
    controls,
    surface,
    css`
      :host {
        grid-column: 1 / -1;
      }
    `,
  ];

  /** What the viewer has said about the present file. It is laid over what the page says. */
  #corrections: Partial<SourceSpec> = {};

  protected origin(): Partial<SourceSpec> {
    return { data: this.data, ...this.#corrections };
  }

  readonly #correct = (changes: Partial<SourceSpec>) => {
    this.#corrections = changes.data ? {} : { ...this.#corrections, ...changes };
    if (changes.data) this.data = changes.data;
    this.requestUpdate('corrections', {});
  };

  protected override update(changed: PropertyValues): void {
    this.toggleAttribute('loaded', !!this.source?.table);
    super.update(changed);
  }

  protected override render() {
    const { source, shownProblems: problems } = this;
    return source
      ? part(Zone, { source, problems, formats: this.formatsFor(), correct: this.#correct })
      : super.render();
  }
}
