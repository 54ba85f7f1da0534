import { render } from 'lit';
import { html, unsafeStatic } from 'lit/static-html.js';
import { decodeEntitiesWith } from '../../../src/dashboard/entities.ts';
import { memoize } from '../../../src/util/memoize.ts';

/**
 * Asks the browser, which knows all 2,000 names. This is safe because an entity has only letters and digits between
 * its `&` and `;`. It goes through Lit, whose templates a page with Trusted Types already accepts. It stands in an
 * attribute, because in text the browser would also decode the start of an unknown name, such as `&not` in `&notit;`.
 */
const decodeNamed = memoize((entity: string): string => {
  const fragment = document.createDocumentFragment();
  render(html`<span title="${unsafeStatic(entity)}"></span>`, fragment);
  return fragment.firstElementChild?.getAttribute('title') ?? entity;
});

/** Decodes named and numeric entities. Unknown names stay as they are. */
export const decodeEntities = (source: string) => decodeEntitiesWith(source, decodeNamed);
