import { parseList, type List } from '../util/attributes.ts';
import { suggest } from '../util/suggest.ts';
import type { Paint } from './model.ts';

export const ACCENT = 'var(--_accent)';
export const MISSING_PAINT = 'var(--_missing)';

const CATEGORICAL = Array.from({ length: 10 }, (_, index) => `var(--_color-${index + 1})`);

/** Palettes that are ramps: their colours are spread from the first value to the last. */
const RAMPS: Record<string, Paint[]> = {
  sequential: ['var(--_ramp-low)', 'var(--_ramp-high)'],
  diverging: ['#b4451f', '#eda56f', '#d9dbdf', '#7fb0dc', '#1f5fa8'],
  viridis: ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'],
  warm: ['#fdebc8', '#f59b42', '#9c2a10'],
  greens: ['#e3f3e6', '#5fb583', '#0d5334'],
};

/** A colour from the page, which may be nothing more than a colour. */
export function checkedPaint(given: unknown): Paint {
  const paint = String(given).trim();
  if (/^[\w#%.,()/\s+-]+$/.test(paint) && !/url|image/i.test(paint)) return paint;
  throw new Error(`"${paint}" is not a colour.`);
}

export interface Palette {
  paints: Paint[];
  isRamp: boolean;
}

/** A named palette or a list of colours. */
export function paletteOf(given: List | undefined, otherwise: 'categorical' | 'sequential' | 'diverging'): Palette {
  const entries = parseList(given, 'palette')?.filter(Boolean) ?? [];
  const name = entries.length ? entries[0] : otherwise;
  if (name === 'categorical') return { paints: CATEGORICAL, isRamp: false };
  if (Object.hasOwn(RAMPS, name)) return { paints: RAMPS[name], isRamp: true };
  const hint = suggest(name, ['categorical', ...Object.keys(RAMPS)]);
  if (entries.length === 1 && hint.startsWith('Did') && name !== 'green') {
    throw new Error(`There is no palette "${name}". ${hint}`);
  }
  return { paints: entries.map(checkedPaint), isRamp: false };
}

const mix = (a: Paint, b: Paint, share: number) => `color-mix(in oklab, ${b} ${Math.round(share * 1000) / 10}%, ${a})`;

/** The colour at a share, from 0 to 1, of the way along some colours. */
export function rampPaint(given: readonly Paint[], share: number): Paint {
  const paints = given.length > 1 ? given : ['var(--_surface)', given[0]];
  const place = Math.min(1, Math.max(0, share || 0)) * (paints.length - 1);
  const index = Math.floor(place);
  return place === index ? paints[index] : mix(paints[index], paints[index + 1], place - index);
}

/** The colour of one of `count` values. A short palette goes round again, lighter and then darker. */
export function nthPaint({ paints, isRamp }: Palette, index: number, count: number): Paint {
  // The palest end of a one-sided ramp would not show against the card.
  const start = paints === RAMPS.sequential ? 0.2 : 0;
  if (isRamp) return rampPaint(paints, count > 1 ? start + ((1 - start) * index) / (count - 1) : 1);
  const paint = paints[index % paints.length];
  return [paint, mix(paint, 'white', 0.45), mix(paint, 'black', 0.35)][Math.floor(index / paints.length) % 3];
}
