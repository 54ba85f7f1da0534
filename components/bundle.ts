// The entry of dist/crossdeck.js. `crossdeck.js?prefix=cd` registers the elements under that prefix.
import { register } from './register.ts';

export * from './register.ts';

register(new URL(import.meta.url).searchParams.get('prefix') ?? '');
