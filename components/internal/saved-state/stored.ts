// Where a board's state is kept outside the page: in the address, and in the browser's storage.
import { drain } from '../../../src/read/download.ts';
import type { BoardState } from '../../../src/state/document.ts';
import { MAX_STATE, refusal } from '../../../src/state/validate.ts';

/** What tells a board from the others on its page: its id, or else its place. */
export function nameOf(board: Element): string {
  const place = [...(board.getRootNode() as Document).querySelectorAll(board.localName)].indexOf(board);
  return board.id || (place > 0 ? String(place + 1) : '');
}

export const storageKey = (kind: 'state' | 'snapshots', board: Element) =>
  `crossdeck ${kind} ${location.pathname} ${nameOf(board)}`.trim();

const parameterOf = (board: Element) => `crossdeck${nameOf(board) && `.${encodeURIComponent(nameOf(board))}`}=`;

/** A fragment as the part that is the host's route, and its parameters. */
export function split(hash: string): [route: string, parameters: string[]] {
  const fragment = hash.replace(/^#/, '');
  const at = fragment.indexOf('?');
  const [route, query] =
    at >= 0
      ? [fragment.slice(0, at), fragment.slice(at + 1)]
      : /^[^/]*=/.test(fragment)
        ? ['', fragment]
        : [fragment, ''];
  return [route, query.split('&').filter(Boolean)];
}

/** A board's state in the present address, still packed. */
export function packedInAddress(board: Element): string | undefined {
  const name = parameterOf(board);
  return split(location.hash)[1]
    .find((each) => each.startsWith(name))
    ?.slice(name.length);
}

/** The present address with a board's packed state in it, or without. The rest of the fragment stays as it is. */
export function addressWith(board: Element, packed: string | undefined): string {
  const [route, all] = split(location.hash);
  const name = parameterOf(board);
  const query = [...all.filter((each) => !each.startsWith(name)), ...(packed ? [name + packed] : [])].join('&');
  const fragment = route && query ? `${route}?${query}` : route + query;
  return location.href.replace(/#.*/, '') + (fragment && `#${fragment}`);
}

/** A state's JSON, deflated, in base64url. */
export async function pack(state: BoardState): Promise<string> {
  const deflated = await drain(
    new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream('deflate-raw')),
    0,
    {},
  );
  return btoa(Array.from(deflated, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export async function unpack(packed: string): Promise<string> {
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw'));
    return new TextDecoder().decode(await drain(stream, 0, { limits: { bytes: MAX_STATE } }));
  } catch (cause) {
    throw refusal(
      /limit/.test((cause as Error).message) ? 'It is larger than 5 MB.' : 'The link is cut off or damaged.',
    );
  }
}

export const storageFault = (cause: unknown) =>
  `The browser's storage is ${(cause as Error).name === 'QuotaExceededError' ? 'full' : 'blocked'}, so changes will not outlast this page.`;
