// Vitest leaves the user's actions to its provider. These do them with the commands of webkitProvider.js.
import { fireEvent } from '@testing-library/react';
import { afterEach, beforeEach } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { frames } from './views.jsx';

function pointIn(element, { position } = {}) {
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  return [left + (position?.x ?? width / 2), top + (position?.y ?? height / 2)];
}

Object.assign(userEvent, {
  async click(element, options) {
    await commands.mouse('down', pointIn(element, options));
    await commands.mouse('up');
  },
  hover: (element, options) => commands.mouse('move', pointIn(element, options)),
  unhover: () => commands.mouse('move', [innerWidth - 1, innerHeight - 1]),
  keyboard(text) {
    focus();
    return commands.keyboard(text);
  },
  tab: () => userEvent.keyboard('{Tab}'),
  // The list of a <select> is a window of the system's.
  selectOptions: (element, value) => fireEvent.change(element, { target: { value } }),
});

page.screenshot = async ({ element }) => {
  element.scrollIntoView({ block: 'nearest' });
  await frames(2);
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [left, top].map(Math.round);
  return commands.capture({ left: x, top: y, width: Math.round(width), height: Math.round(height) });
};

let running;
beforeEach((test) => void (running = test));
afterEach(() => commands.releaseAll());

// A test ends as skipped where it asks for what WebKitGTK's driver cannot do.
const skipFor = (lack) =>
  function () {
    running.skip(`WebKitGTK has no ${lack}.`);
  };
Object.assign(commands, { touch: skipFor('touches'), emulateMedia: skipFor('emulation of media') });
const { mouse } = commands;
commands.mouse = (action, point, options) =>
  options?.button ? skipFor('release of any button but the first')() : mouse(action, point, options);
navigator.mediaDevices.getUserMedia = skipFor('camera that asks nobody');
window.MediaRecorder = skipFor('recorder of WebM');
