import { html, nothing, type ReactiveElement } from 'lit';
import { error, type Problem } from '../../src/board/outcome.ts';
import type { Texts } from '../../src/text/english.ts';
import { text } from '../../src/text/text.ts';
import { icon, type IconName } from '../shared/icons.ts';
import { Popup } from '../shared/popup.ts';
import { renderProblems } from '../shared/problems.ts';

interface Actions {
  showsTable(): boolean;
  toggleTable(): void;
  download(format: 'csv' | 'svg' | 'png', size: { width: number; height: number }): Promise<void>;
}

/** A chart's menu: its data as a table, downloads, and full screen. */
export class CardMenu {
  readonly #popup: Popup;
  readonly #size = { width: 1920, height: 1080 };
  #problems: Problem[] = [];

  constructor(
    readonly card: ReactiveElement,
    readonly actions: Actions,
  ) {
    this.#popup = new Popup(card, 'bottom-end');
  }

  /** The menu stays open where an action fails, and says why. */
  #item(symbol: IconName, label: keyof Texts, act: () => unknown) {
    const run = async () => {
      try {
        this.#problems = [];
        await act();
        this.#popup.close();
      } catch (cause) {
        this.#problems = [error((cause as Error).message)];
        this.card.requestUpdate();
      }
    };
    return html`<button type="button" @click=${run}>${icon(symbol)}${text(label)}</button>`;
  }

  #items() {
    const { card, actions } = this;
    const isFull = card.matches(':fullscreen');
    const side = (name: 'width' | 'height') =>
      html`<input
        class="field"
        type="number"
        min="200"
        max="8000"
        aria-label=${text(name)}
        .value=${String(this.#size[name])}
        @input=${(event: Event) => (this.#size[name] = (event.target as HTMLInputElement).valueAsNumber)}
      />`;
    return html`
      ${actions.showsTable() ? this.#item('chart', 'showChart', actions.toggleTable) : this.#item('table', 'showTable', actions.toggleTable)}
      ${document.fullscreenEnabled ? this.#item('expand', isFull ? 'leaveFullScreen' : 'fullScreen', () => (isFull ? document.exitFullscreen() : card.requestFullscreen())) : nothing}
      ${this.#item('download', 'downloadCsv', () => actions.download('csv', { width: 200, height: 200 }))}
      ${this.#item('download', 'downloadSvg', () => actions.download('svg', this.#size))}
      ${this.#item('download', 'downloadPng', () => actions.download('png', this.#size))}
      <div class="dimensions">${side('width')}×${side('height')}px</div>
      ${renderProblems(this.#problems)}
    `;
  }

  render(heading: string) {
    const label = `${text('menu')}: ${heading}`;
    return html`<button
        class="tool"
        type="button"
        aria-label=${label}
        title=${text('menu')}
        aria-haspopup="dialog"
        aria-expanded=${!!this.#popup.key}
        @click=${(event: Event) => this.#popup.toggle('menu', event)}
      >
        ${icon('more')}
      </button>
      ${this.#popup.render(label, () => this.#items())}`;
  }
}
