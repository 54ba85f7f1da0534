import { nothing, svg, type SVGTemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Axis, BandAxis } from '../../../src/charts/model.ts';
import { fitted, scaleOf, wrapped, type Projection, type Scale, type Scene } from '../geometry.ts';
import { domainOf, fittingTicks } from './ticks.ts';

const GAP = 7;
const SLANT = Math.SQRT1_2;

export function renderLines(
  lines: readonly string[],
  x: number,
  y: number,
  lineHeight: number,
  anchor: string,
  full?: string,
  turn = 0,
): SVGTemplateResult {
  const title = full !== undefined && lines.join('').includes('…') ? svg`<title>${full}</title>` : nothing;
  const spans = lines.map(
    (line, index) =>
      svg`<tspan x=${x} y=${y + index * lineHeight} dy="0.35em">${line}${index < lines.length - 1 ? ' ' : ''}</tspan>`,
  );
  return svg`<text text-anchor=${anchor} transform=${turn ? `rotate(${turn} ${x} ${y})` : nothing}>${title}${spans}</text>`;
}

/** Labels under a band axis: level where they fit on up to three lines, else slanted, else upright and thinned. */
function planBottomBand({ labels }: BandAxis, width: number, left: number, { measure, em, height }: Scene) {
  const step = width / Math.max(1, labels.length);
  const line = em * 1.3;
  const level =
    labels.length <= 60 ? labels.map((label) => wrapped(label, step - 5, height > 200 ? 3 : 2, measure)) : [];
  const isWhole = (lines: string[], index: number) =>
    lines.join('').replace(/\s/g, '') === labels[index].replace(/\s/g, '');
  if (level.length === labels.length && (level.every(isWhole) || step > 110)) {
    return {
      depth: Math.max(1, ...level.map((lines) => lines.length)) * line,
      turn: 0,
      every: 1,
      linesOf: (index: number) => level[index],
    };
  }
  const slanted = step * SLANT >= line + 1;
  const every = slanted ? 1 : Math.ceil(line / step);
  const longest = Math.max(...labels.filter((_, index) => index % every === 0).map(measure));
  const room = Math.min(longest, Math.max(40, (height * 0.32) / (slanted ? SLANT : 1)));
  // A slanted label runs left, and must end before the edge of the chart.
  const roomAt = (index: number) => (slanted ? Math.min(room, (left + (index + 0.5) * step) / SLANT - em) : room);
  return {
    depth: slanted ? (room + em) * SLANT : room,
    turn: slanted ? -45 : -90,
    every,
    linesOf: (index: number) => [fitted(labels[index], roomAt(index), measure)],
  };
}

export interface Axes extends Projection {
  drawing: unknown;
  /** Whether another answer to the same question has these axes too, as it mostly has during a drag. */
  suit(x: Axis, y: Axis): boolean;
}

/** Lays out a panel's axes so that no label is cut off by the edge or lies on another. */
export function layOutAxes(scene: Scene, x: Axis, y: Axis): Axes {
  const { chart, width, height, measure, em } = scene;
  const [across, down] = chart.flipped ? [y, x] : [x, y];
  const line = em * 1.3;
  const top = down.title ? line + 12 : 8;
  const titleDepth = across.title ? line + 3 : 0;

  // The left margin depends on the ticks, which depend on the height, which is first guessed.
  const rows = Math.max(2, Math.min(7, Math.round((height - top - 30) / 48)));
  const downDomain = domainOf(down, rows);
  const downTicks = (length: number) =>
    down.kind === 'band' ? [] : fittingTicks(down, downDomain, length, rows, () => line + 4);
  const sideLabels =
    down.kind === 'band' ? down.labels : [height, height / 2].flatMap(downTicks).map(({ label }) => label);
  const sideRoom = Math.min(width * 0.42, Math.max(0, ...sideLabels.map(measure)));

  const columns = Math.max(2, Math.min(10, Math.round((width - sideRoom) / 85)));
  const acrossDomain = domainOf(across, columns);
  const acrossTicks = (length: number) =>
    across.kind === 'band' ? [] : fittingTicks(across, acrossDomain, length, columns, (label) => measure(label) + 12);
  const left = Math.ceil(sideRoom + GAP + 1);
  const lastTick = acrossTicks(width - left).at(-1);
  const overhang = lastTick
    ? measure(lastTick.label) / 2 -
      ((acrossDomain[1] - lastTick.at) / (acrossDomain[1] - acrossDomain[0])) * (width - left)
    : 0;
  const inner = Math.max(10, width - left - Math.max(4, Math.ceil(overhang) + 1));
  const band = across.kind === 'band' ? planBottomBand(across, inner, left, scene) : undefined;
  const area = {
    left,
    top,
    width: inner,
    height: Math.max(10, height - top - GAP - (band?.depth ?? line) - titleDepth),
  };
  const bottom = top + area.height;

  const horizontal = scaleOf(acrossDomain, left, left + inner);
  const vertical = down.kind === 'band' ? scaleOf(downDomain, top, bottom) : scaleOf(downDomain, bottom, top);
  const sharp = (pixel: number) => Math.round(pixel) + 0.5;
  const rule = (kind: string, x1: number, x2: number, y1: number, y2: number) =>
    svg`<line class=${kind} x1=${x1} x2=${x2} y1=${y1} y2=${y2}></line>`;

  const side =
    down.kind === 'band'
      ? renderSideBand(down, vertical, left - GAP, sideRoom, scene)
      : downTicks(area.height).map(({ at, label }) => [
          rule(
            at === 0 && down.kind === 'linear' ? 'zero' : 'grid',
            left,
            left + inner,
            sharp(vertical(at)),
            sharp(vertical(at)),
          ),
          renderLines([fitted(label, sideRoom + 1, measure)], left - GAP, vertical(at), line, 'end'),
        ]);
  const hasGrid = down.kind === 'band' || !!chart.brush?.y;
  const foot =
    across.kind === 'band' && band
      ? across.labels.map((label, index) =>
          index % band.every
            ? nothing
            : renderLines(
                band.linesOf(index),
                horizontal(index + 0.5),
                bottom + GAP + (band.turn === -90 ? 0 : band.turn ? 3 : em / 2),
                line,
                band.turn ? 'end' : 'middle',
                label,
                band.turn,
              ),
        )
      : acrossTicks(inner).map(({ at, label }) => {
          const place = sharp(horizontal(at));
          const half = measure(label) / 2;
          return [
            hasGrid
              ? rule(at === 0 && across.kind === 'linear' ? 'zero' : 'grid', place, place, top, bottom)
              : rule('zero', place, place, bottom, bottom + 4),
            renderLines([label], Math.max(half, Math.min(width - half, place)), bottom + GAP + em / 2, line, 'middle'),
          ];
        });
  const drawing = svg`<g class="axes" aria-hidden="true">${side}${foot}
    <g class="title">
      ${down.title ? renderLines([fitted(down.title, width, measure)], 0, line / 2 + 1, line, 'start', down.title) : nothing}
      ${across.title ? renderLines([fitted(across.title, inner, measure)], left + inner / 2, height - line / 2 - 1, line, 'middle', across.title) : nothing}
    </g></g>`;
  const keyOf = (...axes: Axis[]) =>
    JSON.stringify(
      axes.map((axis, index) => ({ ...axis, domain: domainOf(axis, !index === !chart.flipped ? columns : rows) })),
    );
  const key = keyOf(x, y);
  return {
    area,
    x: chart.flipped ? vertical : horizontal,
    y: chart.flipped ? horizontal : vertical,
    drawing: guard([drawing], () => drawing),
    suit: (...axes) => keyOf(...axes) === key,
  };
}

function renderSideBand({ labels }: BandAxis, scale: Scale, x: number, room: number, { measure, em }: Scene) {
  const step = scale(1) - scale(0);
  const line = em * 1.25;
  const every = Math.ceil((line + 0.5) / step);
  return labels.map((label, index) => {
    if (index % every) return nothing;
    const lines = wrapped(label, room + 0.5, Math.max(1, Math.min(3, Math.floor((step - 2) / line))), measure);
    return renderLines(lines, x, scale(index + 0.5) - ((lines.length - 1) * line) / 2, line, 'end', label);
  });
}
