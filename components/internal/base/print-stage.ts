import { Signal } from 'signal-polyfill';

/**
 * - `screen`: nothing is being printed
 * - `preparing`: all content is shown, still at the screen's width
 * - `paper`: the browser has laid the page out for the paper
 */
export const printStage = new Signal.State<'screen' | 'preparing' | 'paper'>('screen');

/** Set for a while after printing, so that views that were too late finish their queries for the next try. */
export const isCatchingUp = new Signal.State(false);

/** A computation that calls this runs again at each stage, and so also once the paper's width is known. */
export const isPrinting = (): boolean => printStage.get() !== 'screen';
