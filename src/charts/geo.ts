import { geoArea } from 'd3-geo';
import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';
import { feature as featuresOf } from 'topojson-client';
import { load } from '../reactive/lazy.ts';
import type { Value } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';
import type { Layer, Share } from './model.ts';
import type { ChartOptions } from './options.ts';

export interface Outlines {
  /** A layer of these marks, in which every other region is blank. */
  layer(marks: (Share & { feature: Feature })[]): Layer;
  find(code: Value): Feature[];
  nameOf(feature: Feature): string;
}

const BUILT_IN: Record<string, () => Promise<{ default: string }>> = {
  world: () => import('./outlines/world.ts'),
  us: () => import('./outlines/us.ts'),
};

/** Codes match whatever their letter case, and their leading zeros. */
const keyOf = (code: unknown) =>
  String(code)
    .trim()
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, '');

const polygonsOf = (geometry: Geometry | null): Position[][][] =>
  geometry?.type === 'Polygon' ? [geometry.coordinates] : geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];

/** GeoJSON's rings run the other way round from d3's, which would read each region as all the world but itself. */
function rewound(feature: Feature): Feature {
  const polygons = polygonsOf(feature.geometry);
  const inside = (rings: Position[][]) =>
    geoArea({ type: 'Polygon', coordinates: rings.slice(0, 1) }) > 2 * Math.PI
      ? rings.map((ring) => ring.toReversed())
      : rings;
  return polygons.length
    ? { ...feature, geometry: { type: 'MultiPolygon', coordinates: polygons.map(inside) } }
    : feature;
}

function readFeatures(given: unknown): Feature[] {
  const data = given as Parameters<typeof featuresOf>[0] | FeatureCollection | Feature | null;
  if (data?.type === 'Topology') {
    return Object.values(data.objects ?? {})
      .slice(0, 1)
      .flatMap((object) => readFeatures(featuresOf(data, object)));
  }
  if (data?.type === 'FeatureCollection' && Array.isArray(data.features)) return data.features;
  if (data?.type === 'Feature') return [data];
  throw new Error('geo is neither GeoJSON features nor TopoJSON.');
}

async function fetchJson(address: string): Promise<unknown> {
  const failed = (why: string) =>
    new Error(`The map ${address} ${why}. geo takes "world", "us" or the address of a GeoJSON or TopoJSON file.`);
  const response = await fetch(address).catch(() => Promise.reject(failed('could not be fetched')));
  if (!response.ok) throw failed(`could not be fetched (${response.status})`);
  return response.json().catch(() => Promise.reject(failed('is not JSON')));
}

const prepared = new WeakMap<object, Map<string | undefined, Outlines>>();

function prepare(data: object, key: string | undefined, builtIn?: 'world' | 'us'): Outlines {
  const read = readFeatures(data);
  const isProjected = read.some(({ geometry }) =>
    polygonsOf(geometry)
      .flat(2)
      .some(([x, y]) => Math.abs(x) > 360 || Math.abs(y) > 90.1),
  );
  const features = isProjected || builtIn ? read : read.map(rewound);
  const known = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  if (key && key !== 'id' && !known.includes(key)) {
    throw new Error(`The map's regions have no property "${key}". ${suggest(key, known)}`);
  }
  const byCode = new Map<string, Feature[]>();
  for (const feature of features) {
    const own = feature.properties ?? {};
    const codes = key
      ? [own[key] ?? feature.id]
      : [feature.id, own.iso2, own.iso3, own.postal, own.code, own.id, own.name];
    for (const code of new Set(codes.filter((each) => each != null).map(keyOf))) {
      byCode.set(code, [...(byCode.get(code) ?? []), feature]);
    }
  }
  return {
    layer(marks) {
      const filled = new Set(marks.map(({ feature }) => feature));
      const blank = features.filter((feature) => !filled.has(feature) && feature.geometry?.type !== 'Point');
      return { kind: 'regions', marks, projection: builtIn ?? (isProjected ? 'flat' : 'plain'), blank };
    },
    find: (code) => byCode.get(keyOf(code)) ?? [],
    nameOf: ({ properties, id }) => String(properties?.name ?? properties?.NAME ?? id ?? ''),
  };
}

/** The regions of a map, fetched on first use. */
export function outlinesOf({ geo = 'world', geoKey }: ChartOptions): Outlines {
  const builtIn = geo === 'world' || geo === 'us' ? geo : undefined;
  const fetched = (name: string) =>
    builtIn ? BUILT_IN[name]().then((module): unknown => JSON.parse(module.default)) : fetchJson(name);
  const data = typeof geo === 'string' ? load(`geo ${geo}`, () => fetched(geo)) : geo;
  if (typeof data !== 'object' || data === null) throw new Error('geo is neither GeoJSON features nor TopoJSON.');
  const byKey = prepared.get(data) ?? new Map<string | undefined, Outlines>();
  const outlines = byKey.get(geoKey) ?? prepare(data, geoKey, builtIn);
  prepared.set(data, byKey.set(geoKey, outlines));
  return outlines;
}
