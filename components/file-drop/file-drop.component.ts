import type { PropertyValues } from 'lit';
import type { SourceSpec } from '../../src/board/sources/source.ts';
import { part } from '../internal/base/part-element.ts';
import { SourceElement } from '../internal/base/source-element.ts';
import { DropZone } from './drop-zone.ts';
import { styles } from './file-drop.styles.ts';

/**
 * A source whose file the viewer drops or chooses. It shows the inferred column types, and lets the viewer correct
 * them. The file never leaves the browser. The element has the attribute `loaded` once it has a table.
 *
 * @tag file-drop
 * @csspart card - The element's box.
 * @csspart zone - The area where a file is dropped.
 * @csspart preview - The columns, with their types and first values.
 * @csspart problem - An error, or a warning about the file.
 */
export class FileDrop extends SourceElement {
  static override styles = styles;

  /** The viewer's corrections for the current file. They override the attributes. */
  #corrections: Partial<SourceSpec> = {};

  protected origin(): Partial<SourceSpec> {
    return { data: this.data, ...this.#corrections };
  }

  readonly #changeSpec = (changes: Partial<SourceSpec>) => {
    if (changes.data) {
      this.#corrections = {};
      this.data = changes.data;
    } else {
      this.#corrections = { ...this.#corrections, ...changes };
    }
    // Reported as a change of a property, because only that makes the element declare its source again.
    this.requestUpdate('corrections', {});
  };

  protected override update(changed: PropertyValues): void {
    this.toggleAttribute('loaded', !!this.source?.table);
    super.update(changed);
  }

  protected override render() {
    const { source, problemsToRender: problems } = this;
    if (!source) return super.render();
    return part(DropZone, { source, problems, formats: this.formatsFor(), changeSpec: this.#changeSpec });
  }
}
