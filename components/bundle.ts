// The entry of dist/crossdeck.js. `crossdeck.js?prefix=cd` registers the elements under that prefix.
// Nearly every page has these. In the first chunk they save round trips, and compress better.
import '../src/charts/types/bar.ts';
import '../src/charts/types/histogram.ts';
import './shared/check-list.ts';
import { register } from './register.ts';

export * from './register.ts';

register(new URL(import.meta.url).searchParams.get('prefix') ?? '');
