import { html } from 'lit';
import { findIcon, iconToSvg, type IconSet } from '../../../src/dashboard/icons.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { settings } from '../base/settings.ts';

const read = new WeakMap<Element, IconSet[]>();

/** The sets that a build has put into the page. */
function inlined(): IconSet[] {
  const script = document.querySelector('script#crossdeck-icons');
  if (script && !read.has(script)) {
    read.set(script, attempt(() => JSON.parse(script.textContent ?? '') as IconSet[]).value ?? []);
  }
  return (script && read.get(script)) ?? [];
}

/** An icon of a registered set. It is drawn as an image, so nothing in a set can run. An unknown one is an empty frame. */
export function iconNamed(name: string | undefined) {
  if (!name) return undefined;
  const box = 'display: inline-block; flex: none; width: 1.15em; height: 1.15em; vertical-align: -0.2em';
  const found = attempt(() => iconToSvg(findIcon([...(settings.get().icons ?? []), ...inlined()], name)));
  if (found.status !== 'ready') {
    return html`<span
      part="icon"
      title=${found.message}
      .style=${`${box}; outline: 1px dashed; outline-offset: -2px`}
    ></span>`;
  }
  const image = `url("data:image/svg+xml,${encodeURIComponent(found.value)}") center / contain no-repeat`;
  const paint = found.value.includes('currentColor')
    ? `mask: ${image}; background: currentColor; forced-color-adjust: preserve-parent-color`
    : `background: ${image}`;
  return html`<span part="icon" .style=${`${box}; ${paint}; print-color-adjust: exact`}></span>`;
}
