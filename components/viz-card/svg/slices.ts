import { arc, pie, type DefaultArcObject } from 'd3-shape';
import { nothing, svg } from 'lit';
import type { Share } from '../../../src/charts/model.ts';
import { basePaint, GREY } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { renderLabelInside } from './elements.ts';
import { asMark } from './mark-directive.ts';

/** The radius of the hole, as a share of the outer radius. */
const HOLE_SHARE = 0.52;
/** In font sizes. */
const MIN_LABEL_SPACE = 1.4;

// Sizes in pixels.
export const PIE_MARGIN = 3;
export const SLICE_LABEL_PADDING = 6;
const MIN_RADIUS = 4;

/** A pie chart, drawn as a ring. */
export function renderSlices(scene: Scene, { marks }: LayerOf<'slices'>) {
  const { width, height } = scene;
  const outerRadius = Math.max(MIN_RADIUS, Math.min(width, height) / 2 - PIE_MARGIN);
  const innerRadius = outerRadius * HOLE_SHARE;
  const layOut = pie<Share>()
    .sort(null)
    .value(({ value }) => value);

  const slices = layOut(marks).map(({ data: mark, startAngle, endAngle }) => {
    const sector = { startAngle, endAngle, innerRadius, outerRadius };
    return svg`<path class="parted" d=${arc()(sector)} fill=${basePaint(scene, mark)} ${asMark(mark, scene)}></path>
      <g class="over" aria-hidden="true">
        ${renderHighlight(scene, mark, sector)}
        ${renderLabel(scene, mark, sector)}
      </g>`;
  });
  return svg`<g transform="translate(${width / 2} ${height / 2})">${slices}</g>`;
}

/** The highlighted part grows outwards from the hole, until it has its share of the slice's area. */
function renderHighlight(scene: Scene, mark: Share, sector: DefaultArcObject) {
  if (!mark.highlight || scene.isDimmed(mark)) return nothing;
  const { innerRadius, outerRadius } = sector;
  const radius = Math.sqrt(innerRadius ** 2 + mark.highlight * (outerRadius ** 2 - innerRadius ** 2));
  if (!radius) return nothing;
  return svg`<path class="parted highlight" d=${arc()({ ...sector, outerRadius: radius })} fill=${mark.paint}></path>`;
}

/** A label must fit a square in the middle of its slice. */
function renderLabel(scene: Scene, mark: Share, sector: DefaultArcObject) {
  const { startAngle, endAngle, innerRadius, outerRadius } = sector;
  const arcLength = ((endAngle - startAngle) * (innerRadius + outerRadius)) / 2;
  const side = Math.min(outerRadius - innerRadius, arcLength);
  const labelWidth = scene.measureText(mark.text ?? '') + SLICE_LABEL_PADDING;
  const fits = side >= Math.max(labelWidth, scene.fontSize * MIN_LABEL_SPACE);
  if (!fits) return nothing;

  const [x, y] = arc().centroid(sector);
  const square = { left: x - side / 2, top: y - side / 2, width: side, height: side };
  const isOnColor = !scene.isDimmed(mark) && (mark.highlight ?? 1) > 0.5;
  return renderLabelInside(scene, square, mark.text, isOnColor ? mark.paint : GREY);
}
