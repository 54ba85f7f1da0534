// A board's state is one parameter in the URL's fragment, which it shares with other boards and with a hash router:
//
//   #crossdeck=…                        the first board on the page
//   #crossdeck=…&crossdeck.sales=…      and a second, whose id is "sales"
//   #/reports/2?sort=name&crossdeck=…   after a router's route and parameters
import { boardName } from './storage.ts';

/** An `=` before any `/` shows that a fragment is a list of parameters, and not a route. */
const ONLY_PARAMETERS = /^[^/]*=/;

const splitParameters = (query: string) => query.split('&').filter(Boolean);

/** Splits a fragment into the router's route and its `name=value` parameters, which stay URL-encoded. */
export function splitFragment(hash: string): [route: string, parameters: string[]] {
  const fragment = hash.replace(/^#/, '');
  const queryStart = fragment.indexOf('?');
  if (queryStart >= 0) return [fragment.slice(0, queryStart), splitParameters(fragment.slice(queryStart + 1))];
  return ONLY_PARAMETERS.test(fragment) ? ['', splitParameters(fragment)] : [fragment, []];
}

function joinFragment(route: string, parameters: string[]): string {
  const query = parameters.join('&');
  const fragment = route && query ? `${route}?${query}` : route + query;
  return fragment ? `#${fragment}` : '';
}

function parameterPrefix(board: Element): string {
  const name = boardName(board);
  return name ? `crossdeck.${encodeURIComponent(name)}=` : 'crossdeck=';
}

/** A board's state in the current URL, as `encodeState` wrote it. */
export function encodedStateInUrl(board: Element): string | undefined {
  const prefix = parameterPrefix(board);
  const [, parameters] = splitFragment(location.hash);
  return parameters.find((parameter) => parameter.startsWith(prefix))?.slice(prefix.length);
}

/** The current URL with a board's state set, or removed if there is none. The rest of the fragment is unchanged. */
export function urlWithState(board: Element, encoded: string | undefined): string {
  const prefix = parameterPrefix(board);
  const [route, current] = splitFragment(location.hash);
  const parameters = current.filter((parameter) => !parameter.startsWith(prefix));
  if (encoded) parameters.push(prefix + encoded);
  return location.href.replace(/#.*/, '') + joinFragment(route, parameters);
}
