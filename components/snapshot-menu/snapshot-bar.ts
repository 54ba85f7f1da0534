import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Board } from '../../src/api/board.ts';
import { text, type TextKey } from '../../src/i18n/text.ts';
import { error, warning, type Problem } from '../../src/reactive/outcome.ts';
import { STATE_VERSION, type BoardState } from '../../src/state/document.ts';
import { MAX_STATE_LENGTH, restoreError } from '../../src/state/validate.ts';
import { icon, iconButton } from '../internal/base/icons.ts';
import { PartElement } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { downloadFile } from '../internal/export/download.ts';
import { encodeState } from '../internal/saved-state/encoding.ts';
import { urlWithState } from '../internal/saved-state/url.ts';
import { SnapshotStore, type Snapshot } from './snapshot-store.ts';

/** `MAX_STATE_LENGTH` counts characters, and a character takes up to four bytes. A larger file is refused without being read. */
const MAX_FILE_BYTES = 4 * MAX_STATE_LENGTH;

/** What an action of the menu resolves to. `skipped` describes the parts of a state that it had to leave out. */
type ActionResult = { skipped?: string[] } | undefined;

function downloadJson(content: object, fileName: string) {
  return downloadFile(new Blob([JSON.stringify(content, null, 2)], { type: 'application/json' }), fileName, 'json');
}

function renderAction(label: TextKey, onClick: () => unknown) {
  return html`<button type="button" @click=${onClick}>${text(label)}</button>`;
}

/** The content of a `<snapshot-menu>`: the undo and redo buttons, and the menu. */
export class SnapshotBar extends PartElement {
  static override kind = 'crossdeck-snapshots';

  /** The `<data-board>`. */
  @property({ attribute: false }) host!: HTMLElement & { board: Board };

  /** The errors and warnings of the last action. */
  @state() private problems: Problem[] = [];
  /** The name of the snapshot that is being renamed. */
  @state() private renaming?: string;
  /** The link that was just created. It is also shown in a field, because the clipboard may refuse it. */
  @state() private link?: { url: string; isCopied: boolean };

  readonly #popup = new Popup(this);
  #store!: SnapshotStore;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('host')) this.#store = new SnapshotStore(this.host);
  }

  #clearMessages(): void {
    this.problems = [];
    this.link = undefined;
  }

  /** Runs an action, and shows why it failed or what it had to skip. */
  async #runAction(action: () => Promise<unknown>): Promise<void> {
    this.#clearMessages();
    try {
      const result = (await action()) as ActionResult;
      this.problems = result?.skipped?.map(warning) ?? [];
    } catch (cause) {
      this.problems = [error((cause as Error).message)];
    }
  }

  #restore(state: BoardState | string | Promise<string>): Promise<void> {
    return this.#runAction(async () => {
      const result = await this.host.board.restoreState(await state);
      // The menu stays open if it has warnings to show.
      if (!result.skipped.length) this.#popup.close();
      return result;
    });
  }

  #updateSnapshots(edit: (snapshots: Snapshot[]) => Snapshot[]): void {
    this.#store.update(edit);
    this.renaming = undefined;
    this.querySelector('input')?.focus();
    this.requestUpdate();
  }

  #addSnapshot(name: string): void {
    this.#updateSnapshots((snapshots) => [...snapshots, { name, state: this.host.board.saveState() }]);
  }

  #removeSnapshot(name: string): void {
    this.#updateSnapshots((snapshots) => snapshots.filter((snapshot) => snapshot.name !== name));
  }

  #renameSnapshot(oldName: string, name: string): void {
    this.#updateSnapshots((snapshots) =>
      snapshots.map((snapshot) => (snapshot.name === oldName ? { ...snapshot, name } : snapshot)),
    );
  }

  async #startRenaming(name: string): Promise<void> {
    this.renaming = name;
    await this.updateComplete;
    const input = this.querySelector<HTMLInputElement>('li input');
    input?.focus();
    input?.select();
  }

  async #copyLink(): Promise<void> {
    const url = urlWithState(this.host, await encodeState(this.host.board.saveState()));
    const isCopied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    this.link = { url, isCopied };
  }

  async #downloadTealFilters(): Promise<ActionResult> {
    const result = await this.host.board.saveTealFilters();
    downloadJson(result.filters, 'teal filters');
    return result;
  }

  #onUpload(event: Event): void {
    const input = event.target as HTMLInputElement;
    const [file] = input.files ?? [];
    input.value = '';
    if (!file) return;

    const json = file.size > MAX_FILE_BYTES ? Promise.reject(restoreError('It is larger than 5 MB.')) : file.text();
    void this.#restore(json);
  }

  #toggleMenu(event: Event): void {
    this.#clearMessages();
    this.renaming = undefined;
    this.#popup.toggle('menu', event);
  }

  /** A form for a snapshot's name. It refuses an empty name, and one that another snapshot has. */
  #renderNameForm(label: string, currentName: string, onName: (name: string) => void) {
    const onSubmit = (event: SubmitEvent) => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      const name = String(new FormData(form).get('name')).trim();
      const isTaken = name !== currentName && this.#store.list().some((snapshot) => snapshot.name === name);
      this.problems = isTaken ? [error(text('nameTaken'))] : [];
      if (!name || isTaken) return;

      form.reset();
      onName(name);
    };

    return html`<form @submit=${onSubmit}>
      <input
        class="field"
        name="name"
        maxlength="100"
        autocomplete="off"
        aria-label=${label}
        placeholder=${label}
        value=${currentName}
      /><button class="link">${text('save')}</button>
    </form>`;
  }

  #renderSnapshot({ name, state }: Snapshot) {
    const renameLabel = text('rename', { name });
    if (this.renaming === name) {
      const form = this.#renderNameForm(renameLabel, name, (newName) => this.#renameSnapshot(name, newName));
      return html`<li>${form}</li>`;
    }

    const renameButton = iconButton('pen', renameLabel, () => this.#startRenaming(name));
    const removeButton = iconButton('close', text('remove', { name }), () => this.#removeSnapshot(name));
    return html`<li>
      <button type="button" @click=${() => this.#restore(state)}><span class="clip">${name}</span></button>
      ${renameButton}${removeButton}
    </li>`;
  }

  #renderSnapshotList(snapshots: Snapshot[]) {
    if (!snapshots.length) return html`<div class="note muted">${text('noSnapshots')}</div>`;
    return html`<ul>
      ${repeat(
        snapshots,
        ({ name }) => name,
        (snapshot) => this.#renderSnapshot(snapshot),
      )}
    </ul>`;
  }

  #renderMenu() {
    const { link } = this;
    const snapshots = this.#store.list();
    const { storageWarning } = this.#store;
    const problems = storageWarning ? [...this.problems, warning(storageWarning)] : this.problems;

    return html`
      ${this.#renderNameForm(text('snapshotName'), '', (name) => this.#addSnapshot(name))}
      ${this.#renderSnapshotList(snapshots)}
      <div class="actions">
        ${renderAction('resetBoard', () => this.#restore({ version: STATE_VERSION }))}
        ${renderAction('copyLink', () => this.#runAction(() => this.#copyLink()))}
        ${renderAction('downloadState', () => downloadJson(this.host.board.saveState(), `${document.title} state`))}
        ${renderAction('downloadTeal', () => this.#runAction(() => this.#downloadTealFilters()))}
        ${renderAction('upload', () => this.querySelector<HTMLElement>('[type=file]')?.click())}
        <input type="file" accept=".json,application/json" hidden @change=${this.#onUpload} />
      </div>
      <div class="note muted" role="status">${link?.isCopied ? text('linkCopied') : nothing}</div>
      ${link ? html`<input class="field" readonly aria-label=${text('copyLink')} .value=${link.url} />` : nothing}
      ${renderProblems(problems)}
    `;
  }

  #renderHistoryButton(action: 'undo' | 'redo', isEnabled: boolean) {
    return html`<button
      class="tool"
      type="button"
      aria-label=${text(action)}
      title=${text(action)}
      aria-disabled=${!isEnabled}
      @click=${() => this.host.board[action]()}
    >
      ${icon(action)}
    </button>`;
  }

  protected override render() {
    const { board } = this.host;
    return html`<div class="bar" part="card">
        ${this.#renderHistoryButton('undo', board.canUndo)}${this.#renderHistoryButton('redo', board.canRedo)}
        <button
          class="link"
          type="button"
          aria-haspopup="dialog"
          aria-expanded=${!!this.#popup.key}
          @click=${this.#toggleMenu}
        >
          ${text('snapshots')}${icon('down')}
        </button>
      </div>
      ${this.#popup.render(text('snapshots'), () => this.#renderMenu())}`;
  }
}
