import '/dist/crossdeck.js';
import { breaksOf, HEIGHT, HISTOGRAMS, HOURS, WIDTH } from './dashboard.js';

const $ = (selector) => document.querySelector(selector);
export const settled = () => $('data-board').board.settled();

export async function mount(html) {
  document.body.innerHTML = `<data-board style="display: flex; flex-wrap: wrap">${html}</data-board>`;
  for (const card of document.querySelectorAll('viz-card')) {
    Object.assign(card.style, { width: `${WIDTH}px`, height: `${HEIGHT}px` });
  }
  await settled();
}

export async function start(src) {
  const histograms = Object.entries(HISTOGRAMS).map(
    ([name, bins]) => `<viz-card id="${name}" type="histogram" x="${name}" x-breaks="${breaksOf(bins)}"></viz-card>`,
  );
  const mounted = mount(
    `<data-source name="flights" src="${src}"></data-source>${histograms.join('')}<viz-card id="origin" x="origin" sort="value" limit="20"></viz-card>`,
  );
  // The filter is set while the data loads, so it is part of the first drawing.
  $('#hour').selection = [{ variable: 'hour', range: HOURS }];
  await mounted;
}

export function brush(variable, range) {
  $(`#${variable}`).selection = [{ variable, range }];
  return settled();
}

export const counts = () =>
  [...Object.keys(HISTOGRAMS), 'origin'].map((name) => $(`#${name}`).data.map(({ value }) => value));
