// Draws a point cloud on a 2D canvas, in orthographic projection. The cloud lies in a cube that runs from -1 to 1 on
// each axis, and z points up.
import type { CloudAxis, PointCloud } from './point-cloud.ts';

/** The direction of view, in radians. `yaw` turns the cube around the vertical, and `pitch` tilts it. */
export type Angles = [yaw: number, pitch: number];

/** A position on the canvas, in CSS pixels. `depth` is in the cube's units, and grows away from the viewer. */
interface Projected {
  x: number;
  y: number;
  depth: number;
}

/** An edge of the cube. It maps a position along its axis, from -1 to 1, to the canvas. */
type Edge = (position: number) => Projected;

interface Scene {
  context: CanvasRenderingContext2D;
  width: number;
  /** Pixels for one unit of the cube. */
  scale: number;
  project(point: number[]): Projected;
  resolveColor(color: string): string;
}

const AXIS_INDEXES = [0, 1, 2];
const Z_AXIS = 2;

/** The least size of the canvas in the cube's units, which leaves room for the turned cube and its labels. */
const UNITS_ACROSS = 3.9;
const UNITS_DOWN = 3.5;

const POINT_OPACITY = 0.8;
const POINT_RADIUS = 3;
/** A cloud with more points than this has smaller ones. */
const DENSE_POINT_COUNT = 3000;
const DENSE_POINT_RADIUS = 1.6;
/** Points shrink with their depth, and would vanish at this one. */
const VANISHING_DEPTH = 6;

// The sizes of labels, in pixels.
const FONT_SIZE = 11;
const LABEL_GAP = 6;
const LABEL_OFFSET = 12;
const LABEL_MARGIN = 8;
const MIN_LABEL_WIDTH = 20;

/** A canvas does not understand CSS variables, so each colour is resolved through the element's computed style. */
function colorResolver(canvas: HTMLCanvasElement): Scene['resolveColor'] {
  const cache = new Map<string, string>();
  return (color) => {
    let resolved = cache.get(color);
    if (resolved === undefined) {
      canvas.style.color = color;
      resolved = getComputedStyle(canvas).color;
      cache.set(color, resolved);
    }
    return resolved;
  };
}

function projection(width: number, height: number, scale: number, [yaw, pitch]: Angles): Scene['project'] {
  return ([x, y, z]) => {
    // Turn around the vertical axis.
    const right = x * Math.cos(yaw) - y * Math.sin(yaw);
    const away = x * Math.sin(yaw) + y * Math.cos(yaw);

    // Tilt around the horizontal axis of the screen.
    const up = z * Math.cos(pitch) + away * Math.sin(pitch);
    const depth = away * Math.cos(pitch) - z * Math.sin(pitch);
    return { x: width / 2 + scale * right, y: height / 2 - scale * up, depth };
  };
}

/** The four edges that are parallel to an axis. On each, the other two coordinates are fixed at -1 or 1. */
function edgesAlong({ project }: Scene, axisIndex: number): Edge[] {
  const fixedCoordinates = [
    [-1, -1],
    [-1, 1],
    [1, -1],
    [1, 1],
  ];
  return fixedCoordinates.map((fixed) => (position) => project(fixed.toSpliced(axisIndex, 0, position)));
}

function drawCube(scene: Scene): void {
  const { context, resolveColor } = scene;
  context.strokeStyle = resolveColor('var(--kit-border)');
  for (const edge of AXIS_INDEXES.flatMap((axisIndex) => edgesAlong(scene, axisIndex))) {
    const start = edge(-1);
    const end = edge(1);
    context.stroke(new Path2D(`M${start.x} ${start.y}L${end.x} ${end.y}`));
  }
}

function drawPoints({ context, project, resolveColor }: Scene, { axes, colors }: PointCloud): void {
  const points = colors.map((color, row) => ({ color, ...project(axes.map(({ positions }) => positions[row])) }));

  // Coloured points are painted over grey ones, and within each layer near points over far ones.
  const layer = ({ color }: { color?: string }) => (color ? 1 : 0);
  points.sort((first, second) => layer(first) - layer(second) || second.depth - first.depth);

  const radius = points.length > DENSE_POINT_COUNT ? DENSE_POINT_RADIUS : POINT_RADIUS;
  context.globalAlpha = POINT_OPACITY;
  for (const { color, x, y, depth } of points) {
    context.fillStyle = resolveColor(color ?? 'var(--kit-unselected)');
    context.beginPath();
    context.arc(x, y, radius * (1 - depth / VANISHING_DEPTH), 0, 2 * Math.PI);
    context.fill();
  }
  context.globalAlpha = 1;
}

/** The labels of x and y go along their lowest edge, and those of z along its leftmost edge. */
function labelledEdge(scene: Scene, axisIndex: number): Edge {
  const leftmostFirst = (first: Edge, second: Edge) => first(0).x - second(0).x;
  const lowestFirst = (first: Edge, second: Edge) => second(0).y - first(0).y;
  return edgesAlong(scene, axisIndex).sort(axisIndex === Z_AXIS ? leftmostFirst : lowestFirst)[0];
}

/** The side of the cube that an edge is on: -1 for the left, 1 for the right, and 0 for near the middle. */
function edgeSide({ width, scale }: Scene, edge: Edge): number {
  const fromMiddle = edge(0).x - width / 2;
  return Math.abs(fromMiddle) < scale / 3 ? 0 : Math.sign(fromMiddle);
}

/** A label extends away from the cube, and can use the room up to the border of the canvas. */
function labelRoom(canvasWidth: number, x: number, side: number): number {
  if (!side) return canvasWidth;
  return (side < 0 ? x : canvasWidth - x) - LABEL_MARGIN;
}

function drawVerticalText(context: CanvasRenderingContext2D, label: string, x: number, y: number): void {
  context.save();
  // Move the origin to the label, and turn a quarter anticlockwise.
  context.transform(0, -1, 1, 0, x, y);
  context.textAlign = 'center';
  context.fillText(label, 0, 0);
  context.restore();
}

function drawAxisLabels(scene: Scene, { title, endLabels }: CloudAxis, axisIndex: number): void {
  const { context, width, resolveColor } = scene;
  const isVertical = axisIndex === Z_AXIS;
  const edge = labelledEdge(scene, axisIndex);
  const side = edgeSide(scene, edge);
  context.textAlign = (['right', 'center', 'left'] as const)[side + 1];

  const drawLabel = (label: string, position: number) => {
    const { x, y } = edge(position);
    const isTitle = position === 0;
    context.fillStyle = resolveColor(isTitle ? 'var(--kit-text)' : 'var(--kit-muted)');

    // The title of z runs along its edge, where even a narrow card has room for it.
    if (isVertical && isTitle) {
      drawVerticalText(context, label, x - LABEL_OFFSET, y);
      return;
    }
    const offsetY = isVertical ? position * LABEL_GAP : LABEL_OFFSET;
    const maxWidth = Math.max(MIN_LABEL_WIDTH, labelRoom(width, x, side));
    context.fillText(label, x + side * LABEL_GAP, y + offsetY, maxWidth);
  };
  drawLabel(endLabels[0], -1);
  drawLabel(title, 0);
  drawLabel(endLabels[1], 1);
}

export function drawPointCloud(canvas: HTMLCanvasElement, cloud: PointCloud, angles: Angles): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const context = canvas.getContext('2d');
  if (!context || !width) return;

  // Match the resolution of the screen. Setting the size also clears the canvas.
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);

  const scale = Math.min(width / UNITS_ACROSS, height / UNITS_DOWN);
  const project = projection(width, height, scale, angles);
  const scene: Scene = { context, width, scale, project, resolveColor: colorResolver(canvas) };
  drawCube(scene);
  drawPoints(scene, cloud);

  context.font = `${FONT_SIZE}px ${getComputedStyle(canvas).fontFamily}`;
  context.textBaseline = 'middle';
  for (const [axisIndex, axis] of cloud.axes.entries()) drawAxisLabels(scene, axis, axisIndex);
}
