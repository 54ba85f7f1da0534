import { svg } from 'lit';
import type { Dot } from '../../../src/charts/model.ts';
import { dotPaint } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { asMark } from './mark-directive.ts';
import type { PixelMapper } from './pixel-mapper.ts';

export const DOT_RADIUS = 3;
const MAX_VISIBLE_DOTS = 80;
/** In pixels. */
const ERROR_CAP_WIDTH = 6;

export function renderDots(mapper: PixelMapper, { marks }: LayerOf<'dots'>) {
  const { scene } = mapper;
  const dots = marks.map((dot) => {
    const [x, y] = mapper.point(dot.x, dot.y);
    const quiet = isQuietDot(scene, dot, marks.length) ? 'quiet' : '';
    return svg`<circle class="dot ${quiet}" cx=${x} cy=${y} r=${dot.radius ?? DOT_RADIUS} fill=${dotPaint(scene, dot)} ${asMark(dot, scene)}></circle>`;
  });
  const errorBars = marks.flatMap((dot) => (dot.error ? [renderErrorBar(mapper, dot, dot.error)] : []));
  return svg`${errorBars}${dots}`;
}

function renderErrorBar(mapper: PixelMapper, dot: Dot, [low, high]: readonly number[]) {
  const caps = [low, high].map((end) => mapper.crossbar(dot.x, end, ERROR_CAP_WIDTH));
  const path = mapper.stem(dot.x, low, high) + caps.join('');
  return svg`<path class="over" d=${path} fill="none" stroke=${dotPaint(mapper.scene, dot)}></path>`;
}

/**
 * Whether a dot is invisible until it is pointed at or has focus. Dots would clutter a long line or a solid area. One
 * with its own radius always shows, and so does a selected one, unless a brush shows the selection.
 */
export function isQuietDot(scene: Scene, dot: Dot, dotCount: number): boolean {
  const isCrowded =
    dotCount > MAX_VISIBLE_DOTS || scene.panel.layers.some((layer) => layer.kind === 'paths' && layer.look === 'solid');
  if (!isCrowded || 'radius' in dot) return false;
  const showsSelection = scene.isSelected(dot) && !scene.chart.brush;
  return !showsSelection;
}
