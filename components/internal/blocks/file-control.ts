import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { isFileSpec } from '../../../src/blocks/fields.ts';
import type { Stack } from '../../../src/blocks/stack.ts';
import { Uploads } from '../../../src/blocks/uploads.ts';
import { text } from '../../../src/i18n/text.ts';
import { attempt, error, warning, type Problem } from '../../../src/reactive/outcome.ts';
import { PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { readingChoices } from '../controls/reading-choices.ts';

type Setting = [name: ReturnType<typeof readingChoices>[0][0] | 'delimiter', options: [string, string][]];

/** A reader's advice names attributes, and the viewer has controls. */
const forViewer = (warning: string) =>
  warning.replace(/\b[Ss]et (date-format|decimal|sheet)\b.*$/, `Say which under “${text('readAs')}”.`);

const delimiters = (): Setting => [
  'delimiter',
  [
    ['', text('automatic')],
    [',', 'a,b'],
    [';', 'a;b'],
    ['tab', 'a ⇥ b'],
    ['|', 'a|b'],
  ],
];

/** Takes a file, by a button or a drop, and lets the viewer say how it is read. */
export class FileControl extends PartElement {
  static override kind = 'crossdeck-file';

  @property({ attribute: false }) value: unknown;
  @property({ attribute: false }) set!: (value: unknown) => void;
  @property({ attribute: false }) stack!: Stack;
  @state() private problems: Problem[] = [];

  #take(file: File | undefined): void {
    const { graph } = this.stack;
    const taken = async (chosen: File) => {
      const { spec, isKept } = await Uploads.of(graph).add(chosen);
      this.problems = isKept
        ? []
        : [warning("The browser's storage is full or blocked, so the file must be chosen again after a reload.")];
      // The same file, chosen again, is read as it was.
      if (!isFileSpec(this.value) || this.value.sha256 !== spec.sha256) this.set(spec);
    };
    if (file) {
      graph.activity.track(
        taken(file).catch(
          (cause: Error) => (this.problems = [error(`${file.name} could not be read. ${cause.message}`)]),
        ),
      );
    }
  }

  protected override render() {
    const file = isFileSpec(this.value) ? this.value : undefined;
    const source = file && attempt(() => Uploads.of(this.stack.graph).sourceOf(file)).value;
    const warnings = source?.table?.warnings ?? [];
    const chosen = (event: Event) => {
      const input = event.target as HTMLInputElement;
      this.#take(input.files?.[0]);
      input.value = '';
    };
    const setting = ([name, options]: Setting) =>
      html`<label class="entry"
        ><span class="caption">${text(name)}</span
        ><select
          class="field"
          @change=${(event: Event) => this.set({ ...file, [name]: (event.target as HTMLSelectElement).value || undefined })}
        >
          ${options.map(([value, label]) => html`<option value=${value} .selected=${live(value === (file?.[name] ?? ''))}>${label}</option>`)}
        </select></label
      >`;
    return html`<div
        class="drop"
        @dragover=${(event: Event) => event.preventDefault()}
        @drop=${(event: DragEvent) => (event.preventDefault(), this.#take(event.dataTransfer?.files[0]))}
      >
        <span class="clip ${file ? '' : 'muted'}">${file?.name ?? text('dropHere')}</span>
        <button class="link" type="button" @click=${() => this.querySelector('input')?.click()}>
          ${text(source ? 'chooseAnother' : 'chooseFile')}
        </button>
        <input type="file" hidden @change=${chosen} />
      </div>
      ${renderProblems([...this.problems, ...warnings.map((words) => warning(forViewer(words)))])}
      ${
        source
          ? html`<details ?open=${warnings.length > 0 || !!source.failure.get()}>
              <summary class="hint muted">${text('readAs')}</summary>
              <div class="entries">${[...readingChoices(source.table?.sheets ?? []), delimiters()].map(setting)}</div>
            </details>`
          : nothing
      }`;
  }
}
