// The mouse, the keys and the viewport of a WebDriver session, in the shape of a Puppeteer page.

/** WebDriver's code for each key that is not a character. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  '\n': '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Meta: '\uE03D',
};

const keyAction = (type, key) => ({ type, value: KEYS[key] ?? key });
const pressActions = (key) => [keyAction('keyDown', key), keyAction('keyUp', key)];

const moveAction = (x, y) => ({ type: 'pointerMove', x, y, duration: 0 });
const BUTTON_DOWN = { type: 'pointerDown', button: 0 };
const BUTTON_UP = { type: 'pointerUp', button: 0 };

/** WebDriver sizes the window, which is larger than its viewport by the toolbar. */
async function setViewport(browser, { width, height }) {
  const script = 'return [innerWidth, innerHeight]';
  const [innerWidth, innerHeight] = await browser.command('/execute/sync', { script, args: [] });
  const outer = await browser.command('/window/rect');
  await browser.command('/window/rect', {
    width: width + outer.width - innerWidth,
    height: height + outer.height - innerHeight,
  });
}

export function createPage(browser) {
  const sendKeys = (actions) => browser.command('/actions', { actions: [{ id: 'keys', type: 'key', actions }] });
  const sendMouse = (actions) => browser.command('/actions', { actions: [{ id: 'mouse', type: 'pointer', actions }] });
  return {
    setViewport: (size) => setViewport(browser, size),
    keyboard: {
      type: (text) => sendKeys([...text].flatMap(pressActions)),
      press: (key) => sendKeys(pressActions(key)),
      down: (key) => sendKeys([keyAction('keyDown', key)]),
      up: (key) => sendKeys([keyAction('keyUp', key)]),
    },
    mouse: {
      move: (x, y) => sendMouse([moveAction(x, y)]),
      click: (x, y) => sendMouse([moveAction(x, y), BUTTON_DOWN, BUTTON_UP]),
      down: () => sendMouse([BUTTON_DOWN]),
      up: () => sendMouse([BUTTON_UP]),
      reset: () => sendMouse([moveAction(0, 0)]),
    },
  };
}
