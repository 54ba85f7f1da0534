import { lazy } from '../reactive/lazy.ts';
import type { Outlines } from './geo.ts';
import type { ChartOptions } from './options.ts';

// Maps are a feature that loads on demand, with d3-geo and topojson. Import only types from geo.ts elsewhere.
const geo = lazy(() => import('./geo.ts'));

/** The regions of a card's map. Throws `Pending` until the code and the map have loaded. */
export const loadOutlines = (options: ChartOptions): Outlines => geo().outlinesOf(options);
