import { lazy } from '../reactive/lazy.ts';

/** The parser and the checker, which load when a page first has an expression. */
export const language = lazy(() => import('./check.ts'));
