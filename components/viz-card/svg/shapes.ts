// The d3 renderer's charts without axes. They load on first use.
import { geoAlbersUsa, geoEqualEarth, geoIdentity, geoMercator, geoPath, type GeoProjection } from 'd3-geo';
import { hierarchy, treemap, type HierarchyRectangularNode } from 'd3-hierarchy';
import { arc, pie } from 'd3-shape';
import type { Feature } from 'geojson';
import { nothing, svg } from 'lit';
import type { Layer, Share } from '../../../src/charts/model.ts';
import { fitted, GREY, inkOn, type Area, type Scene } from '../geometry.ts';
import { labelIn, shareOf, type Of } from './bars.ts';
import { asMark } from './mark-directive.ts';

type Tile = Of<'tiles'>['marks'][0];

const baseOf = (scene: Scene, mark: Share) => (mark.highlight !== undefined || scene.isDim(mark) ? GREY : mark.paint);
const underLabel = (scene: Scene, mark: Share) =>
  !scene.isDim(mark) && (mark.highlight ?? 1) > 0.5 ? mark.paint : GREY;

function slices(scene: Scene, { marks }: Of<'slices'>) {
  const { width, height, measure, em } = scene;
  const outer = Math.max(4, Math.min(width, height) / 2 - 3);
  const inner = outer * 0.52;
  const drawn = pie<Share>()
    .sort(null)
    .value(({ value }) => value)(marks)
    .map(({ data: mark, startAngle, endAngle }) => {
      const ring = (outerRadius: number) => ({ startAngle, endAngle, innerRadius: inner, outerRadius });
      const [x, y] = arc().centroid(ring(outer));
      const room = Math.min(outer - inner, ((endAngle - startAngle) * (inner + outer)) / 2);
      // The highlighted part has that share of the slice's area.
      const highlight =
        mark.highlight && !scene.isDim(mark) ? Math.sqrt(inner ** 2 + mark.highlight * (outer ** 2 - inner ** 2)) : 0;
      const fits = room >= Math.max(measure(mark.text ?? '') + 6, em * 1.4);
      return svg`<path class="parted" d=${arc()(ring(outer))} fill=${baseOf(scene, mark)} ${asMark(mark, scene)}></path>
      <g class="over" aria-hidden="true">
        ${highlight ? svg`<path class="parted highlight" d=${arc()(ring(highlight))} fill=${mark.paint}></path>` : nothing}
        ${fits ? labelIn({ left: x - room / 2, top: y - room / 2, width: room, height: room }, mark.text, underLabel(scene, mark), scene) : nothing}
      </g>`;
    });
  return svg`<g transform="translate(${width / 2} ${height / 2})">${drawn}</g>`;
}

/** A tile's name and figure in its corner, as far as they fit. */
export function tileLabel({ left, top, width, height }: Area, tile: Tile, scene: Scene) {
  const line = scene.em * 1.3;
  const name = width > 30 && height > line + 6 ? fitted(tile.name, width - 10, scene.measure) : '';
  if (name.length < Math.min(4, tile.name.length)) return nothing;
  const lines =
    height > 2 * line + 8 && tile.text && scene.measure(tile.text) < width - 10 ? [name, tile.text] : [name];
  const ink = `fill: ${inkOn(!scene.isDim(tile) && (tile.highlight ?? 1) > 0.9 ? tile.paint : GREY)}`;
  return lines.map(
    (each, index) =>
      svg`<text class="label" x=${left + 5} y=${top + 3 + (index + 0.5) * line} dy="0.35em" .style=${ink}>${each}</text>`,
  );
}

function tiles(scene: Scene, { marks }: Of<'tiles'>) {
  type Node = Tile | { children: Node[] };
  const groups = [...new Set(marks.map(({ group }) => group))].map((name) => ({
    children: marks.filter(({ group }) => group === name),
  }));
  const root = hierarchy<Node>({ children: groups })
    .sum((node) => ('children' in node ? 0 : node.value))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const leaves = treemap<Node>()
    .size([scene.width, scene.height])
    .paddingInner((node) => (node.depth ? 0 : 2))(root)
    .leaves();
  const placeOf = new Map(leaves.map((leaf) => [leaf.data, leaf]));
  return marks.map((tile) => {
    const { x0, x1, y0, y1 } = placeOf.get(tile) as HierarchyRectangularNode<Node>;
    const area = { left: x0, top: y0, width: x1 - x0, height: y1 - y0 };
    const highlight = scene.isDim(tile) ? 0 : (tile.highlight ?? 0) * area.height;
    return svg`<rect class="parted" x=${x0} y=${y0} width=${area.width} height=${area.height} fill=${baseOf(scene, tile)} ${asMark(tile, scene)}></rect>
      <g class="over" aria-hidden="true">
        ${highlight ? svg`<rect class="parted highlight" x=${x0} y=${y1 - highlight} width=${area.width} height=${highlight} fill=${tile.paint}></rect>` : nothing}${tileLabel(area, tile, scene)}
      </g>`;
  });
}

const PROJECTIONS = {
  world: geoEqualEarth,
  us: geoAlbersUsa,
  plain: geoMercator,
  flat: () => geoIdentity() as unknown as GeoProjection,
};

/** Outlines are projected once for each size, and not for each change of filter. */
const projected = new WeakMap<Feature, { key: string; outline: string }>();

/** Gives each region's outline as an SVG path that fits the scene. */
export function outliner(
  { width, height }: Scene,
  { marks, blank, projection }: Of<'regions'>,
): (feature: Feature) => string {
  const key = `${width} ${height}`;
  let path: ReturnType<typeof geoPath> | undefined;
  const features = () =>
    [...blank, ...marks.map(({ feature }) => feature)].filter(
      ({ geometry }) => projection !== 'world' || geometry.type !== 'Point',
    );
  return (feature) => {
    if (projected.get(feature)?.key !== key) {
      path ??= geoPath(
        PROJECTIONS[projection]().fitExtent(
          [
            [4, 4],
            [width - 4, height - 4],
          ],
          { type: 'FeatureCollection', features: features() },
        ),
      )
        .pointRadius(3)
        .digits(1);
      projected.set(feature, { key, outline: path(feature) ?? '' });
    }
    return projected.get(feature)?.outline ?? '';
  };
}

export const regionPaint = (scene: Scene, mark: Share) =>
  scene.isDim(mark) ? GREY : shareOf(mark.paint, mark.highlight);

function regions(scene: Scene, layer: Of<'regions'>) {
  const outlineOf = outliner(scene, layer);
  const marks = layer.marks.toSorted(
    (a, b) => +(a.feature.geometry?.type === 'Point') - +(b.feature.geometry?.type === 'Point'),
  );
  return svg`<path class="region blank" d=${layer.blank.map(outlineOf).join('')}></path>
    ${marks.map((mark) => svg`<path class="region" d=${outlineOf(mark.feature)} fill=${regionPaint(scene, mark)} ${asMark(mark, scene)}></path>`)}`;
}

export function renderFigure(scene: Scene, layer: Layer): unknown {
  if (layer.kind === 'slices') return slices(scene, layer);
  if (layer.kind === 'tiles') return tiles(scene, layer);
  return layer.kind === 'regions' ? regions(scene, layer) : nothing;
}
