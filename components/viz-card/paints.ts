// The colours of marks, which both renderers share. A mark loses its colour for one of two reasons:
// - It is *dimmed*: it lies outside the selection of its own chart.
// - Another chart *highlights* some rows. The mark is then grey, and only its highlighted part has colour.
import type { Bar, Box, Dot, Paint, Path, Share } from '../../src/charts/model.ts';
import type { Scene } from './scene.ts';

export const GREY = 'var(--_unselected)';
/** For thin strokes, and for whatever must show against `GREY`. */
export const DARK_GREY = 'var(--_missing)';
export const SURFACE = 'var(--_surface)';
export const TEXT = 'var(--_text)';
export const MUTED = 'var(--_muted)';
export const GRID = 'var(--_grid)';

/**
 * Near-black or white, whichever is readable on a background. The browser decides, because a paint can be a custom
 * property: the huge factor turns `clamp()` into a switch at a lightness of 0.61.
 */
export function textColorOn(background: Paint): Paint {
  return `oklch(from ${background} clamp(0.16, (0.61 - l) * 1e9, 1) 0 0)`;
}

/** Whether a mark is grey as a whole. Its highlighted part, if it has one, is drawn over it. */
export function isGreyed(scene: Scene, mark: Bar | Box | Path | Share): boolean {
  return mark.highlight !== undefined || scene.isDimmed(mark);
}

/** The paint of a mark whose highlighted part is a separate shape. */
export function basePaint(scene: Scene, mark: Bar | Path | Share): Paint {
  return isGreyed(scene, mark) ? GREY : mark.paint;
}

/** The paint of a mark that shows its highlighted share by the strength of its colour. */
export function blendedPaint(scene: Scene, mark: Share): Paint {
  if (scene.isDimmed(mark)) return GREY;
  if (mark.highlight === undefined) return mark.paint;
  // Start at 30%, so that even a tiny share stands out from none.
  const percent = mark.highlight > 0 ? 30 + 70 * mark.highlight : 0;
  return `color-mix(in oklab, ${mark.paint} ${percent}%, ${GREY})`;
}

export function barHighlightPaint(scene: Scene, bar: Bar): Paint {
  return scene.isDimmed(bar) ? DARK_GREY : bar.paint;
}

/** The outline of a box. `isInner` is for a box that lies inside a violin. */
export function boxPaint(scene: Scene, box: Box, isInner?: boolean): Paint {
  if (isInner) return TEXT;
  return isGreyed(scene, box) ? DARK_GREY : box.paint;
}

export function boxFill(outline: Paint, isInner?: boolean): Paint {
  return isInner ? outline : `color-mix(in oklab, ${outline} 30%, ${SURFACE})`;
}

export function dotPaint(scene: Scene, dot: Dot): Paint {
  return dot.unhighlighted || scene.isDimmed(dot) ? GREY : dot.paint;
}
