import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { FileSpec } from '../../../src/blocks/definitions.ts';
import { isFileSpec } from '../../../src/blocks/fields.ts';
import type { Stack } from '../../../src/blocks/stack.ts';
import { Uploads } from '../../../src/blocks/uploads.ts';
import type { Source } from '../../../src/board/sources/source.ts';
import { text } from '../../../src/i18n/text.ts';
import { attempt, error, warning, type Problem } from '../../../src/reactive/outcome.ts';
import { PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { readingChoices } from '../controls/reading-choices.ts';

type ReadSetting = [name: 'sheet' | 'dateFormat' | 'decimal' | 'delimiter', options: [value: string, label: string][]];

const NOT_STORED_MESSAGE = "The browser's storage is full or blocked, so the file must be chosen again after a reload.";

/** A file reader's warning tells a page's author which attribute to set. This points the viewer to the controls instead. */
function rewordForViewer(message: string): string {
  return message.replace(/\b[Ss]et (date-format|decimal|sheet)\b.*$/, `Say which under “${text('readAs')}”.`);
}

function delimiterSetting(): ReadSetting {
  return [
    'delimiter',
    [
      ['', text('automatic')],
      [',', 'a,b'],
      [';', 'a;b'],
      ['tab', 'a ⇥ b'],
      ['|', 'a|b'],
    ],
  ];
}

/** The control of a `file` field. The viewer chooses or drops a file, and can correct how it is read. */
export class FileControl extends PartElement {
  static override kind = 'crossdeck-file';

  @property({ attribute: false }) value: unknown;
  @property({ attribute: false }) set!: (value: unknown) => void;
  @property({ attribute: false }) stack!: Stack;
  @state() private problems: Problem[] = [];

  async #upload(file: File): Promise<void> {
    try {
      const { spec, isKept } = await Uploads.of(this.stack.graph).add(file);
      this.problems = isKept ? [] : [warning(NOT_STORED_MESSAGE)];

      // Choosing the same file again keeps the settings with which it is read.
      const isSameFile = isFileSpec(this.value) && this.value.sha256 === spec.sha256;
      if (!isSameFile) this.set(spec);
    } catch (cause) {
      this.problems = [error(`${file.name} could not be read. ${(cause as Error).message}`)];
    }
  }

  #useFile(file: File | undefined): void {
    if (file) this.stack.graph.activity.track(this.#upload(file));
  }

  #onFileChosen(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.#useFile(input.files?.[0]);
    input.value = '';
  }

  #onDrop(event: DragEvent): void {
    event.preventDefault();
    this.#useFile(event.dataTransfer?.files[0]);
  }

  #renderSetting(file: FileSpec, [name, options]: ReadSetting) {
    const onChange = (event: Event) => {
      const { value } = event.target as HTMLSelectElement;
      this.set({ ...file, [name]: value || undefined });
    };
    const selected = file[name] ?? '';
    const renderOption = ([value, label]: [string, string]) =>
      html`<option value=${value} .selected=${live(value === selected)}>${label}</option>`;

    return html`<label class="entry"
      ><span class="caption">${text(name)}</span
      ><select class="field" @change=${onChange}>
        ${options.map(renderOption)}
      </select></label
    >`;
  }

  #renderSettings(file: FileSpec, source: Source) {
    const needsAttention = !!source.table?.warnings?.length || !!source.failure.get();
    const settings = [...readingChoices(source.table?.sheets ?? []), delimiterSetting()];
    return html`<details ?open=${needsAttention}>
      <summary class="hint muted">${text('readAs')}</summary>
      <div class="entries">${settings.map((setting) => this.#renderSetting(file, setting))}</div>
    </details>`;
  }

  protected override render() {
    const file = isFileSpec(this.value) ? this.value : undefined;
    const source = file && attempt(() => Uploads.of(this.stack.graph).sourceOf(file)).value;
    const readerWarnings = (source?.table?.warnings ?? []).map((message) => warning(rewordForViewer(message)));

    return html`<div class="drop" @dragover=${(event: Event) => event.preventDefault()} @drop=${this.#onDrop}>
        <span class="clip ${file ? '' : 'muted'}">${file?.name ?? text('dropHere')}</span>
        <button class="link" type="button" @click=${() => this.querySelector('input')?.click()}>
          ${text(source ? 'chooseAnother' : 'chooseFile')}
        </button>
        <input type="file" hidden @change=${this.#onFileChosen} />
      </div>
      ${renderProblems([...this.problems, ...readerWarnings])}
      ${file && source ? this.#renderSettings(file, source) : nothing}`;
  }
}
