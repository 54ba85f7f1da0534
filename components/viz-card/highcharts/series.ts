import type { Layer } from '../../../src/charts/model.ts';
import type { Scene } from '../scene.ts';
import { barSeries, boxSeries, cellSeries, dotSeries, pathSeries } from './axis-series.ts';
import type { Options } from './load.ts';
import { regionSeries, sliceSeries, tileSeries } from './shape-series.ts';

/**
 * Translates a layer of the chart model into Highcharts series. The marks are in one series, or a few. Highlighted
 * parts, error bars and outliers are further series with the class `over`, which lets the pointer through.
 */
export function layerSeries(scene: Scene, layer: Layer): Options[] {
  switch (layer.kind) {
    case 'bars':
      return barSeries(scene, layer);
    case 'cells':
      return cellSeries(scene, layer);
    case 'boxes':
      return boxSeries(scene, layer);
    case 'paths':
      return pathSeries(scene, layer);
    case 'dots':
      return dotSeries(scene, layer);
    case 'slices':
      return sliceSeries(scene, layer);
    case 'tiles':
      return tileSeries(scene, layer);
    case 'regions':
      return regionSeries(scene, layer);
    case 'points':
      // Highcharts draws only the axes. The plot's canvas draws the points, so that a million of them stay smooth.
      return [{ type: 'scatter', data: [] }];
  }
}
