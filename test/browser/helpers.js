import { resetMouse, sendKeys, sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import '../../components/index.ts';

export { expect };

export const people = [
  ['Ada', 34, 'F', 'a', 61.5, '2024-01-05', true],
  ['Bo', 41, 'M', 'a', 80, '2024-01-20', false],
  ['Cy', 47, 'M', 'b', null, '2024-02-11', true],
  ['Di', 52, 'F', 'b', 66.25, '2024-03-02', null],
  ['Ed', 58, 'M', 'c', 92, '2024-03-15', false],
  ['Flo', 63, 'F', 'a', 70, '2024-04-01', true],
  ['Gus', 69, 'M', 'b', 77, '2024-05-09', false],
  ['Hal', 75, 'F', null, 58, '2024-06-30', true],
].map(([name, age, sex, arm, kg, joined, smokes], index) => ({
  id: index + 1,
  name,
  age,
  sex,
  arm,
  kg,
  joined,
  smokes,
}));

export const events = [
  [1, 'mild'],
  [1, 'severe'],
  [2, 'mild'],
  [4, 'mild'],
  [4, 'mild'],
  [6, 'severe'],
].map(([id, severity], index) => ({ id, severity, day: index * 3 }));

export const source = (name, data, attributes = '') =>
  `<data-source name="${name}" ${attributes}><script type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script></data-source>`;

export const trial = `${source('people', people, 'primary-key="id"')}${source('events', events)}<data-link parent="people" child="events" by="id"></data-link>`;

const stage = document.body.appendChild(Object.assign(document.createElement('main'), { tabIndex: -1 }));

before(() => setViewport({ width: 1200, height: 1400 }));

afterEach(async () => {
  stage.replaceChildren();
  sessionStorage.clear();
  scrollTo(0, 0);
  await resetMouse();
});

export const $ = (selector) => stage.querySelector(selector);
export const board = () => $('data-board').board;
export const settled = () => Promise.all([...stage.querySelectorAll('data-board')].map((each) => each.board.settled()));

export async function page(html) {
  stage.innerHTML = html;
  await settled();
  return stage;
}

export const mount = (html, attributes = '') => page(`<data-board ${attributes}>${html}</data-board>`);

export const all = (host, selector) => [
  ...(typeof host === 'string' ? $(host) : host).shadowRoot.querySelectorAll(selector),
];
export const textOf = (node) =>
  (typeof node === 'string' ? $(node).shadowRoot : node).textContent.replace(/\s+/g, ' ').trim();

/** The control in an element whose label or text starts so. */
export function control(host, name, within = '') {
  const nameOf = (each) => each.getAttribute('aria-label') ?? textOf(each.labels?.[0] ?? each);
  const found = all(
    host,
    `${within} :is(button, input, textarea, select, summary, [role=slider], [role=option], [part=mark])`,
  ).find((each) => nameOf(each).startsWith(name));
  if (!found) throw new Error(`There is no control "${name}" in: ${textOf(host)}`);
  return found;
}

/** A place in an element, as shares of its width and height. */
export function placeIn(element, across = 0.5, down = 0.5) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width * across), Math.round(top + height * down)];
}

export async function click(target, key) {
  if (!Array.isArray(target)) target.scrollIntoView({ block: 'nearest' });
  if (key) await sendKeys({ down: key });
  await sendMouse({ type: 'click', position: Array.isArray(target) ? target : placeIn(target) });
  if (key) await sendKeys({ up: key });
  await settled();
}

export const hover = (element) => sendMouse({ type: 'move', position: placeIn(element) }).then(settled);

export async function drag(from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  for (const share of [0.5, 1]) {
    await sendMouse({
      type: 'move',
      position: from.map((start, axis) => Math.round(start + (to[axis] - start) * share)),
    });
  }
  await sendMouse({ type: 'up' });
  await settled();
}

export async function press(...keys) {
  for (const key of keys) {
    const [main, held] = key.split('+').reverse();
    if (held) await sendKeys({ down: held });
    await sendKeys({ press: main === 'Space' ? ' ' : main });
    if (held) await sendKeys({ up: held });
    await settled();
  }
}

export async function type(text) {
  await sendKeys({ type: text });
  await settled();
}

export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** Presses Tab until an element has focus, so that a test shows that the keyboard alone gets there. */
export async function tabTo(element) {
  for (let presses = 0; focused() !== element; presses++) {
    if (presses > 60) throw new Error(`Tab never reaches ${element.outerHTML.slice(0, 200)}`);
    if (!stage.contains(document.activeElement)) stage.focus({ preventScroll: true });
    const isPast =
      element.getRootNode() === focused().getRootNode() &&
      element.compareDocumentPosition(focused()) & Node.DOCUMENT_POSITION_FOLLOWING;
    await press(isPast ? 'Shift+Tab' : 'Tab');
  }
}

export const frames = async (count = 2) => {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
};

export const names = async (from = 'people') => (await board().rows(from)).map(({ name }) => name).join(' ');
export const problems = () =>
  board()
    .problems.map(({ message }) => message)
    .join('\n');
export const figures = (card, field = 'value') => $(card).data.map((row) => row[field]);

/** The details of each event of a name that reaches the page from now on. */
export function heard(name) {
  const details = [];
  $('data-board').addEventListener(name, ({ detail }) => details.push(detail));
  return details;
}
