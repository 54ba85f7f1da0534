import type { ReactiveElement } from 'lit';
import type { Graph } from '../../../src/board/graph.ts';
import type { Exportable } from '../../../src/export/export.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../../src/reactive/lazy.ts';
import { iconButton } from '../base/icons.ts';
import { part } from '../base/part-element.ts';
import { Popup } from '../controls/popup.ts';
import { ViewMenu } from './view-menu.ts';

const exportModule = lazy(() => import('../../../src/export/export.ts'));

/** A script that reproduces a view's data. */
export async function exportViewCode(view: Exportable, graph: Graph | undefined, language: string): Promise<string> {
  const { exportView } = await whenLoaded(exportModule);
  const { code } = await exportView(graph, view, language);
  return code;
}

/** The button that opens a view's menu, with the popup that holds the menu. */
export class MenuButton {
  readonly #popup: Popup;

  constructor(readonly view: ViewMenu['view'] & ReactiveElement) {
    this.#popup = new Popup(view, 'bottom-end');
  }

  /**
   * The two functions are called only while the menu is open.
   *
   * @param getExtraItems returns the function that renders the items that only this kind of view has
   */
  render(
    heading: string,
    getContext: () => [graph: Graph | undefined, scopes: string[], formats: Formats],
    getExtraItems?: () => ViewMenu['extraItems'],
  ) {
    const popup = this.#popup;
    const label = `${text('menu')}: ${heading}`;
    const renderMenu = () => {
      const [graph, scopes, formats] = getContext();
      const extraItems = getExtraItems?.();
      return part(ViewMenu, {
        view: this.view,
        heading,
        graph,
        scopes,
        formats,
        extraItems,
        close: () => popup.close(),
      });
    };
    return [
      iconButton('more', label, (event) => popup.toggle('menu', event), !!popup.key),
      popup.render(label, renderMenu),
    ];
  }
}
