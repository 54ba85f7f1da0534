import { css, html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { error, type Problem } from '../../src/board/outcome.ts';
import type { Texts } from '../../src/text/english.ts';
import { text } from '../../src/text/text.ts';
import { save } from '../shared/download.ts';
import { icon, type IconName } from '../shared/icons.ts';
import { PartElement } from '../shared/part-element.ts';
import { renderProblems } from '../shared/problems.ts';

type Format = 'csv' | 'svg' | 'png';

/** The size that the viewer last chose, in any card. */
const size = { width: 1280, height: 720 };

/** A chart's menu: its data as a table, downloads, and full screen. */
export class CardMenu extends PartElement {
  static override kind = 'crossdeck-menu';
  static override sheet = css`
    .popup {
      width: 232px;
    }
    .crossdeck-menu {
      display: grid;
    }
    .crossdeck-menu button {
      gap: 8px;
      min-height: 28px;
    }
    .dimensions {
      display: flex;
      align-items: center;
      gap: 6px;
      padding: 4px 6px;
    }
  `;

  @property({ attribute: false }) card!: HTMLElement & {
    toBlob(format: Format, size: { width: number; height: number }): Promise<Blob>;
  };
  @property({ attribute: false }) heading = '';
  @property({ attribute: false }) showsTable = false;
  @property({ attribute: false }) toggleTable!: () => void;
  @property({ attribute: false }) close!: () => void;
  @state() private problems: Problem[] = [];

  /** The menu stays open where an action fails, and says why. */
  #item(symbol: IconName, label: keyof Texts, act: () => unknown) {
    const run = async () => {
      try {
        await act();
        this.close();
      } catch (cause) {
        this.problems = [error((cause as Error).message)];
      }
    };
    return html`<button type="button" @click=${run}>${icon(symbol)}${text(label)}</button>`;
  }

  protected override render() {
    const { card, showsTable } = this;
    const isFull = card.matches(':fullscreen');
    const download = (format: Format) => async () => save(await card.toBlob(format, size), this.heading, format);
    const side = (name: 'width' | 'height') =>
      html`<input
        class="field"
        type="number"
        min="200"
        max="8000"
        aria-label=${text(name)}
        .value=${String(size[name])}
        @input=${(event: Event) => (size[name] = (event.target as HTMLInputElement).valueAsNumber)}
      />`;
    return [
      this.#item(showsTable ? 'chart' : 'table', showsTable ? 'showChart' : 'showTable', this.toggleTable),
      document.fullscreenEnabled
        ? this.#item('expand', isFull ? 'leaveFullScreen' : 'fullScreen', () =>
            isFull ? document.exitFullscreen() : card.requestFullscreen(),
          )
        : nothing,
      this.#item('download', 'downloadCsv', download('csv')),
      this.#item('download', 'downloadSvg', download('svg')),
      this.#item('download', 'downloadPng', download('png')),
      html`<div class="dimensions">${side('width')}×${side('height')}px</div>`,
      renderProblems(this.problems),
    ];
  }
}
