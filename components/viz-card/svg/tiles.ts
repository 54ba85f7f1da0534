import { hierarchy, treemap } from 'd3-hierarchy';
import { nothing, svg } from 'lit';
import type { Area } from '../geometry.ts';
import { basePaint, GREY, textColorOn } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { LINE_HEIGHT, truncateText } from '../text-layout.ts';
import { asMark } from './mark-directive.ts';

type Tile = LayerOf<'tiles'>['marks'][number];
type TreeNode = Tile | { children: TreeNode[] };

// Sizes in pixels.
const GROUP_GAP = 2;
const LABEL_INSET = { x: 5, y: 3 };
const LINE_GAP = 2;
const MIN_LABELLED_WIDTH = 30;

/** A name that is cut to fewer characters than this says nothing, and is left out. */
const MIN_NAME_LENGTH = 4;

/** The tiles of a treemap. A tile's highlighted part fills it from the bottom. */
export function renderTiles(scene: Scene, { marks }: LayerOf<'tiles'>) {
  const corners = layOutTiles(scene, marks);
  return marks.map((tile) => {
    const { x0, x1, y0, y1 } = corners.get(tile) as Corners;
    const area = { left: x0, top: y0, width: x1 - x0, height: y1 - y0 };

    const highlightHeight = scene.isDimmed(tile) ? 0 : (tile.highlight ?? 0) * area.height;
    const highlight = highlightHeight
      ? svg`<rect class="parted highlight" x=${x0} y=${y1 - highlightHeight} width=${area.width} height=${highlightHeight} fill=${tile.paint}></rect>`
      : nothing;
    return svg`<rect class="parted" x=${x0} y=${y0} width=${area.width} height=${area.height} fill=${basePaint(scene, tile)} ${asMark(tile, scene)}></rect>
      <g class="over" aria-hidden="true">
        ${highlight}${renderTileLabel(scene, tile, area)}
      </g>`;
  });
}

interface Corners {
  x0: number;
  x1: number;
  y0: number;
  y1: number;
}

/** The tree has two levels, groups and their tiles. Only groups have a gap between them. */
function layOutTiles({ width, height }: Scene, tiles: readonly Tile[]): Map<TreeNode, Corners> {
  const groupNames = [...new Set(tiles.map(({ group }) => group))];
  const groups = groupNames.map((name) => ({ children: tiles.filter(({ group }) => group === name) }));
  const root = hierarchy<TreeNode>({ children: groups })
    .sum((node) => ('children' in node ? 0 : node.value))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));

  const layOut = treemap<TreeNode>()
    .size([width, height])
    .paddingInner((parent) => (parent.depth === 0 ? GROUP_GAP : 0));
  const leaves = layOut(root).leaves();
  return new Map(leaves.map((leaf) => [leaf.data, leaf]));
}

/** A tile's name and value in its top left corner, as far as they fit. */
export function renderTileLabel(scene: Scene, tile: Tile, { left, top, width, height }: Area) {
  const lineHeight = scene.fontSize * LINE_HEIGHT;
  const maxWidth = width - 2 * LABEL_INSET.x;
  const verticalInsets = 2 * LABEL_INSET.y;

  const holdsOneLine = width > MIN_LABELLED_WIDTH && height > lineHeight + verticalInsets;
  const name = holdsOneLine ? truncateText(tile.name, maxWidth, scene.measureText) : '';
  if (name.length < Math.min(MIN_NAME_LENGTH, tile.name.length)) return nothing;

  const lines = [name];
  const holdsTwoLines = height > 2 * lineHeight + (verticalInsets + LINE_GAP);
  if (holdsTwoLines && tile.text && scene.measureText(tile.text) < maxWidth) lines.push(tile.text);

  // The highlighted part reaches the label only when it nearly fills the tile.
  const isOnColor = !scene.isDimmed(tile) && (tile.highlight ?? 1) > 0.9;
  const style = `fill: ${textColorOn(isOnColor ? tile.paint : GREY)}`;
  return lines.map((line, index) => {
    const y = top + LABEL_INSET.y + (index + 0.5) * lineHeight;
    return svg`<text class="label" x=${left + LABEL_INSET.x} y=${y} dy="0.35em" .style=${style}>${line}</text>`;
  });
}
