// Runs views in Node on the machine's own GPU, through Dawn. The GPU is real. Only the page is imitated: a canvas is a
// texture, a view has the size that its style states, and nothing decodes a picture file.
import { cleanup } from '@testing-library/react';
import colorString from 'color-string';
import { Blob, File } from 'node:buffer';
import { afterEach } from 'vitest';
import { create, globals } from 'webgpu';

class ImageData {
  colorSpace = 'srgb';
  [Symbol.toStringTag] = 'ImageData';

  constructor(...values) {
    const data = typeof values[0] === 'number' ? undefined : values.shift();
    this.width = values[0];
    this.height = values[1] ?? data.length / 4 / this.width;
    this.data = data ?? new Uint8ClampedArray(4 * this.width * this.height);
  }
}

/** Tests count the textures that views make, and a canvas's are not among those. */
const { createTexture } = globals.GPUDevice.prototype;

class CanvasContext {
  #canvas;
  #configuration;
  #texture;

  constructor(canvas) {
    this.#canvas = canvas;
  }
  configure(configuration) {
    this.unconfigure();
    this.#configuration = configuration;
  }
  unconfigure() {
    this.#texture = undefined;
  }
  getCurrentTexture() {
    const { width, height } = this.#canvas;
    const { device, format, usage, viewFormats } = this.#configuration;
    if (this.#texture?.width !== width || this.#texture.height !== height)
      this.#texture = createTexture.call(device, { size: [width, height], format, usage, viewFormats });
    return this.#texture;
  }
}

/** Only converts colours. */
class OffscreenCanvas {
  getContext() {
    let converted;
    return {
      get fillStyle() {
        return converted;
      },
      set fillStyle(text) {
        const [red, green, blue, alpha] = colorString.get.rgb(/from (.*) srgb/.exec(text)?.[1] ?? text);
        converted = `color(srgb ${red / 255} ${green / 255} ${blue / 255} / ${alpha})`;
      },
    };
  }
}

const sideOf = (canvas, side) => parseFloat(canvas.parentElement.style[side]) || 0;

class ResizeObserver {
  #report;
  constructor(report) {
    this.#report = report;
  }
  observe(element) {
    const contentRect = { width: sideOf(element, 'width'), height: sideOf(element, 'height') };
    queueMicrotask(() => this.#report([{ contentRect }]));
  }
  disconnect() {}
}

class IntersectionObserver {
  observe() {}
  disconnect() {}
}

const { getComputedStyle } = window;
const contexts = new WeakMap();

Object.assign(globalThis, globals, {
  Blob,
  File,
  ImageData,
  OffscreenCanvas,
  ResizeObserver,
  ResizeObserverEntry: class {},
  IntersectionObserver,
  CSS: { supports: (_, text) => colorString.get.rgb(text) !== null },
  matchMedia: () => ({ matches: false, addEventListener() {} }),
  getComputedStyle: (element) =>
    element instanceof HTMLCanvasElement
      ? { width: sideOf(element, 'width'), height: sideOf(element, 'height'), aspectRatio: '' }
      : getComputedStyle(element),
});
navigator.gpu = create([]);
Object.defineProperties(HTMLCanvasElement.prototype, {
  clientWidth: { value: 1 },
  clientHeight: { value: 1 },
  getContext: {
    value() {
      if (!contexts.has(this)) contexts.set(this, new CanvasContext(this));
      return contexts.get(this);
    },
  },
});
for (const [name, type] of Object.entries(globals))
  if (type.prototype) Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name });
// As in Firefox, so that an ImageData is written as bytes.
GPUQueue.prototype.copyExternalImageToTexture = () => {
  throw new TypeError('Dawn copies no image.');
};
// Dawn has the method, and no video to give it.
delete GPUDevice.prototype.importExternalTexture;

afterEach(cleanup);
