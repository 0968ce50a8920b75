// What a browser test asks of the browser from outside the page. Points are in the test's own frame.
import { setFirefoxPreference, touchInFirefox } from './bidi.js';
import { ffmpeg } from './ffmpeg.js';
import { nagaErrorOf } from './naga.js';

const isFirefox = ({ provider }) => provider.browserName === 'firefox';

async function toPage({ iframe }, [x, y]) {
  const body = iframe.locator('html');
  const [box, width] = await Promise.all([
    body.boundingBox(),
    body.evaluate((element) => element.getBoundingClientRect().width),
  ]);
  const scale = box.width / width;
  return { x: box.x + x * scale, y: box.y + y * scale };
}

const sessions = new WeakMap();

export const commands = {
  ffmpeg,
  nagaErrors: (_, sources) => sources.map(nagaErrorOf),

  /** Vitest finds the tests' frame by its name, which in Firefox Playwright does not always learn. */
  findFrameByPlace({ page }) {
    page.frame = () =>
      page
        .mainFrame()
        .childFrames()
        .findLast((frame) => !frame.isDetached());
  },

  async emulateMedia(context, { reducedMotion }) {
    if (isFirefox(context))
      await setFirefoxPreference(context.page, 'ui.prefersReducedMotion', Number(reducedMotion === 'reduce'));
    else await context.page.emulateMedia({ reducedMotion });
  },

  async mouse(context, action, point, options) {
    if (point) await context.page.mouse.move(...Object.values(await toPage(context, point)));
    if (action === 'wheel') await context.page.mouse.wheel(0, options);
    else if (action !== 'move') await context.page.mouse[action](options);
  },

  async touch(context, type, points) {
    const touchPoints = await Promise.all(points.map((point) => toPage(context, point)));
    if (isFirefox(context)) return touchInFirefox(context.page, type, touchPoints);
    if (!sessions.has(context.page))
      sessions.set(context.page, await context.context.newCDPSession(context.page));
    await sessions.get(context.page).send('Input.dispatchTouchEvent', { type, touchPoints });
  },
};
