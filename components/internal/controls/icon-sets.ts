import { html } from 'lit';
import { findIcon, iconToSvg, type IconSet } from '../../../src/dashboard/icons.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { settings } from '../base/settings.ts';

/** Styles are inline, because an icon can be placed in any shadow root, or in the page. */
const BOX_STYLE = 'display: inline-block; flex: none; width: 1.15em; height: 1.15em; vertical-align: -0.2em';

const parsedScripts = new WeakMap<Element, IconSet[]>();

/** The icon sets that a build has embedded in the page. */
function embeddedIconSets(): IconSet[] {
  const script = document.querySelector('script#crossdeck-icons');
  if (!script) return [];
  let sets = parsedScripts.get(script);
  if (!sets) {
    sets = attempt(() => JSON.parse(script.textContent ?? '') as IconSet[]).value ?? [];
    parsedScripts.set(script, sets);
  }
  return sets;
}

/**
 * Renders an icon of a registered set, such as `ph:users`. It is drawn as a CSS image, so no script in a set can run.
 * An unknown icon is an empty frame, with the error as its title.
 */
export function renderNamedIcon(name: string | undefined) {
  if (!name) return undefined;
  const markup = attempt(() => {
    const sets = [...(settings.get().icons ?? []), ...embeddedIconSets()];
    return iconToSvg(findIcon(sets, name));
  });
  if (markup.status !== 'ready') {
    const style = `${BOX_STYLE}; outline: 1px dashed; outline-offset: -2px`;
    return html`<span part="icon" title=${markup.message} .style=${style}></span>`;
  }

  // An image cannot inherit the text colour. So an icon that wants it becomes a mask over that colour.
  const image = `url("data:image/svg+xml,${encodeURIComponent(markup.value)}") center / contain no-repeat`;
  const paint = markup.value.includes('currentColor')
    ? `mask: ${image}; background: currentColor; forced-color-adjust: preserve-parent-color`
    : `background: ${image}`;
  return html`<span part="icon" .style=${`${BOX_STYLE}; ${paint}; print-color-adjust: exact`}></span>`;
}
