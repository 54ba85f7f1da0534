/** Colours as bytes: red, green, blue and alpha for each, one colour after another. */
export type Palette = Uint8ClampedArray;

export const BYTES_PER_COLOR = 4;

const cache = new WeakMap<HTMLCanvasElement, { key: string; palette: Palette }>();

/**
 * Resolves CSS colours, which may use custom properties, as they apply at a canvas. That forces the browser to
 * recalculate styles, so the result is cached until the paints or the theme change.
 */
export function resolvePalette(paints: readonly string[], canvas: HTMLCanvasElement, theme: string): Palette {
  const key = [theme, ...paints].join();
  const cached = cache.get(canvas);
  if (cached?.key === key) return cached.palette;

  // A computed colour can be in any colour space. Painting one pixel with each converts them all to RGB.
  const strip = new OffscreenCanvas(paints.length, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const computedColors = new Map<string, string>();
  for (const [index, paint] of paints.entries()) {
    if (!computedColors.has(paint)) {
      canvas.style.color = paint;
      computedColors.set(paint, getComputedStyle(canvas).color);
    }
    strip.fillStyle = computedColors.get(paint) as string;
    strip.fillRect(index, 0, 1, 1);
  }
  canvas.style.color = '';

  const palette = strip.getImageData(0, 0, paints.length, 1).data;
  cache.set(canvas, { key, palette });
  return palette;
}

/** Each colour of a palette as CSS `rgb()`. */
export function toCssColors(palette: Palette): string[] {
  const colors: string[] = [];
  for (let offset = 0; offset < palette.length; offset += BYTES_PER_COLOR) {
    colors.push(`rgb(${palette[offset]} ${palette[offset + 1]} ${palette[offset + 2]})`);
  }
  return colors;
}
