import {
  geoAlbersUsa,
  geoEqualEarth,
  geoIdentity,
  geoMercator,
  geoPath,
  type GeoPath,
  type GeoProjection,
} from 'd3-geo';
import type { Feature } from 'geojson';
import { svg } from 'lit';
import { blendedPaint } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { asMark } from './mark-directive.ts';

/** The radius of a region that is given as a point, in pixels. */
export const POINT_REGION_RADIUS = 3;
const MAP_MARGIN = 4;

const PROJECTIONS = {
  world: geoEqualEarth,
  us: geoAlbersUsa,
  plain: geoMercator,
  flat: () => geoIdentity() as unknown as GeoProjection,
};

/** Projecting is slow. It is done once for each size, and not for each change of the filters. */
const outlineCache = new WeakMap<Feature, { size: string; outline: string }>();

const isPoint = ({ geometry }: Feature) => geometry?.type === 'Point';

/** The regions of a map. Those without data are one path in the background. */
export function renderRegions(scene: Scene, layer: LayerOf<'regions'>) {
  const outline = createOutliner(scene, layer);

  // Points come last, so that no area covers them.
  const areas = layer.marks.filter(({ feature }) => !isPoint(feature));
  const points = layer.marks.filter(({ feature }) => isPoint(feature));

  const background = layer.blank.map(outline).join('');
  const regions = [...areas, ...points].map(
    (mark) =>
      svg`<path class="region" d=${outline(mark.feature)} fill=${blendedPaint(scene, mark)} ${asMark(mark, scene)}></path>`,
  );
  return svg`<path class="region blank" d=${background}></path>
    ${regions}`;
}

/** Returns a function that turns a region into SVG path data, with the whole map fitted to the scene. */
export function createOutliner(scene: Scene, layer: LayerOf<'regions'>): (feature: Feature) => string {
  const size = `${scene.width} ${scene.height}`;
  let toPath: GeoPath | undefined;
  return (feature) => {
    const cached = outlineCache.get(feature);
    if (cached?.size === size) return cached.outline;

    toPath ??= fitMap(scene, layer);
    const outline = toPath(feature) ?? '';
    outlineCache.set(feature, { size, outline });
    return outline;
  };
}

function fitMap({ width, height }: Scene, { marks, blank, projection }: LayerOf<'regions'>): GeoPath {
  // A world map is fitted to its areas alone.
  const all = [...blank, ...marks.map(({ feature }) => feature)];
  const features = projection === 'world' ? all.filter((feature) => !isPoint(feature)) : all;

  const fitted = PROJECTIONS[projection]().fitExtent(
    [
      [MAP_MARGIN, MAP_MARGIN],
      [width - MAP_MARGIN, height - MAP_MARGIN],
    ],
    { type: 'FeatureCollection', features },
  );
  return geoPath(fitted).pointRadius(POINT_REGION_RADIUS).digits(1);
}
