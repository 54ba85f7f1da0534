// Lets a dashboard's bar and a report look into views, which keep these members out of their public API.
import { attempt } from '../../../src/reactive/outcome.ts';
import type { ViewElement } from './view-element.ts';

/** A view's options, its scopes and, unless it is loading or broken, its columns and joins. Reads signals. */
export function inspectView(element: ViewElement) {
  return {
    options: element['options'],
    scopes: element['scopeNames'],
    view: attempt(() => element['resolvedView']).value,
  };
}
