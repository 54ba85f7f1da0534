import { nothing } from 'lit';
import type { Layer } from '../../../src/charts/model.ts';
import { renderBars } from './bars.ts';
import { renderBoxes } from './boxes.ts';
import { renderCells } from './cells.ts';
import { renderDots } from './dots.ts';
import { renderPaths } from './paths.ts';
import type { PixelMapper } from './pixel-mapper.ts';

/**
 * Renders one layer of a chart with axes. For charts without axes see shapes.ts, and for scatter points ../canvas.
 *
 * Every kind of layer has the same structure. Each mark is one element, made interactive by `asMark`. Labels and
 * highlighted parts lie on top with the class `over`, which lets the pointer through to the mark.
 */
export function renderLayer(mapper: PixelMapper, layer: Layer): unknown {
  switch (layer.kind) {
    case 'bars':
      return renderBars(mapper, layer);
    case 'cells':
      return renderCells(mapper, layer);
    case 'boxes':
      return renderBoxes(mapper, layer);
    case 'paths':
      return renderPaths(mapper, layer);
    case 'dots':
      return renderDots(mapper, layer);
    default:
      return nothing;
  }
}
