// Reads the regions of a map, and finds them by code. This file loads on demand, through load-outlines.ts.
import { geoArea } from 'd3-geo';
import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';
import { feature as fromTopology } from 'topojson-client';
import { load } from '../reactive/lazy.ts';
import type { Value } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';
import { otherCountryNames } from './country-names.ts';
import type { Layer, Share } from './model.ts';
import type { ChartOptions } from './options.ts';

export interface Outlines {
  /** The regions that a code of the data stands for. */
  find(code: Value): Feature[];
  /** Whether a code is only another name for a country, such as "UK". */
  isAlias(code: Value): boolean;
  nameOf(feature: Feature): string;
  /** A layer of these marks, in which every other region is blank. */
  layer(marks: (Share & { feature: Feature })[]): Layer;
}

const BUILT_IN = {
  world: () => import('./outlines/world.ts'),
  us: () => import('./outlines/us.ts'),
};
type BuiltIn = keyof typeof BUILT_IN;

const NOT_A_MAP = 'geo is neither GeoJSON features nor TopoJSON.';

/** Coordinates beyond these cannot be degrees. The latitude allows for rounding. */
const MAX_LONGITUDE = 360;
const MAX_LATITUDE = 90.1;
/** The area of half a sphere of radius 1. */
const HEMISPHERE = 2 * Math.PI;

/** For each map, its outlines for each `geo-key`. */
const cache = new WeakMap<object, Map<string | undefined, Outlines>>();

/** The regions of a card's map. Throws `Pending` while the map is being fetched. */
export function outlinesOf({ geo = 'world', geoKey }: ChartOptions): Outlines {
  const builtIn = geo === 'world' || geo === 'us' ? geo : undefined;
  const fetchNamed = (name: string) => (builtIn ? importMap(builtIn) : fetchMap(name));
  const data = typeof geo === 'string' ? load(`geo ${geo}`, () => fetchNamed(geo), `The map ${geo}`) : geo;
  if (typeof data !== 'object' || data === null) throw new Error(NOT_A_MAP);

  const byKey = cache.get(data) ?? new Map<string | undefined, Outlines>();
  const outlines = byKey.get(geoKey) ?? createOutlines(data, geoKey, builtIn);
  byKey.set(geoKey, outlines);
  cache.set(data, byKey);
  return outlines;
}

async function importMap(name: BuiltIn): Promise<unknown> {
  const module = await BUILT_IN[name]();
  return JSON.parse(module.default);
}

async function fetchMap(url: string): Promise<unknown> {
  function fail(reason: string): never {
    throw new Error(`The map ${url} ${reason}. geo takes "world", "us" or the address of a GeoJSON or TopoJSON file.`);
  }
  const response = await fetch(url).catch(() => fail('could not be fetched'));
  if (!response.ok) fail(`could not be fetched (${response.status})`);
  return response.json().catch(() => fail('is not JSON'));
}

function createOutlines(data: object, key: string | undefined, builtIn?: BuiltIn): Outlines {
  const asRead = readFeatures(data);
  const isProjected = asRead.some(hasProjectedCoordinates);
  const features = isProjected || builtIn ? asRead : asRead.map(rewind);
  const projection = builtIn ?? (isProjected ? 'flat' : 'plain');
  const byCode = indexByCode(features, key, builtIn);
  const byOwnCode = indexByCode(features, key);
  return {
    find: (code) => byCode.get(normalizeCode(code)) ?? [],
    isAlias: (code) => byCode.has(normalizeCode(code)) && !byOwnCode.has(normalizeCode(code)),
    nameOf: ({ properties, id }) => String(properties?.name ?? properties?.NAME ?? id ?? ''),
    layer(marks) {
      const filled = new Set(marks.map(({ feature }) => feature));
      // A country that is too small to outline is a point, which shows only if it has a value.
      const blank = features.filter((feature) => !filled.has(feature) && feature.geometry?.type !== 'Point');
      return { kind: 'regions', marks, projection, blank };
    },
  };
}

/** Of a TopoJSON file, only the first object is read. */
function readFeatures(json: unknown): Feature[] {
  const data = json as Parameters<typeof fromTopology>[0] | FeatureCollection | Feature | null;
  if (data?.type === 'Topology') {
    const objects = Object.values(data.objects ?? {});
    return objects.length ? readFeatures(fromTopology(data, objects[0])) : [];
  }
  if (data?.type === 'FeatureCollection' && Array.isArray(data.features)) return data.features;
  if (data?.type === 'Feature') return [data];
  throw new Error(NOT_A_MAP);
}

/** Each polygon is a list of rings: its outline, and then its holes. */
function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
}

function hasProjectedCoordinates({ geometry }: Feature): boolean {
  const positions = polygonsOf(geometry).flat(2);
  return positions.some(([x, y]) => Math.abs(x) > MAX_LONGITUDE || Math.abs(y) > MAX_LATITUDE);
}

/** GeoJSON's rings run the opposite way to d3's, so d3 would read each region as the whole world except that region. */
function rewind(feature: Feature): Feature {
  const polygons = polygonsOf(feature.geometry);
  if (!polygons.length) return feature;
  const coordinates = polygons.map((rings) => {
    const isInsideOut = geoArea({ type: 'Polygon', coordinates: rings.slice(0, 1) }) > HEMISPHERE;
    return isInsideOut ? rings.map((ring) => ring.toReversed()) : rings;
  });
  return { ...feature, geometry: { type: 'MultiPolygon', coordinates } };
}

/** Codes match whatever their letter case and their leading zeros. */
function normalizeCode(code: unknown): string {
  const lowerCase = String(code).trim().toLowerCase();
  return lowerCase.replace(/^0+(?=\d+$)/, '');
}

/** @param key the property that holds a region's code. Without it, all the usual properties count. */
function indexByCode(features: Feature[], key: string | undefined, builtIn?: BuiltIn): Map<string, Feature[]> {
  const known = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  if (key && key !== 'id' && !known.includes(key)) {
    throw new Error(`The map's regions have no property "${key}". ${suggest(key, known)}`);
  }

  const byCode = new Map<string, Feature[]>();
  for (const feature of features) {
    const properties = feature.properties ?? {};
    const { iso2, iso3, postal, code, id, name } = properties;
    const codes = key ? [properties[key] ?? feature.id] : [feature.id, iso2, iso3, postal, code, id, name];
    if (builtIn === 'world' && (!key || key === 'name')) codes.push(...otherCountryNames(iso2));
    for (const normalized of new Set(codes.filter((each) => each != null).map(normalizeCode))) {
      byCode.set(normalized, [...(byCode.get(normalized) ?? []), feature]);
    }
  }
  return byCode;
}
