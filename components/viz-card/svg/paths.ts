import { nothing, svg } from 'lit';
import type { Curve, Path } from '../../../src/charts/model.ts';
import { basePaint, GREY, isGreyed, SURFACE } from '../paints.ts';
import type { LayerOf } from '../scene.ts';
import { asMark } from './mark-directive.ts';
import type { PixelMapper } from './pixel-mapper.ts';

type Look = LayerOf<'paths'>['look'];

/** Lines, areas, violins and trend lines. */
export function renderPaths(mapper: PixelMapper, { marks, look }: LayerOf<'paths'>) {
  if (look === 'trend') return renderTrends(mapper, marks);

  const { scene } = mapper;
  const curves = marks.map((path) => renderCurve(mapper, path, look, basePaint(scene, path), asMark(path, scene)));

  // Grey must not cover colour, but the marks have to keep their order. So whatever has colour is drawn again on top.
  const repeatsLines = look === 'line' && marks.some((path) => isGreyed(scene, path));
  const onTop = marks.map((path) => {
    if (scene.isDimmed(path)) return nothing;
    if (path.highlight) return renderCurve(mapper, path.highlight, look, path.paint);
    return repeatsLines && !isGreyed(scene, path) ? renderCurve(mapper, path, look, path.paint) : nothing;
  });
  return svg`${curves}<g class="over highlight">${onTop}</g>`;
}

/** Each trend line lies on a wider line in the background colour, which sets it off from the points. */
function renderTrends(mapper: PixelMapper, trends: readonly Path[]) {
  const lines = trends.map((trend) => {
    const paint = mapper.scene.isDimmed(trend) || trend.highlight === null ? GREY : trend.paint;
    return [renderCurve(mapper, trend, 'trend', SURFACE), renderCurve(mapper, trend, 'trend', paint)];
  });
  return svg`<g class="over">${lines}</g>`;
}

function renderCurve(mapper: PixelMapper, curve: Curve, look: Look, paint: string, markDirective: unknown = nothing) {
  const { edge, outline } = mapper.curve(curve, look === 'violin');
  if (look === 'line' || look === 'trend') {
    return svg`<path class="line ${look}" d=${edge} stroke=${paint} ${markDirective}></path>`;
  }
  const topLine = look === 'area' ? svg`<path class="line over" d=${edge} stroke=${paint}></path>` : nothing;
  return svg`<path class="area ${look}" d=${outline} fill=${paint} ${markDirective}></path>${topLine}`;
}
