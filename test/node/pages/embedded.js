// A small board for the tests of how the kit behaves inside a page.
import { open, settle } from '../../pages.js';
import { browser, site } from './site.js';

const rows = Array.from(
  { length: 100 },
  (_, x) => `S${x},${['Ash', 'Beech', 'Cedar', 'Douglas'][x % 4]},${x},${(x * 7) % 50},2024-01-01,2024-03-01`,
);

export const SOURCE = `<data-source name="trees" primary-key="id"><script type="text/csv">id,kind,x,y,start,end\n${rows.join('\n')}</script></data-source>`;
export const HEAD =
  '<meta name="viewport" content="width=device-width"><script type="module" src="dist/crossdeck.js"></script>';
export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

export const board = (content, attributes = '') => `<data-board ${attributes}>${SOURCE}${content}</data-board>`;

/** Opens a page, which closes when the test ends. */
export async function visit(context, body, options) {
  const page = await open(browser, `${site.origin}/embedded.html`, { html: HEAD + body, ...options });
  context.after(() => page.close());
  await settle(page);
  return page;
}

/** All that the viewer could have changed. */
export async function stateOf(page) {
  await settle(page);
  return page.locator('data-board').evaluate(async ({ board }) => ({
    count: await board.count('trees'),
    state: board.saveState(),
    canUndo: board.canUndo,
    canRedo: board.canRedo,
  }));
}

/** A point in an element, by shares of its width and height. */
export async function pointIn(locator, across, down) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width * across, y: y + height * down };
}
