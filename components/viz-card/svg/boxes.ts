import { nothing, svg } from 'lit';
import type { Box, FiveNumbers } from '../../../src/charts/model.ts';
import { boxFill, boxPaint, isGreyed, SURFACE } from '../paints.ts';
import type { LayerOf } from '../scene.ts';
import { renderRect } from './elements.ts';
import { asMark } from './mark-directive.ts';
import type { PixelMapper } from './pixel-mapper.ts';

/** In pixels. An inner box is the thin one inside a violin. */
export const MAX_BOX_THICKNESS = 64;
export const MAX_INNER_BOX_THICKNESS = 6;
/** How much of its band a box takes. */
const BOX_SHARE = 0.82;
const INNER_BOX_SHARE = 0.25;
const GREYED_OPACITY = 0.55;
/** How many pixels the pointer may be outside a box and its whiskers. */
const TARGET_MARGIN = 3;

/** One drawing of a box with its whiskers. A mark has a second for its highlighted rows. */
interface Glyph {
  numbers: FiveNumbers;
  outliers: readonly number[];
  paint: string;
  thickness: number;
  isInner?: boolean;
}

export function renderBoxes(mapper: PixelMapper, { marks, inner: isInner }: LayerOf<'boxes'>) {
  const { scene } = mapper;
  return marks.map((box) => {
    const thickness = isInner
      ? Math.min(MAX_INNER_BOX_THICKNESS, mapper.thickness(box) * INNER_BOX_SHARE)
      : Math.min(MAX_BOX_THICKNESS, mapper.thickness(box) * BOX_SHARE);
    const paint = boxPaint(scene, box, isInner);
    const opacity = isGreyed(scene, box) ? GREYED_OPACITY : 1;
    const glyph = renderGlyph(mapper, box, { numbers: box, outliers: box.outliers, paint, thickness, isInner });
    const base = svg`<g class="over" color=${paint} opacity=${opacity}>${glyph}</g>`;

    // Inside a violin, the violin is the mark, and shows the highlight.
    if (isInner) return base;
    return [base, renderHighlight(mapper, box, thickness / 2), renderPointerTarget(mapper, box, thickness)];
  });
}

function renderHighlight(mapper: PixelMapper, box: Box, thickness: number) {
  if (!box.highlight) return nothing;
  const glyph = renderGlyph(mapper, box, { numbers: box.highlight, outliers: [], paint: box.paint, thickness });
  return svg`<g class="over highlight" color=${box.paint}>${glyph}</g>`;
}

/** Thin lines are hard to hit, so the interactive element is an invisible rectangle around them. */
function renderPointerTarget(mapper: PixelMapper, box: Box, thickness: number) {
  const { left, top, width, height } = mapper.rect(box.x0, box.x1, box.low, box.high, thickness);
  const area = {
    left: left - TARGET_MARGIN,
    top: top - TARGET_MARGIN,
    width: width + 2 * TARGET_MARGIN,
    height: height + 2 * TARGET_MARGIN,
  };
  return renderRect(area, 'transparent', 'target', asMark(box, mapper.scene));
}

function renderGlyph(mapper: PixelMapper, { x0, x1 }: Box, { numbers, outliers, paint, thickness, isInner }: Glyph) {
  const { low, q1, median, q3, high } = numbers;
  const middle = (x0 + x1) / 2;

  let whiskers = mapper.stem(middle, low, q1) + mapper.stem(middle, q3, high);
  if (!isInner) whiskers += mapper.crossbar(middle, low, thickness / 2) + mapper.crossbar(middle, high, thickness / 2);

  // An outlier is a segment of no length with round caps. Those that share a pixel are drawn once.
  const dots = new Set(outliers.map((value) => `M${mapper.point(middle, value).map(Math.round).join()}h0`));

  return svg`<path class="stem" d=${whiskers} stroke=${paint}></path>
      ${renderRect(mapper.rect(x0, x1, q1, q3, thickness), boxFill(paint, isInner), 'box')}
      <path class="median" d=${mapper.crossbar(middle, median, thickness)} stroke=${isInner ? SURFACE : paint}></path>
      <path class="outliers" d=${[...dots].join('')} stroke=${paint}></path>`;
}
