// The entry of dist/crossdeck.js. `crossdeck.js?prefix=cd` registers the elements under that prefix.
import { autoload } from './autoload.ts';
import { CORE_ELEMENTS } from './generated/core.ts';
import { defineAll } from './internal/base/define.ts';

export { configure, type Settings } from './internal/base/settings.ts';

const prefix = new URL(import.meta.url).searchParams.get('prefix') ?? '';
// On a server, Lit supplies `customElements`, but there is no page to watch.
if (typeof MutationObserver !== 'undefined') autoload(prefix);
defineAll(CORE_ELEMENTS, prefix);
