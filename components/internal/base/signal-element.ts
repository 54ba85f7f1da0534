import { SignalWatcher } from '@lit-labs/signals';
import { LitElement } from 'lit';

/** An element that renders again when a signal that it read has changed. */
export const SignalElement: typeof LitElement = SignalWatcher(LitElement);
