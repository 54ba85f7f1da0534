// The map of which stack is derived from which dataset. Each node stands in a column to the right of all its inputs:
//
//   [ADSL] --> [adults] --> [joined]
//   [ADAE] ---.________________/
//
// The nodes are HTML, so that they can be buttons. The edges are an SVG behind them.
import { html, nothing, svg } from 'lit';
import type { Catalog } from '../../src/board/catalog.ts';
import { text } from '../../src/i18n/text.ts';
import { icon } from '../internal/base/icons.ts';

// All sizes are in pixels.
const NODE_WIDTH = 148;
const NODE_HEIGHT = 28;
const COLUMN_GAP = 44;
const ROW_GAP = 10;
const COLUMN_STEP = NODE_WIDTH + COLUMN_GAP;
const ROW_STEP = NODE_HEIGHT + ROW_GAP;
/** The room below the lane for long edges, so that their strokes are not clipped. */
const LANE_MARGIN = 4;
/** The straight end of an edge, which carries the arrowhead. */
const ARROW_LENGTH = 6;
const ARROWHEAD_PATH = 'm-5 -4 5 4 -5 4';

interface Point {
  x: number;
  y: number;
}

/** A stack or a dataset, at its top left corner. */
interface MapNode extends Point {
  name: string;
}

interface Edge {
  from: Point;
  to: Point;
}

type InputsOf = (name: string) => readonly string[];

/** For each stack and each of their inputs, the length of the longest chain of inputs that leads to it. */
function computeDepths(stacks: readonly string[], inputsOf: InputsOf): Map<string, number> {
  const depths = new Map<string, number>();

  const visit = (name: string): number => {
    const known = depths.get(name);
    if (known !== undefined) return known;

    // A page can declare a cycle. This provisional depth ends the recursion.
    depths.set(name, 0);
    const depth = Math.max(-1, ...inputsOf(name).map(visit)) + 1;
    depths.set(name, depth);
    return depth;
  };

  for (const name of stacks) visit(name);
  return depths;
}

/** A node's depth is its column, and each column is filled from the top. The nodes are returned column by column. */
function placeNodes(depths: Map<string, number>): MapNode[] {
  const rowCounts = new Map<number, number>();
  const byDepth = [...depths].sort(([, first], [, second]) => first - second);

  return byDepth.map(([name, depth]) => {
    const row = rowCounts.get(depth) ?? 0;
    rowCounts.set(depth, row + 1);
    return { name, x: depth * COLUMN_STEP, y: row * ROW_STEP };
  });
}

const skipsColumn = ({ from, to }: Edge) => to.x - from.x > COLUMN_STEP;

/** An S-shaped Bézier segment that leaves and arrives horizontally. */
function curve(from: Point, to: Point): string {
  const middleX = (from.x + to.x) / 2;
  return `C${middleX} ${from.y} ${middleX} ${to.y} ${to.x} ${to.y}`;
}

/** An edge that skips a column runs along a lane below all nodes, at `laneY`, so that it is not hidden behind one. */
function renderEdge(edge: Edge, laneY: number) {
  const start = { x: edge.from.x + NODE_WIDTH, y: edge.from.y + NODE_HEIGHT / 2 };
  const tip = { x: edge.to.x - 1, y: edge.to.y + NODE_HEIGHT / 2 };
  const arrowStart = { x: tip.x - ARROW_LENGTH, y: tip.y };

  let route = curve(start, arrowStart);
  if (skipsColumn(edge)) {
    const laneStart = { x: start.x + COLUMN_GAP, y: laneY };
    const laneEnd = { x: tip.x - COLUMN_GAP, y: laneY };
    route = `${curve(start, laneStart)}H${laneEnd.x}${curve(laneEnd, arrowStart)}`;
  }
  return svg`<path d="M${start.x} ${start.y}${route}H${tip.x}${ARROWHEAD_PATH}"></path>`;
}

const nodeStyle = ({ x, y }: Point) => `left: ${x}px; top: ${y}px; width: ${NODE_WIDTH}px; height: ${NODE_HEIGHT}px`;

function renderStackNode(node: MapNode, inputNames: readonly string[], onClick: (name: string) => void) {
  const { name } = node;
  const inputs = inputNames.join(', ');
  return html`<button
    class="node"
    type="button"
    .style=${nodeStyle(node)}
    title=${name}
    aria-label=${inputs ? text('madeFrom', { name, inputs }) : name}
    @click=${() => onClick(name)}
  >
    <span class="clip">${name}</span>
  </button>`;
}

function renderDatasetNode(node: MapNode, title: string) {
  return html`<span class="node" .style=${nodeStyle(node)} title=${node.name}
    >${icon('table')}<span class="clip">${title}</span></span
  >`;
}

export function renderConnections(catalog: Catalog, stacks: readonly string[], onStackClick: (name: string) => void) {
  // Any dataset other than these stacks is a starting point, even if it is derived.
  const inputsOf: InputsOf = (name) =>
    stacks.includes(name) ? catalog.inputsOf(name).filter((input) => catalog.has(input)) : [];

  const nodes = placeNodes(computeDepths(stacks, inputsOf));
  if (nodes.length < 2) return nothing;

  const nodesByName = new Map(nodes.map((node) => [node.name, node]));
  const edges = nodes.flatMap((to) =>
    inputsOf(to.name).map((input): Edge => ({ from: nodesByName.get(input) as MapNode, to })),
  );

  const width = Math.max(...nodes.map(({ x }) => x)) + NODE_WIDTH;
  const nodesBottom = Math.max(...nodes.map(({ y }) => y)) + NODE_HEIGHT;
  const laneY = nodesBottom + ROW_GAP;
  const height = edges.some(skipsColumn) ? laneY + LANE_MARGIN : nodesBottom;

  const paths = edges.map((edge) => renderEdge(edge, laneY));
  const boxes = nodes.map((node) =>
    stacks.includes(node.name)
      ? renderStackNode(node, inputsOf(node.name), onStackClick)
      : renderDatasetNode(node, catalog.title(node.name)),
  );
  return html`<div class="connections" part="connections" role="group" aria-label=${text('connections')}>
    <div .style=${`width: ${width}px; height: ${height}px`}>
      <svg width=${width} height=${height} aria-hidden="true">${paths}</svg>${boxes}
    </div>
  </div>`;
}
