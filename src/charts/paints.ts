// Palettes. Colours stay CSS text, mixed by the browser, so that they follow the page's theme.
import { parseList, type List } from '../util/attributes.ts';
import { suggest } from '../util/suggest.ts';
import type { Paint } from './model.ts';

export const ACCENT = 'var(--_accent)';
export const MISSING_PAINT = 'var(--_missing)';

const CATEGORICAL = Array.from({ length: 10 }, (_, index) => `var(--_color-${index + 1})`);

const GREYS = ['#6b655e', '#aaa49c', '#504b45', '#8a847c'];

/** The colours of a ramp are spread from the first value to the last. */
const RAMPS: Record<string, Paint[]> = {
  sequential: ['var(--_ramp-low)', 'var(--_ramp-high)'],
  diverging: ['#b4451f', '#eda56f', '#d9dbdf', '#7fb0dc', '#1f5fa8'],
  viridis: ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'],
  warm: ['#fdebc8', '#f59b42', '#9c2a10'],
  greens: ['#e3f3e6', '#5fb583', '#0d5334'],
};

/** Categories skip this much of the sequential ramp, because its palest end would not show against the card. */
const SEQUENTIAL_START = 0.2;

/** Checks a colour that comes from the page. It goes into styles, so it must not add other CSS or load a URL. */
export function checkedPaint(given: unknown): Paint {
  const paint = String(given).trim();
  if (/^[\w#%.,()/\s+-]+$/.test(paint) && !/url|image/i.test(paint)) return paint;
  throw new Error(`"${paint}" is not a colour.`);
}

export interface Palette {
  paints: Paint[];
  isRamp: boolean;
}

/** Reads the option `palette`, which is the name of a palette or a list of colours. */
export function paletteOf(given: List | undefined, fallback: 'categorical' | 'sequential' | 'diverging'): Palette {
  const entries = parseList(given, 'palette')?.filter(Boolean) ?? [];
  const name = entries[0] ?? fallback;
  if (name === 'categorical') return { paints: CATEGORICAL, isRamp: false };
  if (Object.hasOwn(RAMPS, name)) return { paints: RAMPS[name], isRamp: true };

  // A single word that is close to a palette's name is a typing error, except that "green" is a colour.
  const hint = suggest(name, ['categorical', ...Object.keys(RAMPS)]);
  if (entries.length === 1 && hint.startsWith('Did') && name !== 'green') {
    throw new Error(`There is no palette "${name}". ${hint}`);
  }
  return { paints: entries.map(checkedPaint), isRamp: false };
}

function mix(base: Paint, added: Paint, share: number): Paint {
  const percent = Math.round(share * 1000) / 10;
  return `color-mix(in oklab, ${added} ${percent}%, ${base})`;
}

/** The colour at a share, from 0 to 1, of the way along a ramp. A ramp of one colour starts at the card's background. */
export function rampPaint(ramp: readonly Paint[], share: number): Paint {
  const paints = ramp.length > 1 ? ramp : ['var(--_surface)', ramp[0]];
  const position = Math.min(1, Math.max(0, share || 0)) * (paints.length - 1);
  const index = Math.floor(position);
  return position === index ? paints[index] : mix(paints[index], paints[index + 1], position - index);
}

/** The colour of one of `count` categories. A palette that is too short repeats, first lighter and then darker. */
export function nthPaint({ paints, isRamp }: Palette, index: number, count: number): Paint {
  if (isRamp) {
    const start = paints === RAMPS.sequential ? SEQUENTIAL_START : 0;
    return rampPaint(paints, count > 1 ? start + ((1 - start) * index) / (count - 1) : 1);
  }
  const paint = paints[index % paints.length];
  const shades = [paint, mix(paint, 'white', 0.45), mix(paint, 'black', 0.35)];
  return shades[Math.floor(index / paints.length) % shades.length];
}

/** The colour of an answer that is outside a scale. It differs from the scale's pale middle, and from missing values. */
export function nthGrey(index: number): Paint {
  return GREYS[index % GREYS.length];
}
