import { svg } from 'lit';
import type { Area } from '../geometry.ts';
import { blendedPaint } from '../paints.ts';
import type { LayerOf } from '../scene.ts';
import { renderLabelInside, renderRect } from './elements.ts';
import { asMark } from './mark-directive.ts';
import type { PixelMapper } from './pixel-mapper.ts';

/** The cells of a heatmap. */
export function renderCells(mapper: PixelMapper, layer: LayerOf<'cells'>) {
  const { scene } = mapper;
  const cells = layer.marks.map((cell) =>
    renderRect(cellArea(mapper, cell), blendedPaint(scene, cell), 'parted cell', asMark(cell, scene)),
  );
  return svg`${cells}<g class="over" aria-hidden="true">${renderCellLabels(mapper, layer)}</g>`;
}

export function renderCellLabels(mapper: PixelMapper, { marks }: LayerOf<'cells'>) {
  const { scene } = mapper;
  return marks.map((cell) => renderLabelInside(scene, cellArea(mapper, cell), cell.text, blendedPaint(scene, cell)));
}

function cellArea(mapper: PixelMapper, { x, y }: { x: number; y: number }): Area {
  return mapper.rect(x, x + 1, y, y + 1);
}
