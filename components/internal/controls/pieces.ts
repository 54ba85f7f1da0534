// The controls that several elements use. Each loads when it is first shown.
import { lazy } from '../../../src/reactive/lazy.ts';

export const checkList = lazy(() => import('./check-list.ts'));
export const optionList = lazy(() => import('./option-list.ts'));
export const rangeSlider = lazy(() => import('./range-slider.ts'));
