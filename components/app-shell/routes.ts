// A page's route is `/name` in the URL's fragment. The board's saved state can follow it: `#/name?key=value`.
import { attempt } from '../../src/reactive/outcome.ts';
import { splitFragment } from '../internal/saved-state/url.ts';
import type { Page } from './pages.ts';

export function currentRoute(): string {
  const [route] = splitFragment(location.hash);
  return route;
}

/** An empty route leads to the landing page. A plain anchor, such as `#methods`, is not a page's route. */
export const isPageRoute = (route: string) => route === '' || route.startsWith('/');

/** Returns `undefined` if the route names no page, or cannot be decoded. */
export function pageNameInRoute(route: string): string | undefined {
  return attempt(() => decodeURIComponent(route.slice(1))).value || undefined;
}

/** The URL of a page. It keeps the board's saved state. */
export function pageUrl({ name = '' }: Page): string {
  const [, parameters] = splitFragment(location.hash);
  const query = parameters.length ? `?${parameters.join('&')}` : '';
  return `#/${encodeURIComponent(name)}${query}`;
}
