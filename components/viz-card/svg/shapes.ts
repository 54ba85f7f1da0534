// Charts without axes. They need d3's layout and map code, so `Plot` must not import this file: its card loads it
// on demand, and passes its function in.
import { nothing } from 'lit';
import type { Layer } from '../../../src/charts/model.ts';
import type { Scene } from '../scene.ts';
import { renderRegions } from './regions.ts';
import { renderSlices } from './slices.ts';
import { renderTiles } from './tiles.ts';

/** Renders the layer of a pie, a treemap or a map. */
export function renderShapeLayer(scene: Scene, layer: Layer): unknown {
  switch (layer.kind) {
    case 'slices':
      return renderSlices(scene, layer);
    case 'tiles':
      return renderTiles(scene, layer);
    case 'regions':
      return renderRegions(scene, layer);
    default:
      return nothing;
  }
}
