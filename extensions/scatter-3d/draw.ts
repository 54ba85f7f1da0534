export interface Cloud {
  /** For each axis its title, its two ends in words, and each point's place along it, from -1 to 1. */
  axes: { title: string; ends: string[]; places: number[] }[];
  /** A CSS colour for each point. Without one it is grey. */
  colors: (string | undefined)[];
}

function upright(pen: CanvasRenderingContext2D, words: string, x: number, y: number): void {
  pen.save();
  pen.transform(0, -1, 1, 0, x, y);
  pen.textAlign = 'center';
  pen.fillText(words, 0, 0);
  pen.restore();
}

/** Draws points in a box, turned around the vertical by `yaw` and tilted by `pitch`. z points up. */
export function draw(canvas: HTMLCanvasElement, { axes, colors }: Cloud, yaw: number, pitch: number): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext('2d');
  if (!pen || !width) return;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  pen.scale(devicePixelRatio, devicePixelRatio);
  // A canvas knows no CSS variables, so the page is asked what each colour comes to.
  const resolved = new Map<string, string>();
  const resolve = (color: string) =>
    resolved.get(color) ??
    ((canvas.style.color = color), resolved.set(color, getComputedStyle(canvas).color).get(color) as string);
  const size = Math.min(width / 3.9, height / 3.5);
  const project = ([x, y, z]: number[]) => {
    const across = x * Math.cos(yaw) - y * Math.sin(yaw);
    const away = x * Math.sin(yaw) + y * Math.cos(yaw);
    const up = z * Math.cos(pitch) + away * Math.sin(pitch);
    return {
      x: width / 2 + size * across,
      y: height / 2 - size * up,
      depth: away * Math.cos(pitch) - z * Math.sin(pitch),
    };
  };
  const edgesAlong = (axis: number) =>
    [-1, 1].flatMap((a) => [-1, 1].map((b) => (place: number) => project([a, b].toSpliced(axis, 0, place))));
  pen.strokeStyle = resolve('var(--kit-border)');
  for (const edge of [0, 1, 2].flatMap(edgesAlong)) {
    pen.stroke(new Path2D(`M${edge(-1).x} ${edge(-1).y}L${edge(1).x} ${edge(1).y}`));
  }

  const points = colors.map((color, row) => ({ color, ...project(axes.map(({ places }) => places[row])) }));
  pen.globalAlpha = 0.8;
  for (const { color, x, y, depth } of points.sort((a, b) => +!!a.color - +!!b.color || b.depth - a.depth)) {
    pen.fillStyle = resolve(color ?? 'var(--kit-unselected)');
    pen.beginPath();
    pen.arc(x, y, (points.length > 3000 ? 1.6 : 3) * (1 - depth / 6), 0, 2 * Math.PI);
    pen.fill();
  }

  Object.assign(pen, { globalAlpha: 1, font: `11px ${getComputedStyle(canvas).fontFamily}`, textBaseline: 'middle' });
  for (const [axis, { title, ends }] of axes.entries()) {
    // The labels go along the lowest edge, and those of z along the leftmost.
    const [edge] = edgesAlong(axis).sort((a, b) => (axis === 2 ? a(0).x - b(0).x : b(0).y - a(0).y));
    const side = Math.abs(edge(0).x - width / 2) < size / 3 ? 0 : Math.sign(edge(0).x - width / 2);
    pen.textAlign = (['right', 'center', 'left'] as const)[side + 1];
    for (const [place, words] of [
      [-1, ends[0]],
      [0, title],
      [1, ends[1]],
    ] as const) {
      const { x, y } = edge(place);
      pen.fillStyle = resolve(place ? 'var(--kit-muted)' : 'var(--kit-text)');
      // The title of z runs along its edge, where a narrow card has room for it.
      if (axis === 2 && !place) upright(pen, words, x - 12, y);
      else {
        pen.fillText(
          words,
          x + side * 6,
          y + (axis === 2 ? place * 6 : 12),
          Math.max(20, side < 0 ? x - 8 : side ? width - x - 8 : width),
        );
      }
    }
  }
}
