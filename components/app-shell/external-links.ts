import { html, nothing } from 'lit';
import { parseJson, type Json } from '../../src/util/attributes.ts';
import { safeUrl } from '../../src/util/markup.ts';
import { renderNamedIcon } from '../internal/controls/icon-sets.ts';

/** A link in the bar that leads out of the dashboard. */
export interface Link {
  label: string;
  href: string;
  icon?: string;
}

const isValidLink = (link: Link | null) => Boolean(link?.label && safeUrl(String(link.href ?? '')));

/** Parses the `links` attribute. Throws if an entry is incomplete, or its URL is not safe. */
export function parseLinks(json: Json<Link[]> | undefined): Link[] {
  const links = parseJson(json, 'links') ?? [];
  if (!Array.isArray(links) || !links.every(isValidLink)) {
    throw new Error('links must be a list, with a label and an href in each entry.');
  }
  return links;
}

/** On a narrow screen, a link that has an icon hides its label, which has the class `words`. */
export function renderExternalLink({ label, href, icon }: Link) {
  const labelClass = icon ? 'words' : nothing;
  return html`<a href=${href} title=${label}>${renderNamedIcon(icon)}<span class=${labelClass}>${label}</span></a>`;
}
