// Lets Vitest run browser tests in WebKitGTK, with the commands of commands.js. Points are in the test's own frame.
import { defineBrowserProvider, parseKeyDef } from '@vitest/browser';
import sharp from 'sharp';
import { launchWebKit } from '../../scripts/webkit.js';

export function webkit() {
  return defineBrowserProvider({
    name: 'webkit',
    providerFactory(project) {
      let launching;
      let browser;
      return {
        name: 'webkit',
        supportsParallelism: false,
        getCommandsContext: () => ({ browser }),
        async openPage(_, url) {
          browser = await (launching ??= launchWebKit(project.config.browser.viewport));
          await browser.goto(url);
        },
        close: () => browser?.close(),
      };
    },
  });
}

/** WebDriver's codes for the keys that are no characters. */
const KEYS = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  Shift: '\ue008',
  Control: '\ue009',
  ControlOrMeta: '\ue009',
  Alt: '\ue00a',
  Escape: '\ue00c',
  PageUp: '\ue00e',
  PageDown: '\ue00f',
  End: '\ue010',
  Home: '\ue011',
  ArrowLeft: '\ue012',
  ArrowUp: '\ue013',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
  Delete: '\ue017',
  Meta: '\ue03d',
};

const perform = (browser, source) => browser.send('/actions', { actions: [source] });
let wheels = 0;
let pointer = { x: 0, y: 0 };

export const webkitCommands = {
  async mouse({ browser }, action, point, options) {
    if (point) pointer = { x: Math.round(point[0]), y: Math.round(point[1]) };
    const actions = point ? [{ type: 'pointerMove', ...pointer }] : [];
    if (action === 'down') actions.push({ type: 'pointerDown', button: 0 });
    if (action === 'up') actions.push({ type: 'pointerUp', button: 0 });
    if (actions.length > 0) await perform(browser, { type: 'pointer', id: 'mouse', actions });
    if (action !== 'wheel') return;
    const scroll = { type: 'scroll', ...pointer, deltaX: 0, deltaY: options };
    // The driver turns a wheel by the difference from its last turn.
    await perform(browser, { type: 'wheel', id: `wheel ${++wheels}`, actions: [scroll] });
  },

  async keyboard({ browser }, text) {
    for (const { keyDef, releasePrevious, releaseSelf, repeat } of parseKeyDef(text)) {
      const value = KEYS[keyDef.key] ?? keyDef.key;
      const [down, up] = ['keyDown', 'keyUp'].map((type) => ({ type, value }));
      // A key that is down cannot repeat.
      const actions = releasePrevious
        ? []
        : [
            ...Array(repeat - 1)
              .fill([down, up])
              .flat(),
            down,
          ];
      if (releasePrevious || releaseSelf) actions.push(up);
      await perform(browser, { type: 'key', id: 'keyboard', actions });
    }
  },

  releaseAll: ({ browser }) => browser.send('/actions', undefined, 'DELETE'),

  /** A PNG of a part of the page, in base 64. */
  async capture({ browser }, region) {
    const png = sharp(await browser.screenshot()).extract(region);
    return (await png.toBuffer()).toString('base64');
  },
};
