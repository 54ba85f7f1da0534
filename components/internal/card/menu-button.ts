import type { ReactiveElement } from 'lit';
import type { Graph } from '../../../src/board/graph.ts';
import type { Exportable } from '../../../src/export/export.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../../src/reactive/lazy.ts';
import { tool } from '../base/icons.ts';
import { part } from '../base/part-element.ts';
import { Popup } from '../controls/popup.ts';
import { ViewMenu } from './view-menu.ts';

const exporting = lazy(() => import('../../../src/export/export.ts'));

export const codeOf = async (view: Exportable, graph: Graph | undefined, language: string) =>
  (await (await whenLoaded(exporting)).exportOfView(graph, view, language)).code;

/** The button that opens a view's menu. */
export class MenuButton {
  readonly #popup: Popup;

  constructor(readonly view: ViewMenu['view'] & ReactiveElement) {
    this.#popup = new Popup(view, 'bottom-end');
  }

  /** @param own gives the items that only this kind of view has. */
  render(heading: string, place: () => [Graph | undefined, string[], Formats], own?: () => ViewMenu['own']) {
    const popup = this.#popup;
    const label = `${text('menu')}: ${heading}`;
    return [
      tool('more', label, (event) => popup.toggle('menu', event), !!popup.key),
      popup.render(label, () =>
        part(ViewMenu, { view: this.view, heading, place: place(), own: own?.(), close: () => popup.close() }),
      ),
    ];
  }
}
