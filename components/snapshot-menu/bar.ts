import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Board } from '../../src/api/board.ts';
import { text } from '../../src/i18n/text.ts';
import { error, warning, type Problem } from '../../src/reactive/outcome.ts';
import { VERSION, type BoardState } from '../../src/state/document.ts';
import { MAX_STATE, refusal } from '../../src/state/validate.ts';
import { icon, tool } from '../internal/base/icons.ts';
import { PartElement } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { save } from '../internal/export/download.ts';
import { addressWith, pack } from '../internal/saved-state/stored.ts';
import { sheet } from './snapshot-menu.styles.ts';
import { Snapshots, type Snapshot } from './snapshots.ts';

const saveJson = (document: object, name: string) =>
  save(new Blob([JSON.stringify(document, null, 2)], { type: 'application/json' }), name, 'json');

/** The buttons, and their menu. */
export class Bar extends PartElement {
  static override kind = 'crossdeck-snapshots';
  static override sheet = sheet;

  @property({ attribute: false }) host!: HTMLElement & { board: Board };
  @state() private problems: Problem[] = [];
  @state() private renaming?: string;
  /** The link that was made last, and whether the clipboard took it. */
  @state() private link?: { address: string; isCopied: boolean };

  readonly #popup = new Popup(this);
  #snapshots!: Snapshots;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('host')) this.#snapshots = new Snapshots(this.host);
  }

  /** Runs an action, and shows why it failed, or what it had to skip. */
  async #try(act: () => unknown): Promise<void> {
    Object.assign(this, { problems: [], link: undefined });
    try {
      this.problems = ((await act()) as { skipped?: string[] } | undefined)?.skipped?.map(warning) ?? [];
    } catch (cause) {
      this.problems = [error((cause as Error).message)];
    }
  }

  #restore(state: BoardState | string | Promise<string>): Promise<void> {
    return this.#try(async () => {
      const restored = await this.host.board.restoreState(await state);
      if (!restored.skipped.length) this.#popup.close();
      return restored;
    });
  }

  #change(edit: (snapshots: Snapshot[]) => Snapshot[]): void {
    this.#snapshots.change(edit);
    this.renaming = undefined;
    this.querySelector('input')?.focus();
    this.requestUpdate();
  }

  /** A form for a name, which must be new. */
  #nameForm(label: string, before: string, use: (name: string) => void) {
    const submit = (event: SubmitEvent) => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      const name = String(new FormData(form).get('name')).trim();
      const isTaken = name !== before && this.#snapshots.list().some((each) => each.name === name);
      this.problems = isTaken ? [error(text('nameTaken'))] : [];
      if (!name || isTaken) return;
      form.reset();
      use(name);
    };
    return html`<form @submit=${submit}>
      <input
        class="field"
        name="name"
        maxlength="100"
        autocomplete="off"
        aria-label=${label}
        placeholder=${label}
        value=${before}
      /><button class="link">${text('save')}</button>
    </form>`;
  }

  #row({ name, state }: Snapshot) {
    const rename = (to: string) =>
      this.#change((all) => all.map((each) => (each.name === name ? { ...each, name: to } : each)));
    if (this.renaming === name) return html`<li>${this.#nameForm(text('rename', { name }), name, rename)}</li>`;
    const edit = async () => {
      this.renaming = name;
      await this.updateComplete;
      this.querySelector<HTMLInputElement>('li input')?.focus();
      this.querySelector<HTMLInputElement>('li input')?.select();
    };
    return html`<li>
      <button type="button" @click=${() => this.#restore(state)}><span class="clip">${name}</span></button>
      ${tool('pen', text('rename', { name }), edit)}${tool('close', text('remove', { name }), () => this.#change((all) => all.filter((each) => each.name !== name)))}
    </li>`;
  }

  async #copyLink(): Promise<void> {
    const address = addressWith(this.host, await pack(this.host.board.saveState()));
    const isCopied = await navigator.clipboard?.writeText(address).then(
      () => true,
      () => false,
    );
    this.link = { address, isCopied };
  }

  #upload({ target }: Event): void {
    const input = target as HTMLInputElement;
    const [file] = input.files ?? [];
    input.value = '';
    if (file) {
      void this.#restore(file.size > 4 * MAX_STATE ? Promise.reject(refusal('It is larger than 5 MB.')) : file.text());
    }
  }

  #menu() {
    const { board } = this.host;
    const snapshots = this.#snapshots.list();
    const { fault } = this.#snapshots;
    const action = (label: Parameters<typeof text>[0], act: () => unknown) =>
      html`<button type="button" @click=${act}>${text(label)}</button>`;
    const forTeal = async () => {
      const saved = await board.saveTealFilters();
      saveJson(saved.filters, 'teal filters');
      return saved;
    };
    return html`
      ${this.#nameForm(text('snapshotName'), '', (name) => this.#change((all) => [...all, { name, state: board.saveState() }]))}
      ${
        snapshots.length
          ? html`<ul>
              ${repeat(
                snapshots,
                ({ name }) => name,
                (each) => this.#row(each),
              )}
            </ul>`
          : html`<div class="note muted">${text('noSnapshots')}</div>`
      }
      <div class="actions">
        ${action('resetBoard', () => this.#restore({ version: VERSION }))}
        ${action('copyLink', () => this.#try(() => this.#copyLink()))}
        ${action('downloadState', () => saveJson(board.saveState(), `${document.title} state`))}
        ${action('downloadTeal', () => this.#try(forTeal))}
        ${action('upload', () => this.querySelector<HTMLElement>('[type=file]')?.click())}
        <input type="file" accept=".json,application/json" hidden @change=${this.#upload} />
      </div>
      <div class="note muted" role="status">${this.link?.isCopied ? text('linkCopied') : nothing}</div>
      ${this.link ? html`<input class="field" readonly aria-label=${text('copyLink')} .value=${this.link.address} />` : nothing}
      ${renderProblems([...this.problems, ...(fault ? [warning(fault)] : [])])}
    `;
  }

  protected override render() {
    const { board } = this.host;
    const step = (name: 'undo' | 'redo', isPossible: boolean) =>
      html`<button
        class="tool"
        type="button"
        aria-label=${text(name)}
        title=${text(name)}
        aria-disabled=${!isPossible}
        @click=${() => board[name]()}
      >
        ${icon(name)}
      </button>`;
    const toggle = (event: Event) => {
      Object.assign(this, { problems: [], link: undefined, renaming: undefined });
      this.#popup.toggle('menu', event);
    };
    return html`<div class="bar" part="card">
        ${step('undo', board.canUndo)}${step('redo', board.canRedo)}
        <button class="link" type="button" aria-haspopup="dialog" aria-expanded=${!!this.#popup.key} @click=${toggle}>
          ${text('snapshots')}${icon('down')}
        </button>
      </div>
      ${this.#popup.render(text('snapshots'), () => this.#menu())}`;
  }
}
