import { html, nothing, svg } from 'lit';
import type { Catalog } from '../../src/board/catalog.ts';
import { text } from '../../src/i18n/text.ts';
import { icon } from '../internal/base/icons.ts';

const WIDTH = 148;
const HEIGHT = 28;
const ACROSS = 44;
const DOWN = 10;

/** The stacks and the datasets that they use, each to the right of all that it is made from. */
export function renderConnections(catalog: Catalog, stacks: readonly string[], show: (name: string) => void) {
  const inputsOf = (name: string) =>
    stacks.includes(name) ? catalog.inputsOf(name).filter((input) => catalog.has(input)) : [];
  const depths = new Map<string, number>();
  const depthOf = (name: string): number => {
    // The first value ends a cycle that a page has declared.
    if (!depths.has(name)) depths.set(name, 0).set(name, Math.max(-1, ...inputsOf(name).map(depthOf)) + 1);
    return depths.get(name) as number;
  };
  stacks.forEach(depthOf);
  if (depths.size < 2) return nothing;
  const filled: number[] = [];
  const places = new Map(
    [...depths]
      .sort(([, a], [, b]) => a - b)
      .map(([name, depth]) => [
        name,
        { x: depth * (WIDTH + ACROSS), y: (filled[depth] = (filled[depth] ?? -1) + 1) * (HEIGHT + DOWN) },
      ]),
  );
  const edges = [...places].flatMap(([name, to]) =>
    inputsOf(name).map((input) => ({ from: places.get(input) as typeof to, to })),
  );
  // A line that passes a column goes round below, and not behind a box.
  const isLong = ({ from, to }: (typeof edges)[0]) => to.x - from.x > WIDTH + ACROSS;
  const floor = (Math.max(...filled.filter(Number.isFinite)) + 1) * (HEIGHT + DOWN);
  const width = filled.length * (WIDTH + ACROSS) - ACROSS;
  const height = floor + (edges.some(isLong) ? 4 : -DOWN);
  const line = (edge: (typeof edges)[0]) => {
    const x0 = edge.from.x + WIDTH;
    const y0 = edge.from.y + HEIGHT / 2;
    const x1 = edge.to.x - 1;
    const y1 = edge.to.y + HEIGHT / 2;
    const bend = (xa: number, ya: number, xb: number, yb: number) =>
      `C${(xa + xb) / 2} ${ya} ${(xa + xb) / 2} ${yb} ${xb} ${yb}`;
    const way = isLong(edge)
      ? `${bend(x0, y0, x0 + ACROSS, floor)}H${x1 - ACROSS}${bend(x1 - ACROSS, floor, x1 - 6, y1)}`
      : bend(x0, y0, x1 - 6, y1);
    return svg`<path d="M${x0} ${y0}${way}H${x1}m-5 -4 5 4 -5 4"></path>`;
  };
  const node = ([name, { x, y }]: [string, { x: number; y: number }]) => {
    const style = `left: ${x}px; top: ${y}px; width: ${WIDTH}px; height: ${HEIGHT}px`;
    const inputs = inputsOf(name).join(', ');
    return stacks.includes(name)
      ? html`<button
          class="node"
          type="button"
          .style=${style}
          title=${name}
          aria-label=${inputs ? text('madeFrom', { name, inputs }) : name}
          @click=${() => show(name)}
        >
          <span class="clip">${name}</span>
        </button>`
      : html`<span class="node" .style=${style} title=${name}
          >${icon('table')}<span class="clip">${catalog.title(name)}</span></span
        >`;
  };
  return html`<div class="connections" part="connections" role="group" aria-label=${text('connections')}>
    <div .style=${`width: ${width}px; height: ${height}px`}>
      <svg width=${width} height=${height} aria-hidden="true">${edges.map(line)}</svg>${[...places].map(node)}
    </div>
  </div>`;
}
