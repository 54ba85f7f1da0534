import { Signal } from 'signal-polyfill';
import { english, type Texts } from './english.ts';

/** The table that the interface reads. Whatever has read it is drawn again when it is replaced. */
export const texts = new Signal.State<Texts>(english);

export function text(key: keyof Texts, values: Record<string, string | number> = {}): string {
  return texts
    .get()
    [key].replace(/\{(\w+)\}/g, (whole, name: string) => (Object.hasOwn(values, name) ? String(values[name]) : whole));
}
